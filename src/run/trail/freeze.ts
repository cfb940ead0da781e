import { LIMITS, LimitError } from '../../expression/limits.js';
import { isList, isRecord, put, type Data } from '../../expression/values.js';
import { wrongType } from '../../format/shape.js';
import { Refusal } from './refusal.js';

/**
 * A frozen copy in the form that JSON would give it, so that a caller cannot change the trail, and
 * a resumed run sees the same values. What JSON cannot hold, such as a file, is kept as it is.
 */
export function frozenCopy(value: unknown, depth = 0): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (depth >= LIMITS.nesting) throw new LimitError('This value', LIMITS.nesting, 'levels of nesting');
  if (isList(value)) return Object.freeze(Array.from(value, (item) => frozenCopy(item ?? null, depth + 1)));
  if (!isRecord(value)) {
    const { toJSON } = value as { toJSON?: unknown };
    return typeof toJSON === 'function' ? frozenCopy(toJSON.call(value), depth + 1) : value;
  }
  const copy: Data = {};
  for (const key of Object.keys(value)) {
    if (value[key] !== undefined) put(copy, key, frozenCopy(value[key], depth + 1));
  }
  return Object.freeze(copy);
}

/**
 * Refuses a value that would be longer than a limit as JSON, before all of it has been looked at. Files do not count.
 * @param what The value's role, as the start of a sentence.
 */
export function checkSize(value: unknown, megabytes: number, what: string): void {
  let left = megabytes * 2 ** 20;
  const pending: unknown[] = [[value]];
  const add = (part: unknown, overhead: number): void => {
    left -= overhead + (typeof part === 'string' ? part.length + 2 : 1);
    if (left < 0) throw new LimitError(what, megabytes, 'MB');
    if (typeof part === 'object' && part) pending.push(part);
  };
  while (pending.length) {
    const part = pending.pop();
    if (isList(part)) for (const item of part) add(item, 1);
    else if (isRecord(part)) for (const key in part) add(part[key], key.length + 4);
  }
}

/** What a user or a host has just given. What is stored already has no limit. */
export function admit(value: unknown, what: string): Data {
  checkSize(value, LIMITS.answerMegabytes, what);
  return frozenData(value, what);
}

/** @param what The value's role, as the start of a sentence. */
export function frozenData(value: unknown, what: string): Data {
  const copy = frozenCopy(value ?? {});
  if (isRecord(copy)) return copy;
  const message = `${what} is not usable. ${wrongType('a plain object', value)}`;
  throw new Refusal('invalid', message, { cause: new TypeError(message) });
}
