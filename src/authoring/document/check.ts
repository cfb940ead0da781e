import { builtInTasks } from '../../catalog/built-in-tasks.js';
import type { Functions } from '../../expression/scope.js';
import { mapValues } from '../../expression/values.js';
import type { Action } from '../../format/call.js';
import type { Host } from '../../format/checker.js';
import type { Fields } from '../../format/field-logic.js';
import type { Tasks } from '../../format/task-logic.js';
import type { Usecase } from '../../format/usecase.js';
import { exploreUsecase, type ExploreOptions } from '../explore/explore.js';
import { lintUsecase } from '../lint.js';
import type { DescribedActions } from '../prompt.js';
import type { PlacedProblem, Problem, UsecaseDocument } from './document.js';

/** What a host adds to the library. */
export interface Catalog {
  tasks?: Tasks;
  fields?: Fields;
  actions?: DescribedActions;
  functions?: Functions;
  validators?: Host['validators'];
}

export interface Exploration {
  id: string;
  /** Whether everything was covered. If not, the notes say why. */
  complete: boolean;
  states: number;
  notes: readonly string[];
}

export interface Verdict {
  problems: PlacedProblem[];
  explored: Exploration[];
}

export const hasErrors = (problems: readonly Problem[]): boolean =>
  problems.some(({ level }) => level === 'error');

/** Checking never performs an action, so one that is only described needs no more than its name. */
const named: Action = () => undefined;

export function hostOf(
  { tasks, fields, actions, functions, validators }: Catalog,
  usecases: readonly Usecase[],
): Host {
  return {
    tasks: { ...builtInTasks, ...tasks },
    fields,
    actions: actions && mapValues(actions, (action) => (typeof action === 'string' ? named : action)),
    functions,
    validators,
    usecases,
  };
}

/** Validates each usecase of a document, and if asked explores those that can start. */
export async function checkDocument(
  document: UsecaseDocument,
  host: Host,
  explore?: Pick<ExploreOptions, 'maxStates' | 'context'>,
): Promise<Verdict> {
  const found = new Map<Usecase, Problem[]>();
  const explored: Exploration[] = [];
  for (const usecase of document.usecases) {
    const problems: Problem[] = lintUsecase(usecase, host);
    found.set(usecase, problems);
    if (!explore || hasErrors(problems)) continue;

    const { ok, complete, notes, states, findings } = await exploreUsecase(usecase, { ...host, ...explore });
    explored.push({ id: String(usecase.id), complete, states, notes });
    if (!ok && !findings.length)
      problems.push({ level: 'error', code: 'not-explored', path: '', message: notes.join(' ') });
    const places = new Set(findings.map(({ path }) => path));
    found.set(usecase, [
      // A finding says the same with more certainty.
      ...problems.filter(({ code, path }) => code !== 'unreachable' || !places.has(path)),
      ...findings.map((finding): Problem => ({ level: 'error', ...finding })),
    ]);
  }
  return { problems: document.problems((usecase) => found.get(usecase) ?? []), explored };
}

export function describeSteps(steps: NonNullable<Problem['steps']>): string[] {
  return steps.map(({ alias, move, answer }) =>
    answer === undefined ? `${alias}: ${move}` : `${alias}: ${move} ${JSON.stringify(answer)}`,
  );
}
