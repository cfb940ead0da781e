// What becomes of secrets once they have been given.
import { isList, isRecord, keysWhere, own, put, type Data } from '../../expression/values.js';
import type { Engine } from '../engine/engine.js';
import { draftKey, type RunEnvironment } from './environment.js';
import type { Answer, Position } from './position.js';
import { isLost, LOST } from './secrets.js';

/** The keys, joined by dots, at which a value holds a lost secret. */
export const lostKeys = (value: unknown): string[] => keysWhere(value, isLost);

/** The task that gave the first lost secret in a value. */
export function loserOf(value: unknown): string | undefined {
  if (isLost(value)) return value.slice(LOST.length);
  return isList(value) || isRecord(value)
    ? Object.values(value)
        .map(loserOf)
        .find((alias) => alias !== undefined)
    : undefined;
}

export const givenAgain = (env: RunEnvironment, alias: string): Data =>
  env.memory.asked?.get(draftKey(env, alias)) ?? {};

/** The secrets of the standing answers, over those that are in no answer. Some may be lost. */
export function secretsAt(position: Position, env: RunEnvironment): Data {
  const answers: Answer[] = [];
  position.answers.forEach((answer) => answer.step.secrets && answers.push(answer));
  const secrets = { ...env.memory.secrets };
  for (const { step } of answers.sort((a, b) => a.at.length - b.at.length)) {
    const again = givenAgain(env, step.alias);
    for (const [name, value] of Object.entries(step.secrets ?? {})) {
      put(secrets, name, loserOf(value) !== undefined && Object.hasOwn(again, name) ? again[name] : value);
    }
  }
  return secrets;
}

/** An answer as it was given: its secrets back in their places. */
export function withSecrets(output: unknown, secrets: unknown): unknown {
  if (typeof output !== 'object' || !output || typeof secrets !== 'object' || !secrets)
    return secrets ?? output;
  const whole = (Array.isArray(output) ? [...output] : { ...output }) as Data;
  for (const [key, secret] of Object.entries(secrets)) put(whole, key, withSecrets(own(output, key), secret));
  return whole;
}

/** A message without the secrets that a check or a backend has quoted in it. */
export function masked(message: string, secrets: unknown): string {
  if (typeof secrets === 'number') return masked(message, String(secrets));
  if (typeof secrets === 'string') {
    // A password may be a word of the message, such as "password", so a plain word counts only in quotes.
    return secrets.length > 3 && /[^a-z]/i.test(secrets)
      ? message.replaceAll(secrets, '•••')
      : message.replaceAll(`"${secrets}"`, '"•••"');
  }
  return isList(secrets) || isRecord(secrets)
    ? Object.values(secrets).reduce<string>(masked, message)
    : message;
}

/** Those that are not lost, a sub-usecase's too. */
export function knownSecrets({ view, child }: Engine): Data {
  const all = Object.entries(view ? secretsAt(view.position, view.env) : {});
  return {
    ...Object.fromEntries(all.filter(([, value]) => loserOf(value) === undefined)),
    ...(child && knownSecrets(child)),
  };
}
