// Sorts what a backend has objected to: under the fields that it means, or else as text.
import { isList, own, put } from '../../expression/values.js';
import { inLanguage } from '../../format/language.js';
import type { Reason } from '../../format/reason.js';
import { dataAt } from '../trail/environment.js';
import type { Answer } from '../trail/position.js';
import { Refusal } from '../trail/refusal.js';
import type { ValidationError } from '../trail/validation-error.js';
import { View } from '../trail/view.js';
import { noteRefused } from './lost-secrets.js';
import { matchField, namedIn, stepsOf, type DeclaredField } from './match-fields.js';
import { knownSecrets } from './secrets.js';
import type { Site } from './site.js';

type Mask = (text: unknown) => string;

/** Names under which frameworks put what is about no field. */
const GENERAL = /^(base|detail|details|error|form|general|message|messages)$/i;

/** An error's `reasons`, if it has any, with no secret in them. */
export function reasonsOf(thrown: unknown, mask: Mask): Reason[] | undefined {
  const reasons = own(thrown, 'reasons');
  if (!isList(reasons) || !reasons.length) return undefined;
  return reasons.map((reason) => ({ ...(reason as Reason), message: mask(reason) }));
}

/** With the answer to its task, unless that is on screen. */
type OfferedField = DeclaredField & { answer?: Answer };

/** The fields of the task on screen, then those of the standing answers, the latest first. */
function offeredFields({ position, env, gateways, alias }: View): OfferedField[] {
  const answers: Answer[] = [];
  position.answers.forEach((answer) => answer.step.alias === alias || answers.push(answer));
  answers.sort((a, b) => b.at.length - a.at.length);
  const fieldsOf = (answer: Answer): OfferedField[] =>
    namedIn(own(new View(answer.at, env).gateways, 'fields')).map((field) => ({ ...field, answer }));
  return [...namedIn(own(gateways, 'fields')), ...answers.flatMap(fieldsOf)];
}

const outerField = (key: string, fields: readonly OfferedField[]): OfferedField | undefined =>
  fields.find(({ name }) => name === key || key.startsWith(`${name}.`));

/** The earlier task to which a message can link. A secret has no link, since the next try asks for it again. */
function ownerOf(field: OfferedField | undefined, { position }: View): string | undefined {
  if (!field?.answer || field.answer.at.length < position.sealedAt) return undefined;
  const { secrets, alias } = field.answer.step;
  return own(secrets, field.name) === undefined ? alias : undefined;
}

/** What to put before a message whose field is not on screen: "This field is required" must say which. */
function labelOf(
  key: string,
  message: string,
  outer: DeclaredField | undefined,
  { env }: View,
): string | undefined {
  if (!outer) return GENERAL.test(key) || message.toLowerCase().includes(key.toLowerCase()) ? undefined : key;
  const innermost = stepsOf(key.slice(outer.name.length)).reduce(
    (field, step) => namedIn(field.fields).find(({ name }) => name === step) ?? field,
    outer,
  );
  const label = inLanguage(innermost.label, env.options.locale);
  return label && !label.includes('{{') ? label : key;
}

/** The refusal for a `ValidationError`. Its message is all that is said beside the fields' errors, a line each. */
export function refusalOf(thrown: ValidationError, site: Site, view: View, mask: Mask): Refusal {
  const { env, position, call } = site;
  // An action of the host's names fields as the usecase does, and words its messages for the page.
  const fromReply = reasonsOf(thrown, mask);
  const reasons: Reason[] =
    fromReply ?? Object.entries(thrown.fieldErrors).map(([field, text]) => ({ field, message: mask(text) }));
  const fields = offeredFields(view);
  const known = { fields, values: { ...knownSecrets(position, env), ...dataAt(position, env) } };

  const fieldErrors: Record<string, string> = {};
  const texts = new Set<string>();
  env.memory.refusedFields.clear();
  for (const { field: name = '', message } of reasons) {
    const match = matchField(name, known, own(call.args, 'body'), Boolean(fromReply));
    // A name that is not known here may still be that of a control in a task of the host's.
    const key = match ?? (fromReply ? stepsOf(name).join('.') : name);
    if ((key || !fromReply) && !Object.hasOwn(fieldErrors, key)) {
      put(fieldErrors, key, message);
      const outer = outerField(key, fields);
      const label = fromReply && labelOf(key, message, outer, view);
      env.memory.refusedFields.set(key, { owner: ownerOf(outer, view), label });
    } else if (!match && own(fieldErrors, key) !== message) texts.add(message);
  }
  noteRefused(site, Object.keys(fieldErrors));
  const message = [...texts].join('\n') || (Object.values(fieldErrors)[0] ?? mask(thrown));
  return new Refusal('invalid', message, { fieldErrors: Object.freeze(fieldErrors) });
}
