import { LimitError } from '../limits.js';
import { compilePattern } from '../pattern.js';
import type { Scope } from '../scope.js';
import { isEqual, isList, isRecord, own, toText } from '../values.js';

const STEPS_PER_PATTERN_CHARACTER = 4;

export const onText =
  (change: (text: string) => string) =>
  ([text]: unknown[]): string | null =>
    typeof text === 'string' ? change(text) : null;

export function text([value]: unknown[], { budget }: Scope): string {
  budget.spendOnAll(value);
  return toText(value);
}

export function join([list, separator]: unknown[], { budget }: Scope): string | null {
  separator ??= ', ';
  if (!isList(list) || typeof separator !== 'string') return null;
  // Paid for first: a long separator could ask for more memory than there is.
  budget.spendOnAll(list);
  budget.spend((list.length * separator.length) / 16);
  return list.map(toText).filter(Boolean).join(separator);
}

export function replace([whole, part, by]: unknown[], scope: Scope): string | null {
  if (typeof whole !== 'string' || typeof part !== 'string' || typeof by !== 'string') return null;
  if (!part) return whole;
  const pieces = whole.split(part);
  // Paid for first, as in `join`.
  scope.budget.spend((whole.length + pieces.length * by.length) / 16);
  return pieces.join(by);
}

export function slice([whole, start, end]: unknown[], { budget }: Scope): unknown {
  if (!Number.isInteger(start) || !Number.isInteger(end ?? 0)) return null;
  const bounds = [start, end ?? undefined] as [number, number?];
  if (typeof whole === 'string') return [...whole].slice(...bounds).join('');
  if (!isList(whole)) return null;
  const part = whole.slice(...bounds);
  budget.spend(part.length);
  return part;
}

export function matches([text, pattern]: unknown[], { budget }: Scope): boolean {
  if (typeof text !== 'string' || typeof pattern !== 'string') return false;
  budget.spend(pattern.length * STEPS_PER_PATTERN_CHARACTER);
  try {
    return compilePattern(pattern)(text, budget);
  } catch (thrown) {
    if (thrown instanceof LimitError) throw thrown;
    // A pattern that is written out has been checked. This one came from data.
    return false;
  }
}

/** The same for equal values, and seldom for others. */
function digest(value: unknown): string {
  if (isList(value)) return `[${value.map(digest).join()}]`;
  if (!isRecord(value)) return toText(value);
  return Object.keys(value)
    .sort()
    .map((key) => digest(value[key]))
    .join();
}

export function unique([list]: unknown[], { budget }: Scope): unknown[] | null {
  if (!isList(list)) return null;
  budget.spendOnAll(list);
  const seen = new Map<string, unknown[]>();
  return list.filter((item) => {
    const key = digest(item);
    const alike = seen.get(key) ?? [];
    if (alike.some((other) => isEqual(item, other, budget))) return false;
    alike.push(item);
    seen.set(key, alike);
    return true;
  });
}

export function concat(parts: unknown[], { budget }: Scope): unknown[] {
  const lists = parts.map((part) => (isList(part) ? part : part == null ? [] : [part]));
  for (const list of lists) budget.spend(list.length);
  return lists.flat();
}

/** Numbers come before texts, and the rest stay last whichever way it is sorted. */
const rankOf = (value: unknown): number =>
  typeof value === 'number' ? 0 : typeof value === 'string' ? 1 : 2;

export function sort([list, key, descending]: unknown[], { budget }: Scope): unknown[] | null {
  if (!isList(list) || (key != null && typeof key !== 'string')) return null;
  const valueOf = (item: unknown): unknown => (key == null ? item : own(item, key));
  const direction = descending === true ? -1 : 1;
  return [...list].sort((first, second) => {
    const [a, b] = [first, second].map(valueOf) as [string, string];
    budget.spend(typeof a === 'string' ? 1 + a.length / 16 : 1);
    if (rankOf(a) !== rankOf(b) || rankOf(a) === 2) return rankOf(a) - rankOf(b);
    return a === b ? 0 : a < b ? -direction : direction;
  });
}
