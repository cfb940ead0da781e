import type { Data } from '../../expression/values.js';
import { withAnswer } from '../trail/advance.js';
import { givenAgain, loserOf, secretsAt } from '../trail/held-secrets.js';
import { asksForSecret, type Position, type Step } from '../trail/position.js';
import { withoutRefused } from './refused-secrets.js';
import type { Site } from './site.js';

/** Where a task gave its secrets: the position of its standing answer, or else of its last visit. */
export const originOf = ({ answers, visits }: Position, alias: string): Position | undefined =>
  answers.get(alias)?.at ?? visits.get(alias)?.from;

/** An answer without the secret result of its call. A field of that name keeps its place. */
function beforeCall(step: Step, { env, alias, call }: Site): Step {
  const typed = Object.entries(step.secrets ?? {}).filter(
    ([name]) => name !== call.saveAs || Object.hasOwn(givenAgain(env, alias), name),
  );
  return { ...step, secrets: Object.fromEntries(typed) };
}

/**
 * The secrets that a call can read. A visit for a lost secret repeats an earlier visit, so its calls do not
 * wait for what had not been given by then.
 */
export function secretsFor(site: Site): Data {
  const { position, env, alias, hook, call } = site;
  const origin = asksForSecret(position) ? originOf(position, alias) : undefined;
  const answer = hook === 'onSubmit' && position.answers.get(alias);
  const then = origin && answer ? withAnswer(origin, beforeCall(answer.step, site)) : origin;
  const isYetToCome = (name: string, loser: string): boolean => {
    if (loser === alias) return hook === 'onEnter' && (Boolean(origin) || name === call.saveAs);
    return Boolean(origin && position.visits.get(loser) && !origin.visits.get(loser));
  };
  const secrets = then ? secretsAt(then, env) : withoutRefused(secretsAt(position, env), position);
  return Object.fromEntries(
    Object.entries(secrets).filter(([name, value]) => {
      const loser = loserOf(value);
      return loser === undefined || !isYetToCome(name, loser);
    }),
  );
}
