import type { Scope } from '../scope.js';
import { isEqual, isList, isRecord, own, put, toText, type Data } from '../values.js';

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

export function concat(parts: readonly unknown[], { budget }: Scope): unknown[] {
  const lists = parts.map((part) => (isList(part) ? part : part == null ? [] : [part]));
  for (const list of lists) budget.spend(1 + list.length);
  return lists.flat();
}

/** Numbers come before texts, and the rest stay last whichever way it is sorted. */
const rankOf = (value: unknown): number =>
  typeof value === 'number' ? 0 : typeof value === 'string' ? 1 : 2;

function compare(a: unknown, b: unknown, direction: number): number {
  if (rankOf(a) !== rankOf(b) || rankOf(a) === 2) return rankOf(a) - rankOf(b);
  return a === b ? 0 : (a as string) < (b as string) ? -direction : direction;
}

/** In a list of keys, a minus before one turns its order round. */
function sortKeys(keys: unknown): [key: string | undefined, direction: number][] | undefined {
  if (keys == null || typeof keys === 'string') return [[keys ?? undefined, 1]];
  if (!isList(keys) || !keys.every((key) => typeof key === 'string')) return undefined;
  return keys.map((key) => (key.startsWith('-') ? [key.slice(1), -1] : [key, 1]));
}

export function sort([list, key, descending]: unknown[], { budget }: Scope): unknown[] | null {
  const keys = sortKeys(key);
  if (!isList(list) || !keys) return null;
  budget.spendOnAll(key);
  return [...list].sort((first, second) => {
    for (const [name, direction] of keys) {
      const [a, b] = [first, second].map((item) => (name === undefined ? item : own(item, name)));
      budget.spendOn(a);
      const order = compare(a, b, descending === true ? -direction : direction);
      if (order) return order;
    }
    return 0;
  });
}

export function flat([lists]: unknown[], scope: Scope): unknown[] | null {
  return isList(lists) ? concat(lists, scope) : null;
}

export function range([first, last]: unknown[], { budget }: Scope): number[] | null {
  if (!Number.isSafeInteger(first) || !Number.isSafeInteger(last)) return null;
  const length = Math.max(0, (last as number) - (first as number) + 1);
  // Paid for first: it could ask for more memory than there is.
  budget.spend(length);
  return Array.from({ length }, (_, index) => (first as number) + index);
}

export function merge(parts: unknown[], scope: Scope): Data | null {
  const objects = concat(parts, scope).filter((part) => part != null);
  if (!objects.every(isRecord)) return null;
  const merged: Data = {};
  for (const object of objects) {
    for (const [key, value] of Object.entries(object)) {
      scope.budget.spend(1);
      put(merged, key, value);
    }
  }
  return merged;
}

export function entries([object]: unknown[], { budget }: Scope): Data[] | null {
  if (!isRecord(object)) return object === null ? [] : null;
  const pairs = Object.entries(object);
  budget.spend(pairs.length * 2);
  return pairs.map(([key, value]) => ({ key, value }));
}
