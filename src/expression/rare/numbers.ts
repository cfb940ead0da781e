import { parseDate } from '../dates.js';
import { finite, toDecimal, toNumber } from '../decimal.js';
import type { Scope } from '../scope.js';
import { isList } from '../values.js';

/** Enough for the months of a mortgage, or the days of a few years. */
const LARGEST_EXACT_POWER = 1_200;

export const onNumber =
  (change: (value: number) => number) =>
  ([value]: unknown[]): number | null =>
    typeof value === 'number' ? finite(change(value)) : null;

export function number([value]: unknown[]): number | null {
  // `Number` alone would take an empty text for 0, and `0x10` for 16.
  const isWritten = typeof value === 'string' && /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(value.trim());
  return isWritten || typeof value === 'number' || typeof value === 'boolean' ? finite(Number(value)) : null;
}

/** The number or date that beats all others. As in `sum`, a list may have gaps; as with `+`, arguments may not. */
export const extreme =
  (beats: (a: number | string, b: number | string) => boolean) =>
  (args: unknown[], { budget }: Scope): unknown => {
    const list = args.length === 1 && isList(args[0]) ? args[0] : undefined;
    const items = list?.filter((item) => item != null) ?? args;
    budget.spend((list ?? args).length * (typeof items[0] === 'string' ? 10 : 1));
    if (!items.length || !(items.every(Number.isFinite) || items.every(parseDate))) return null;
    return (items as (number | string)[]).reduce((best, item) => (beats(item, best) ? item : best));
  };

/** Engines differ in the last digit of `**`, and a server must get what the page got. */
export function pow([base, exponent]: unknown[], { budget }: Scope): number | null {
  if (typeof base !== 'number' || typeof exponent !== 'number') return null;
  const rough = base ** exponent;
  if (!rough || finite(base + rough) === null) return finite(rough);
  const times = Math.abs(exponent);
  if (!Number.isInteger(times) || times > LARGEST_EXACT_POWER) return finite(Number(rough.toPrecision(15)));

  const [digits, scale] = toDecimal(base);
  const length = String(digits).length * times;
  budget.spend(length);
  const power = digits ** BigInt(times);
  const places = length + 60;
  return finite(
    toNumber(
      exponent < 0 ? [10n ** BigInt(places) / power, -scale * times - places] : [power, scale * times],
    ),
  );
}
