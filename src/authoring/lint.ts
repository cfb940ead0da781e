import { builtInTasks } from '../catalog/built-in-tasks.js';
import { warnOfFields } from '../catalog/fields/warn-fields.js';
import { parseExpression } from '../expression/parse.js';
import { isList, isRecord, own, type Data } from '../expression/values.js';
import { createChecker } from '../format/check-usecase.js';
import type { Checker, Host } from '../format/checker.js';
import { Definition } from '../format/definition.js';
import { isError, type Diagnostic } from '../format/diagnostic.js';
import type { Usecase } from '../format/usecase.js';
import { validateUsecase } from '../format/validate.js';
import { outlineOf } from './analysis/outline.js';
import { expressionsOf, sitesOf, type Site } from './analysis/sites.js';
import { CallLint } from './lint/calls.js';
import { warnOfFunctions } from './lint/not-json.js';
import { warnOfOverwriting } from './lint/overwritten.js';
import { walk, type Reader } from './lint/reader.js';
import { Setters } from './lint/setters.js';
import { warnOfUnknownOption } from './lint/unknown-options.js';
import { warnOfUnsetKey } from './lint/unset-keys.js';

export interface LintHost extends Host {
  /** The starting data that the host supplies, or just its keys. */
  data?: Data | readonly string[];
}

/** Finding the nearest name reads all the others. */
const MOST_SUGGESTIONS = 20;

const keysOf = (data: unknown): string[] => (isList(data) ? data.map(String) : Object.keys(data ?? {}));

/** What the Usecase tasks among some usecases give as its starting data to the one with this id. */
function dataPassedTo(id: unknown, callers: readonly unknown[]): unknown[] {
  return callers
    .flatMap((caller) => Object.values(own(caller, 'taskInstances') ?? {}))
    .map((instance) => own(instance, 'slots'))
    .filter((slots) => String(own(slots, 'usecase')) === String(id))
    .map((slots) => own(slots, 'data'));
}

/** All that `validateUsecase` gives, and warnings of what cannot do what its author meant. It never throws. */
export function lintUsecase(usecase: unknown, host?: LintHost): Diagnostic[] {
  const found = validateUsecase(usecase, host);
  // In a broken usecase, these warnings would mostly be echoes of the errors.
  if (found.some(isError)) return found;
  const checker = createChecker(usecase, host ?? {});
  try {
    warnOfFunctions(usecase, checker);
    lint(
      usecase as Usecase,
      [host?.data, ...dataPassedTo(own(usecase, 'id'), host?.usecases ?? [])],
      checker,
    );
  } catch {
    // Without `tasks` the slots have not been checked, and may hold anything.
  }
  const warnings = checker.findings.diagnostics;
  return [...found, ...new Map(warnings.map((each) => [each.path + each.message, each])).values()];
}

/** @param given What its starting data is made of, beside its own. */
function lint(usecase: Usecase, given: unknown[], root: Checker): void {
  // A template may give any keys.
  if (given.some((data) => typeof data === 'string')) return;
  const { host, diagnostics } = root.findings;
  const definition = new Definition(usecase);
  const { data, requirements = [], values = {}, usecases = [] } = definition.usecase;
  const outline = outlineOf(definition, host.tasks ?? builtInTasks);
  const setters = new Setters(definition, outline, new Set([data, ...given].flatMap(keysOf)));
  const calls = new CallLint(definition, outline, setters);
  const suggest: Reader['suggest'] = (names, name) =>
    diagnostics.length < MOST_SUGGESTIONS ? names().suggest(name) : 'Check its spelling.';

  function check(site: Site, owner: Checker, more: Pick<Reader, 'answered' | 'task' | 'instance'>): void {
    const reader: Reader = { site, checker: owner.at(...site.path), setters, suggest, ...more };
    for (const expression of expressionsOf(site).map(parseExpression)) {
      walk(expression.root, reader, warnOfUnsetKey);
      walk(expression.root, reader, warnOfUnknownOption);
    }
  }

  for (const task of outline.values()) {
    const { alias } = task;
    const instance = definition.instance(alias);
    const checker = root.at('taskInstances', alias);
    for (const site of sitesOf(instance, task)) {
      const [key, slot] = site.path;
      const seesAnswer = site.at || key === 'next' || key === 'onSubmit' || slot === 'rules';
      check(site, checker, {
        answered: setters.earlier[seesAnswer ? 'from' : 'beyond'](alias),
        task,
        instance,
      });
    }
    calls.check(alias, checker);
    // With `tasks`, validation has done this.
    if (!host.tasks && task.builtIn) warnOfFields(instance.slots?.fields, checker.at('slots', 'fields'));
    const inner: unknown = instance.slots?.usecase;
    if (task.builtIn && isRecord(inner))
      lint(inner as unknown as Usecase, [instance.slots?.data], checker.at('slots', 'usecase'));
  }
  warnOfOverwriting(outline, setters, root);

  const anywhere = { answered: setters.earlier.setOf([...outline.keys()]) };
  requirements.forEach((requirement, index) => {
    for (const key of ['met', 'when'] as const)
      check(
        { source: requirement[key], role: 'condition', path: ['requirements', index, key] },
        root,
        anywhere,
      );
  });
  for (const [name, source] of Object.entries(values))
    check({ source, role: 'compute', path: ['values', name] }, root, anywhere);
  usecases.forEach((inner, index) =>
    lint(inner, dataPassedTo(inner.id, [usecase, ...usecases]), root.at('usecases', index)),
  );
}
