// What a call does about a secret that a reload has lost, or that a backend has refused.
import { own } from '../../expression/values.js';
import type { CallFunction } from '../../format/call.js';
import { hasLost } from '../trail/secrets.js';
import type { View } from '../trail/view.js';
import { giveAgain, givenAgain, secretsAt } from './secrets.js';
import { SecretNeeded, type LostSecret, type Site } from './site.js';

/** Whether a prompt would not bring a lost secret back: one is asking for it already, or has failed to. */
export function isGone({ position, env }: View, { name, source }: LostSecret): boolean {
  return (
    Boolean(position.visit?.prompts?.some(({ alias }) => alias === source)) ||
    !env.definition.has(source) ||
    Object.hasOwn(givenAgain(env, source), name)
  );
}

/** The start of a function that takes no scope, or only names from it, as `({ data }) => …` does. */
const TAKES_NAMES = /^[\w$\s]*\(\s*(\)|\{[\w$\s,:]*\})/;

function mayRead(fn: CallFunction, name: string): boolean {
  if (fn.secrets) return fn.secrets.includes(name);
  const source = String(fn);
  return !TAKES_NAMES.test(source) || /\b(secrets|arguments|native code)\b/.test(source);
}

/**
 * Asks for a function's lost secrets before it runs, since it may act before it reads one. One that is gone for
 * good holds up no function: it fails only the one that reads it.
 * @throws SecretNeeded
 */
export function askForFunction(site: Site, view: View): void {
  if (!site.fn) return;
  for (const [name, { value, source }] of site.secrets()) {
    if (hasLost(value) && mayRead(site.fn, name) && !isGone(view, { name, source }))
      throw new SecretNeeded({ name, source });
  }
}

/** A message about an earlier task's secret has no link there, so the next try asks for that secret again. */
export function noteRefused({ position, env, alias }: Site, fields: readonly string[]): void {
  const secrets = secretsAt(position, env);
  const { refusedSecrets } = env.memory;
  for (const [name = ''] of fields.map((field) => field.split('.'))) {
    const source = position.writes.get(name) ? undefined : secrets.get(name)?.source;
    const step = source === undefined || source === alias ? undefined : position.answers.get(source)?.step;
    if (step && own(step.secrets, name) !== undefined)
      refusedSecrets.set(step, [...(refusedSecrets.get(step) ?? []), name]);
  }
}

/** Lets the secrets that a call can read now stand for those of the same tasks in answers that are put back. */
export function keepForResend(site: Site): void {
  for (const [name, { value, source }] of site.secrets())
    if (!hasLost(value)) giveAgain(site.env, source, { [name]: value });
}
