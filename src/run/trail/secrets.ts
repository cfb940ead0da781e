// How secrets are parted from an answer, and put back.
import { mapTexts } from '../../expression/fill.js';
import { readsOf } from '../../expression/reads.js';
import { parseTemplate } from '../../expression/template.js';
import { isList, isRecord, keysWhere, mapValues, own, put, type Data } from '../../expression/values.js';
import type { Call, CallFunction } from '../../format/call.js';
import type { PreparedAnswer } from '../../format/task-logic.js';
import { frozenCopy } from './freeze.js';
import type { Step } from './position.js';
import { splitByFields } from './secret-fields.js';
import type { View } from './view.js';

/** Stands for a secret that was given before a reload. It is registered, since a page may hold two copies of us. */
export const LOST = Symbol.for('usecases-elements.lost');

export const isLost = (value: unknown): boolean => value === LOST;

/** The same shape, with each secret lost. */
export const asLost = (secrets: unknown): unknown =>
  isRecord(secrets) ? mapValues(secrets, asLost) : isList(secrets) ? secrets.map(asLost) : LOST;

/** The keys, joined by dots, at which a value holds a lost secret. */
export const lostKeys = (value: unknown): string[] => keysWhere(value, isLost);

export const hasLost = (value: unknown): boolean => lostKeys(value).length > 0;

/** The names of the secrets that a call's args spell out, or that a function declares. */
export function secretsNamedBy(call: Call | CallFunction | undefined): readonly string[] {
  if (typeof call === 'function') return call.secrets ?? [];
  const names: string[] = [];
  mapTexts(call?.args, undefined, (text) => {
    try {
      const reads = text.includes('secrets') ? parseTemplate(text).flatMap(readsAtOddPlaces) : [];
      for (const [root, name] of reads) if (root === 'secrets' && name !== undefined) names.push(name);
    } catch {
      // The args have been checked, so this is a raw text, which the action reads as it likes.
    }
    return text;
  });
  return names;
}

const readsAtOddPlaces = (part: string, index: number): string[][] => (index % 2 ? readsOf(part) : []);

/** Those that a task declares, and those that its own call reads, lest a task that forgets to should leak one. */
function secretNames({ logic, instance, env }: View): string[] {
  // A set is walked as it grows: the call, its workflow's nodes, and theirs.
  const calls = new Set([instance?.onSubmit]);
  for (const call of calls) {
    const workflow = own(env.definition.usecase.workflows, String(own(call, 'workflow')));
    for (const node of Object.values(workflow?.nodes ?? {})) calls.add(node);
  }
  return [...(logic.taskDefinition?.secrets ?? []), ...[...calls].flatMap(secretsNamedBy)];
}

export function splitSecrets(
  answer: Data,
  names: readonly string[] = [],
): Pick<PreparedAnswer, 'output' | 'secrets'> {
  if (!names.some((name) => Object.hasOwn(answer, name))) return { output: answer };
  const output: Data = {};
  const secrets: Data = {};
  for (const [key, value] of Object.entries(answer)) put(names.includes(key) ? secrets : output, key, value);
  return { output: Object.freeze(output), secrets };
}

/** Parts an answer by what its task declares. A Form with no logic to do so still has the secrets that its fields name. */
export function splitAnswer(answer: Data, view: View): Pick<PreparedAnswer, 'output' | 'secrets'> {
  const { instance, logic, env } = view;
  const declared = splitSecrets(answer, secretNames(view));
  if (instance?.type.toLowerCase() !== 'form' || logic.taskDefinition?.redact) return declared;

  const written = instance.slots?.fields;
  const [output, secrets] = splitByFields(
    declared.output,
    typeof written === 'string' && !view.fault ? view.scope().fill(written) : written,
    ({ type, secret }) =>
      Boolean(
        secret ||
        type === 'password' ||
        type === 'otp' ||
        own(env.options.fields, String(type))?.fieldDefinition?.secret,
      ),
  );
  return secrets
    ? (frozenCopy({ output, secrets: { ...declared.secrets, ...secrets } }) as typeof declared)
    : declared;
}

export function withoutSecrets(draft: Data, view: View): Data {
  const { logic, gateways } = view;
  const redact = logic.taskDefinition?.redact;
  // With no gateways there is no telling which fields are secret.
  const redacted = redact ? (gateways === undefined ? {} : redact(draft, gateways)) : draft;
  return splitAnswer(redacted, view).output;
}

/** An answer with its secrets back in their places. */
export function withSecrets(output: unknown, secrets: unknown): unknown {
  if (typeof output !== 'object' || !output || typeof secrets !== 'object' || !secrets)
    return secrets ?? output;
  const whole = (Array.isArray(output) ? [...output] : { ...output }) as Data;
  for (const [key, secret] of Object.entries(secrets)) put(whole, key, withSecrets(own(output, key), secret));
  return whole;
}

/** A step's answer as the user gave it: with its secrets, and without the result of its `onSubmit`. */
export function answerAsGiven({ output = {}, draft, secrets }: Step, view: View): Data {
  const call = view.instance?.onSubmit;
  const saveAs = typeof call === 'object' ? call.saveAs : undefined;
  if (saveAs === undefined) return withSecrets(output, secrets) as Data;

  // The result may have taken the place of an answer of that name, which the draft still has.
  const kept = Object.entries(output).filter(([key]) => key !== saveAs);
  const replaced = own(draft, saveAs);
  const open = Object.fromEntries(replaced == null ? kept : [...kept, [saveAs, replaced]]);
  if (!own(call, 'secret')) return withSecrets(open, secrets) as Data;

  // A secret of that name is gone, and after a reload it counts as lost like any other.
  const { [saveAs]: result, ...typed } = secrets ?? {};
  const lost = view.env.verifier ? result !== undefined : hasLost(result);
  const isSecretField = lost && !Object.hasOwn(withoutSecrets({ [saveAs]: LOST }, view), saveAs);
  return withSecrets(open, isSecretField ? { ...typed, [saveAs]: LOST } : typed) as Data;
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
