// The keys under which a run remembers things. They are part of format 1, and idempotency keys are made from some.
import type { TaskAt, RunEnvironment } from '../trail/environment.js';
import type { Step } from '../trail/position.js';

export type Hook = 'onEnter' | 'onSubmit';

/** How the keys in a sub-usecase begin. Each call has its own; going back and forth is still the same call. */
export const childPrefix = (callerKey: string, answers: number): string => `${callerKey}#${answers}/`;

export const prefixInside = ({ position, env, alias }: TaskAt): string =>
  childPrefix(draftKey(env, alias), position.visits.get(alias)?.answers ?? 0);

export const draftKey = ({ caller }: RunEnvironment, alias: string): string =>
  caller ? prefixInside(caller) + alias : alias;

/** For a walk along a record's trail: gives, for each step in turn, how the keys in its sub-usecase begin. */
export function childPrefixes(prefix: string): (step: Pick<Step, 'alias' | 'kind'>) => string {
  const answers = new Map<string, number>();
  return ({ alias, kind }) => {
    const count = answers.get(alias) ?? 0;
    answers.set(alias, count + Number(kind === 'next'));
    return childPrefix(prefix + alias, count);
  };
}

/** Where the result of a call, or of its node, is recorded for one visit. */
export const resultKey = (env: RunEnvironment, alias: string, visit: number, hook: Hook, node = ''): string =>
  `${childPrefix(draftKey(env, alias), visit)}${hook}/${node}`;

/** The same for every visit to a task, and under every alias that it and its callers have had. */
function lastingName({ definition, caller }: RunEnvironment, alias: string): string {
  const [first = alias] = [definition.instance(alias).formerly ?? []].flat();
  return caller ? `${lastingName(caller.env, caller.alias)}/${first}` : first;
}

export const callName = (env: RunEnvironment, alias: string, hook: Hook, node = ''): string =>
  `${lastingName(env, alias)}/${hook}/${node}`;

export const isSubmission = (name: string): boolean => name.includes('/onSubmit/');

/** Moves what is remembered of a task under an old alias to its new one. */
export function renameKeys(env: RunEnvironment, oldAlias: string, alias: string): void {
  const [before, after] = [draftKey(env, oldAlias), draftKey(env, alias)];
  for (const map of [env.memory.drafts, env.memory.calls] as Map<string, unknown>[]) {
    for (const [key, value] of [...map]) {
      if (key !== before && !key.startsWith(`${before}#`)) continue;
      map.delete(key);
      map.set(after + key.slice(before.length), value);
    }
  }
}
