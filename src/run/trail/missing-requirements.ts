import { Scope, type Functions } from '../../expression/scope.js';
import type { Data } from '../../expression/values.js';
import { provideExpressions } from '../../format/provide-expressions.js';
import { orderRequirements } from '../../format/requirements.js';
import type { Requirement, Usecase } from '../../format/usecase.js';
import { isMet } from './requirements.js';

export interface RequirementFacts {
  data?: Data;
  context?: Data;
  functions?: Functions;
  /** The aliases of the tasks that have been answered or skipped. */
  completed?: readonly string[];
  now?: () => number | Date;
}

/** The requirements that are not met, in the order in which a run would ask for them. */
export function missingRequirements(
  source: Usecase | readonly Requirement[],
  env: RequirementFacts = {},
): Requirement[] {
  provideExpressions();
  const {
    requirements = [],
    data,
    values,
  } = (Array.isArray(source) ? { requirements: source } : source) as Partial<Usecase>;
  const completed = (alias: string): boolean => Boolean(env.completed?.includes(alias));
  const names = { data: { ...data, ...env.data }, context: env.context ?? {}, inputs: {} };
  const scope = new Scope(names, { functions: env.functions, now: env.now, completed, values });
  return orderRequirements(requirements).filter((each) => !isMet(each, scope, () => completed(each.task)));
}
