import { LimitError } from '../limits.js';
import { compilePattern } from '../pattern.js';
import type { Scope } from '../scope.js';
import { isList, toText } from '../values.js';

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

export function split([whole, separator]: unknown[], { budget }: Scope): string[] | null {
  if (typeof whole !== 'string' || typeof separator !== 'string') return null;
  budget.spend(whole.length);
  return (separator ? whole.split(separator) : [...whole]).filter(Boolean);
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
