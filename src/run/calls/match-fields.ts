// A backend names a field in its own way. This finds the key that the field has in the run.
import { isList, isRecord, own } from '../../expression/values.js';

type Steps = readonly string[];

/** Quarkus puts a method and its parameter before a field, and some put the part of the request before those. */
const MOST_WRAPPERS = 3;

/** A field as a task's gateways list it. */
export interface DeclaredField {
  name: string;
  label?: unknown;
  fields?: unknown;
}

/** The fields that have a name, also those inside a group that has none. */
export const namedIn = (fields: unknown): DeclaredField[] =>
  (isList(fields) ? fields : []).flatMap((field) =>
    typeof own(field, 'name') === 'string' ? (field as DeclaredField) : namedIn(own(field, 'fields')),
  );

/** What a name may mean at one level: the fields that were offered, and what has been answered. */
export interface Known {
  fields: readonly DeclaredField[];
  values: unknown;
}

/** `$.items[0].sku`, `items[0][sku]` and `/items/0/sku` have the same steps. */
export const stepsOf = (name: string): Steps =>
  name.split(name.startsWith('/') ? '/' : /\.|\[['"]?|['"]?\]/).filter((step) => step && step !== '$');

const folded = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** The name as it is written among some others. Of two that differ only in spelling, the exact one wins. */
const spelling = (name: string, names: readonly string[]): string | undefined =>
  names.includes(name) ? name : names.find((each) => folded(each) === folded(name));

const keysOf = (value: unknown): string[] => (isRecord(value) ? Object.keys(value) : []);

/** @returns Nothing if even the first step is unknown. */
function resolve([step, ...rest]: Steps, { fields, values }: Known): Steps | undefined {
  if (step === undefined) return undefined;
  if (isList(values) && /^\d+$/.test(step))
    return [
      step,
      ...(resolve(rest, { fields, values: values[Number(step)] }) ?? (fields.length ? [] : rest)),
    ];

  const name = spelling(step, [...fields.map((field) => field.name), ...keysOf(values)]);
  if (name === undefined) return undefined;
  const field = fields.find((each) => each.name === name);
  // One box of a field of checkboxes has no error of its own.
  if (field && !field.fields) return [name];
  const inner = resolve(rest, { fields: namedIn(field?.fields), values: own(values, name) });
  // What a task of the host's has inside a key is its own affair.
  return [name, ...(inner ?? (field ? [] : rest))];
}

/** Follows a name through a request's body as the usecase writes it, to the answer that fills that place. */
function sourceOf(steps: Steps, body: unknown): Steps | undefined {
  if (typeof body === 'string') {
    const path = /^\{\{\s*(?:data|secrets)((?:\.[\p{L}\d_$]+)*)\s*\}\}$/u.exec(body)?.[1];
    return path === undefined ? undefined : [...stepsOf(path), ...steps];
  }
  const [step = '', ...rest] = steps;
  const key = isList(body) ? step : spelling(step, keysOf(body));
  return key === undefined ? undefined : sourceOf(rest, own(body, key));
}

/**
 * @param body The body of the call's args, with its templates.
 * @param wrapped Whether the name may begin with steps of a framework's own, as `body.user.email` does.
 */
export function matchField(name: string, known: Known, body: unknown, wrapped: boolean): string | undefined {
  const steps = stepsOf(name);
  // A name may hold dots or brackets of its own.
  if (steps.join() !== name && resolve([name], known)?.[0] === name) return name;
  for (let from = 0; from < (wrapped ? Math.min(steps.length, MOST_WRAPPERS + 1) : 1); from++) {
    const inner = steps.slice(from);
    const found = resolve(sourceOf(inner, body) ?? [], known) ?? resolve(inner, known);
    if (found) return found.join('.');
  }
}
