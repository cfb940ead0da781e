import type { Data } from '../../expression/values.js';
import { withAnswer } from '../advance.js';
import { loserOf, secretsAt } from '../held-secrets.js';
import { asksForSecret, type Position } from '../position.js';
import type { Site } from './site.js';

/** Where a task gave its secrets: the position of its standing answer, or else of its last visit. */
export const originOf = ({ answers, visits }: Position, alias: string): Position | undefined =>
  answers.get(alias)?.at ?? visits.get(alias)?.from;

/**
 * The secrets that a call can read. A visit for a lost secret repeats an earlier visit, so its calls do not
 * wait for what had not been given by then.
 */
export function secretsFor({ position, facts, alias, hook, call }: Site): Data {
  const origin = asksForSecret(position) ? originOf(position, alias) : undefined;
  const answer = hook === 'onSubmit' && position.answers.get(alias);
  const then = origin && answer ? withAnswer(origin, answer.step) : origin;
  const isYetToCome = (name: string, loser: string): boolean => {
    const isOwnResult = loser === alias && name === call.saveAs;
    if (!origin) return isOwnResult && hook === 'onEnter';
    if (loser === alias) return isOwnResult || hook === 'onEnter';
    return Boolean(position.visits.get(loser)) && !origin.visits.get(loser);
  };
  return Object.fromEntries(
    Object.entries(secretsAt(then ?? position, facts.memory)).filter(([name, value]) => {
      const loser = loserOf(value);
      return loser === undefined || !isYetToCome(name, loser);
    }),
  );
}
