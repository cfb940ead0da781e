import { builtInTasks } from '../catalog/built-in-tasks.js';
import { warnOfFields } from '../catalog/fields/warn-fields.js';
import type { Path } from '../expression/fill.js';
import { parseExpression } from '../expression/parse.js';
import { isList, isRecord, own, type Data } from '../expression/values.js';
import { Checker, type Host } from '../format/checker.js';
import { Definition } from '../format/definition.js';
import { isError, type Diagnostic } from '../format/diagnostic.js';
import type { Usecase } from '../format/usecase.js';
import { validateUsecase } from '../format/validate.js';
import { outlineOf } from './analysis/outline.js';
import { expressionsOf, sitesOf, type Site } from './analysis/sites.js';
import { pathsIn } from './analysis/syntax.js';
import { Setters } from './lint/setters.js';
import { warnOfUnknownOptions } from './lint/unknown-options.js';
import { warnOfUnsetKey, type Reader } from './lint/unset-keys.js';

export interface LintHost extends Host {
  /** The starting data that the host supplies, or just its keys. */
  data?: Data | readonly string[];
}

/** Finding the nearest name reads all the others. */
const MOST_SUGGESTIONS = 20;

const keysOf = (data: unknown): string[] => (isList(data) ? data.map(String) : Object.keys(data ?? {}));

/** All that `validateUsecase` gives, and warnings of expressions that cannot mean what they say. It never throws. */
export function lintUsecase(usecase: unknown, host?: LintHost): Diagnostic[] {
  const found = validateUsecase(usecase, host);
  // In a broken usecase, these warnings would mostly be echoes of the errors.
  if (found.some(isError)) return found;
  const warnings: Diagnostic[] = [];
  try {
    const calls = (host?.usecases ?? [])
      .flatMap((sibling) => Object.values(own(sibling, 'taskInstances') ?? {}))
      .map((instance) => own(instance, 'slots'))
      .filter((slots) => String(own(slots, 'usecase')) === String(own(usecase, 'id')));
    const given = [host?.data, ...calls.map((slots) => own(slots, 'data'))];
    lint(usecase as Usecase, host ?? {}, given, [], warnings);
  } catch {
    // Without `tasks` the slots have not been checked, and may hold anything.
  }
  return [...found, ...new Map(warnings.map((each) => [each.path + each.message, each])).values()];
}

/** @param given What its starting data is made of, beside its own. */
function lint(usecase: Usecase, host: Host, given: unknown[], path: Path, diagnostics: Diagnostic[]): void {
  // A template may give any keys.
  if (given.some((data) => typeof data === 'string')) return;
  const definition = new Definition(usecase);
  const outline = outlineOf(definition, host.tasks ?? builtInTasks);
  const setters = new Setters(
    definition,
    outline,
    new Set([definition.usecase.data, ...given].flatMap(keysOf)),
  );
  const root = new Checker({ diagnostics, host, targets: definition.targets }, path);
  const suggest: Reader['suggest'] = (names, name) =>
    diagnostics.length < MOST_SUGGESTIONS ? names().suggest(name) : 'Check its spelling.';

  function check(site: Site, owner: Checker, answered: bigint): void {
    const reader: Reader = { site, checker: owner.at(...site.path), setters, answered, suggest };
    for (const { root } of expressionsOf(site).map(parseExpression)) {
      for (const read of pathsIn(root)) warnOfUnsetKey(read, reader);
      warnOfUnknownOptions(root, reader);
    }
  }

  for (const task of outline.values()) {
    const { alias } = task;
    const instance = definition.instance(alias);
    const checker = root.at('taskInstances', alias);
    for (const site of sitesOf(instance, task)) {
      const { at, path } = site;
      const seesAnswer = at || path[0] === 'next' || path[0] === 'onSubmit';
      check(site, checker, setters.earlier[seesAnswer ? 'from' : 'beyond'](alias));
    }
    // With `tasks`, validation has done this.
    if (!host.tasks && task.builtIn) warnOfFields(instance.slots?.fields, checker.at('slots', 'fields'));
    const { usecase: inner, data } = instance.slots ?? {};
    if (task.builtIn && isRecord(inner))
      lint(inner as unknown as Usecase, host, [data], [...checker.path, 'slots', 'usecase'], diagnostics);
  }

  const everyTask = setters.earlier.setOf([...outline.keys()]);
  definition.usecase.requirements?.forEach((requirement, index) => {
    for (const key of ['met', 'when'] as const)
      check(
        { source: requirement[key], role: 'condition', path: ['requirements', index, key] },
        root,
        everyTask,
      );
  });
}
