import { builtInTasks } from '../../catalog/built-in-tasks.js';
import { mapTexts } from '../../expression/fill.js';
import { isRecord, messageOf, own, type Data } from '../../expression/values.js';
import { describeDiagnostic, isError, toPointer } from '../../format/diagnostic.js';
import type { Tasks } from '../../format/task-logic.js';
import { usecasesWithin, type Usecase } from '../../format/usecase.js';
import { validateUsecase } from '../../format/validate.js';
import { resolveType } from '../../format/definition.js';
import { cover } from './cover.js';
import { findingsIn, stepsTo } from './findings.js';
import { Model, type Premises } from './model.js';
import type { Exploration, Explored, ExploreOptions, ExploreStep, Finding } from './report.js';
import type { State } from './states.js';
import { UNKNOWN } from './unknowns.js';

export type { Exploration, ExploreOptions, ExploreStep, Finding } from './report.js';

const MAX_STATES = 20_000;

/** Runs the engine over the answers that routing depends on, and says where a user could get stuck. It never rejects. */
export async function exploreUsecase(usecase: unknown, options?: ExploreOptions): Promise<Exploration> {
  const { ok, complete, notes, states, findings } = explore(usecase, options ?? {}, [], new Map());
  return { ok, complete, notes, states, findings };
}

const unfit = (notes: string[]): Explored => ({
  ok: false,
  complete: false,
  notes,
  states: 0,
  findings: [],
  endings: new Map(),
});

/** Without the host's catalog, each type that is not built in is taken for a custom task. */
function tasksFor(usecase: unknown): Tasks {
  const instances = Object.values(own(usecase, 'taskInstances') ?? {});
  const inner = [
    ...instances.map((instance) => own(own(instance, 'slots'), 'usecase')),
    ...usecasesWithin(usecase),
  ];
  const entries = [
    ...instances.map((instance): [string, object] => [
      resolveType(builtInTasks, String(own(instance, 'type'))),
      {},
    ]),
    ...inner.filter(isRecord).flatMap((each) => Object.entries(tasksFor(each))),
  ];
  return { ...Object.fromEntries(entries), ...builtInTasks };
}

/** The sub-usecase of a task, explored. */
interface Child extends Explored {
  usecase: unknown;
}

/**
 * @param callers The usecases that it runs within.
 * @param done By sub-usecase and starting data, what has been explored already.
 */
function explore(
  usecase: unknown,
  options: ExploreOptions,
  callers: unknown[],
  done: Map<unknown, Map<string, Child>>,
): Explored {
  try {
    const tasks = options.tasks ?? tasksFor(usecase);
    const errors = validateUsecase(usecase, { ...options, tasks }).filter(isError);
    if (errors.length) return unfit(errors.map((error) => `It cannot start. ${describeDiagnostic(error)}`));

    const usecases = usecasesWithin(usecase, options.usecases);
    const children = new Map<string, Child | undefined>();
    function called(alias: string, model: Model): Child | undefined {
      const { usecase: named, data = {} } = model.definition.instance(alias).slots ?? {};
      const child = isRecord(named) ? named : usecases.find(({ id }) => String(id) === String(named));
      const within = [...callers, usecase];
      if (!child || within.includes(child) || !isRecord(data)) {
        if (!within.includes(child))
          model.notes.add(`The sub-usecase of "${alias}" is not known here. It is taken to end either way.`);
        return undefined;
      }
      const given = mapTexts(data, undefined, (text) => (text.includes('{{') ? UNKNOWN : text)) as Data;
      const known = done.get(child) ?? new Map<string, Child>();
      const key = JSON.stringify(given);
      const around = { ...options, data: given, ...(usecases.length && { usecases }) };
      const explored = known.get(key) ?? { ...explore(child, around, within, done), usecase: child };
      done.set(child, known.set(key, explored));
      return explored;
    }

    const modelFor = (premises: Premises): Model => {
      children.clear();
      const childOf = (alias: string): Child | undefined => {
        if (!children.has(alias)) children.set(alias, called(alias, model));
        return children.get(alias);
      };
      const model: Model = new Model(usecase as Usecase, { ...options, tasks }, childOf, premises);
      return model;
    };
    return cover(modelFor, options.maxStates ?? MAX_STATES, ({ model, states }) =>
      summarize(usecase, model, states.all, children),
    );
  } catch (thrown) {
    return unfit([`It could not be explored: ${messageOf(thrown)}`]);
  }
}

/** Where a task's sub-usecase is written, if that is in the usecase itself, and whether no other task can run it. */
function placeOf(
  usecase: unknown,
  slot: unknown,
  child: unknown,
  alias: string,
): { path: string; isHere: boolean; isSole: boolean } {
  const index = usecasesWithin(usecase).indexOf(child as Usecase);
  const path = toPointer(index < 0 ? ['taskInstances', alias, 'slots', 'usecase'] : ['usecases', index]);
  if (index < 0) return { path, isHere: isRecord(slot), isSole: isRecord(slot) };
  let callers = 0;
  mapTexts(usecase, undefined, (text, _, at) => {
    callers += Number(at.at(-1) === 'usecase' && (text === slot || text.includes('{{')));
    return text;
  });
  return { path, isHere: true, isSole: callers === 1 };
}

function summarize(
  usecase: unknown,
  model: Model,
  states: State[],
  children: Map<string, Child | undefined>,
): Explored {
  const inner: Finding[] = [];
  let count = states.length - 1;
  let fit = true;
  for (const [alias, child] of children) {
    if (!child) continue;
    count += child.states;
    fit &&= child.ok || child.findings.length > 0;
    model.complete &&= child.complete;
    for (const note of child.notes) model.notes.add(`In the sub-usecase of "${alias}": ${note}`);
    const entry = states.find(({ position, doubtful }) => !doubtful && position?.place?.alias === alias);
    const slot = model.definition.instance(alias).slots?.usecase;
    const { path, isHere, isSole } = placeOf(usecase, slot, child.usecase, alias);
    const prefixed = <T extends ExploreStep | Finding>(each: T): T => ({
      ...each,
      alias: `${alias}/${each.alias}`,
    });
    for (const finding of child.findings) {
      const isMissed = finding.code === 'never-reached';
      // Another caller may well reach what this one does not.
      if (!entry || (isMissed && !isSole)) continue;
      inner.push({
        ...prefixed(finding),
        path: path + (isHere ? finding.path : ''),
        steps: isMissed ? [] : [...stepsTo(entry), ...finding.steps.map(prefixed)],
      });
    }
  }

  const findings = [...inner, ...findingsIn(states, model)];
  const endings: Explored['endings'] = new Map();
  for (const state of states) {
    const outcome = state.position?.ending?.outcome;
    if (outcome && !endings.has(outcome)) endings.set(outcome, stepsTo(state));
  }
  const { complete, notes } = model;
  return { ok: fit && !findings.length, complete, notes: [...notes], states: count, findings, endings };
}
