import type { Budget } from './budget.js';

/** `digits` times ten to the power of `exponent`. */
type Decimal = readonly [digits: bigint, exponent: number];

export type Operator = '+' | '-' | '*' | '/' | '%';

/** So many digits of a quotient leave no doubt about which number is nearest to it. */
const QUOTIENT_DIGITS = 60;
const DIGITS_PER_STEP = 16;

/**
 * Whether a number is as a person could have written it: a text of 15 digits always survives as a number.
 * One with more is itself a rounded result, such as a third, and binary arithmetic undoes that best.
 */
const isShort = (value: number): boolean => Number.isFinite(value) && Number(value.toPrecision(15)) === value;

export function toDecimal(value: number): Decimal {
  const [mantissa = '', exponent] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

export const toNumber = ([digits, exponent]: Decimal): number => Number(`${digits}e${exponent}`);

const shifted = (digits: bigint, places: number): bigint => digits * 10n ** BigInt(places);

/** An operation on the digits of two decimals, once their points are lined up. */
const linedUp =
  (operation: (a: bigint, b: bigint) => bigint) =>
  ([a, m]: Decimal, [b, n]: Decimal, budget: Budget): Decimal => {
    budget.spend(Math.abs(m - n) / DIGITS_PER_STEP);
    const exponent = Math.min(m, n);
    return [operation(shifted(a, m - exponent), shifted(b, n - exponent)), exponent];
  };

const EXACT: Record<Operator, (a: Decimal, b: Decimal, budget: Budget) => Decimal> = {
  '+': linedUp((a, b) => a + b),
  '-': linedUp((a, b) => a - b),
  '%': linedUp((a, b) => a % b),
  '*': ([a, m], [b, n]) => [a * b, m + n],
  '/': ([a, m], [b, n]) => [shifted(a, QUOTIENT_DIGITS) / b, m - n - QUOTIENT_DIGITS],
};

const BINARY: Record<Operator, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '%': (a, b) => a % b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

/** `null` for what is no finite number. Adding zero turns -0 into 0. */
export const finite = (value: number): number | null => (Number.isFinite(value) ? value + 0 : null);

/** Calculates as on paper: 1.1 + 2.2 is 3.3. */
export function calculate(operator: Operator, a: unknown, b: unknown, budget: Budget): number | null {
  if (typeof a !== 'number' || typeof b !== 'number') return null;
  const binaryIsExact = b === 0 || (Number.isSafeInteger(a) && Number.isSafeInteger(b));
  return finite(
    binaryIsExact || !isShort(a) || !isShort(b)
      ? BINARY[operator](a, b)
      : toNumber(EXACT[operator](toDecimal(a), toDecimal(b), budget)),
  );
}

/** Adds up as on paper, and rounds only the total. */
export function total(terms: readonly number[], budget: Budget): number | null {
  return finite(
    terms.every(isShort)
      ? toNumber(terms.map(toDecimal).reduce((sum, term) => EXACT['+'](sum, term, budget), [0n, 0]))
      : terms.reduce(BINARY['+'], 0),
  );
}
