import type { Budget } from './budget.js';
import { calculate, finite, type Operator } from './decimal.js';
import { isEqual, isList, isRecord, isTruthy } from './values.js';

/** The right side comes as a function, so that `&&`, `||` and `??` can leave it alone. */
type Binary = (left: unknown, right: () => unknown, budget: Budget) => unknown;

export function contains(whole: unknown, part: unknown, budget: Budget): boolean {
  if (isList(whole)) return whole.some((item) => isEqual(item, part, budget));
  if (typeof part !== 'string') return false;
  if (typeof whole !== 'string') return isRecord(whole) && Object.hasOwn(whole, part);
  // At worst, a search compares all of the part at each place in the whole.
  budget.spend((whole.length * part.length) / 256);
  return whole.includes(part);
}

const arithmetic =
  (operator: Operator): Binary =>
  (left, right, budget) =>
    calculate(operator, left, right(), budget);

const ordering =
  (holds: (a: number | string, b: number | string) => boolean): Binary =>
  (a, right) => {
    const b = right();
    return (
      (typeof a === 'number' || typeof a === 'string') && typeof a === typeof b && holds(a, b as typeof a)
    );
  };

const equals: Binary = (left, right, budget) => isEqual(left, right(), budget);
const differs: Binary = (left, right, budget) => !isEqual(left, right(), budget);

export const BINARY_OPERATORS: Readonly<Record<string, Binary>> = {
  '&&': (left, right) => (isTruthy(left) ? right() : left),
  '||': (left, right) => (isTruthy(left) ? left : right()),
  '??': (left, right) => left ?? right(),
  '==': equals,
  '===': equals,
  '!=': differs,
  '!==': differs,
  '<': ordering((a, b) => a < b),
  '<=': ordering((a, b) => a <= b),
  '>': ordering((a, b) => a > b),
  '>=': ordering((a, b) => a >= b),
  in: (left, right, budget) => contains(right(), left, budget),
  '+': (a, right, budget) => {
    const b = right();
    return typeof a === 'string' && typeof b === 'string' ? a + b : calculate('+', a, b, budget);
  },
  '-': arithmetic('-'),
  '*': arithmetic('*'),
  '/': arithmetic('/'),
  '%': arithmetic('%'),
};

export const UNARY_OPERATORS: Readonly<Record<string, (value: unknown) => unknown>> = {
  '!': (value) => !isTruthy(value),
  '-': (value) => (typeof value === 'number' ? finite(-value) : null),
  '+': (value) => (typeof value === 'number' ? finite(value) : null),
};
