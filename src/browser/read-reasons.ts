// Reads why a backend said no, from the bodies that web frameworks send. It goes by what keys mean, not by
// framework, so a body that was written by hand in the same manner is read too.
import { LIMITS } from '../expression/limits.js';
import { isList, isRecord, own, toText, type Data } from '../expression/values.js';
import type { Reason } from '../format/reason.js';

type Path = readonly string[];

/** Keys are compared in lower case, with no separators: `invalid-params`, `invalid_params` and `InvalidParams` are one. */
const plain = (key: string): string => key.toLowerCase().replace(/[_-]/g, '');
const keys = (list: string): string[] => list.split(' ');

/** Where an error has its words, the best first. */
const TEXT = keys(
  'detail message msg defaultmessage errormessage errordescription reason description title error',
);
/** Where an error names its field. */
const PLACE = keys(
  'pointer field loc path instancepath propertypath propertyname property param attr key name source location',
);
/** Where a body has its errors. */
const HOLDERS = keys(
  'errors violations fielderrors formerrors fieldviolations validationerrors invalidparams modelstate issues details extra messages embedded error detail message data',
);
/** What a body says about itself. */
const ABOUT = keys('type title code status instance path timestamp traceid requestid');
/** In a map by field, the keys that stand for the whole form, group or row. */
const WHOLE =
  /^(|\$|non_?field_?errors|general_?errors|formErrors|fieldErrors|__all__|__root__|_schema|_?errors)$/i;

const isText = (value: unknown): value is string => typeof value === 'string' && value.trim() !== '';
const isNested = (value: unknown): boolean => isList(value) || isRecord(value);

/** The values under some keys, in the order of those keys. */
function under(record: Data, names: readonly string[]): unknown[] {
  const present = Object.keys(record).filter((key) => names.includes(plain(key)));
  return present.sort((a, b) => names.indexOf(plain(a)) - names.indexOf(plain(b))).map((key) => record[key]);
}

/** The steps of a JSON Pointer, plain or as a URI fragment. */
function stepsOf(pointer: string): Path {
  const path = pointer.startsWith('#')
    ? new URLSearchParams(`p=${pointer.slice(1).replace(/[+&]/g, encodeURIComponent)}`).get('p')
    : pointer;
  return (path ?? '')
    .replace(/^\//, '')
    .split('/')
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}

function placeOf(error: Data): Path {
  const [place] = under(error, PLACE).filter((value) => typeof value === 'string' || isNested(value));
  // JSON:API points into its own envelope.
  if (isRecord(place))
    return stepsOf(toText(place.pointer ?? place.parameter).replace(/^\/data(\/attributes)?/, ''));
  // A step of a Standard Schema issue may be `{ key }`.
  const steps = isList(place)
    ? place.map((step) => toText(own(step, 'key') ?? step))
    : stepsOf(toText(place));
  // Pydantic begins with the part of the request, and Ajv names a missing key apart from its place.
  const inBody = own(error, 'loc') && steps[0] === 'body' ? steps.slice(1) : steps;
  return [...inBody, toText(own(own(error, 'params'), 'missingProperty'))];
}

function reason(message: string, path: Path): Reason[] {
  const field = path.filter((step) => !WHOLE.test(step)).join('.');
  // Pydantic puts the kind of exception before a validator's own words.
  return isText(message) ? [{ ...(field && { field }), message: message.replace(/^Value error, /, '') }] : [];
}

/** From a map of messages by field. Under a field, a list holds its messages or the errors of its rows. */
function fromMap(errors: unknown, path: Path): Reason[] {
  if (typeof errors === 'string') return reason(errors, path);
  if (!isNested(errors) || path.length > LIMITS.nesting) return [];
  const textOf = (error: unknown): unknown =>
    ['detail', 'message', 'msg'].map((key) => own(error, key)).find(isText);
  // At the top, "message" is the name of a field.
  if (path.length && textOf(errors)) return fromMap(textOf(errors), path);
  return Object.entries(errors as Data).flatMap(([key, error]) =>
    fromMap(error, [...path, isList(errors) && (textOf(error) || !isNested(error)) ? '' : key]),
  );
}

/** From a list of texts, or of errors that each name their field. */
function fromList(errors: readonly unknown[], path: Path): Reason[] {
  if (path.length > LIMITS.nesting) return [];
  return errors.flatMap((error, index) => {
    if (!isRecord(error)) return fromMap(error, path);
    const place = [...path, ...placeOf(error)];
    // class-validator keeps the words by rule, and the errors of a group as children.
    const texts = [
      ...under(error, TEXT).filter(isText).slice(0, 1),
      ...Object.values(error.constraints ?? {}),
    ];
    const inner = under(error, ['children', 'fieldviolations', 'errors', 'messages']).filter(isList).flat();
    if (texts.length || inner.length) return [...fromMap(texts, place), ...fromList(inner, place)];
    // Django REST Framework answers a list of rows with a list of maps.
    if (Object.values(error).every(isNested)) return fromMap(error, [...path, String(index)]);
    return Object.keys(error).length === 1 && !('code' in error) ? fromMap(error, path) : [];
  });
}

/** Zod sends its issues as JSON inside a text. */
function unpacked(value: unknown): unknown {
  try {
    return isText(value) && /^\[\s*\{/.test(value) ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

/** Whether a record tells of a failure, as opposed to being a map by field. A field may well be named `title`. */
function isEnvelope(body: Data): boolean {
  const entries = Object.entries(body).map(([key, value]) => ({ name: plain(key), value }));
  const isTexts = (value: unknown): boolean => isList(value) && value.every(isText);
  if (entries.every(({ value }) => isNested(value))) {
    if ('_errors' in body || entries.some(({ name, value }) => !HOLDERS.includes(name) && isTexts(value)))
      return false;
    // A list of texts may be for a field that is named `message` or `details`.
    return entries.some(
      ({ name, value }) => HOLDERS.includes(name) && (/errors$/.test(name) || !isTexts(value)),
    );
  }
  return (
    entries.every(({ name }) => ABOUT.includes(name)) ||
    entries.some(
      ({ name, value }) =>
        HOLDERS.includes(name) ||
        /^(msg$|error)/.test(name) ||
        !(isNested(value) || typeof value === 'string'),
    )
  );
}

function fromBody(body: unknown, depth: number): Reason[] {
  if (isList(body)) return fromList(body, []);
  if (!isRecord(body) || depth > LIMITS.nesting) return [];
  if (!isEnvelope(body)) return fromMap(body, []);

  const held = Object.keys(body).flatMap((key) => {
    const [name, value] = [plain(key), unpacked(body[key])];
    // What `data` holds may be the request itself.
    if (!HOLDERS.includes(name) || (name === 'data' && !own(value, 'errors') && !own(value, 'issues')))
      return [];
    return /errors$|^modelstate$/.test(name) && !isList(value)
      ? fromMap(value, [])
      : fromBody(value, depth + 1);
  });
  // A summary, such as "Validation failed", adds nothing to the errors themselves.
  if (held.length) return held;
  const text = under(body, TEXT).find(isText);
  return reason(text ?? '', stepsOf(toText(body.param ?? body.field)));
}

/** A longer text is a page or a stack trace, and not meant for the user. */
const LONGEST_PLAIN_TEXT = 300;

/** All the reasons in a parsed reply, in its order. */
export function readReasons(body: unknown): Reason[] {
  if (typeof body !== 'string') return fromBody(body, 0);
  return body.length > LONGEST_PLAIN_TEXT ? [] : reason(body.trim(), []);
}
