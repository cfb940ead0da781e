import { daysBetween } from '../logic/dates.js';
import {
  byOptions,
  calculate,
  concatenate,
  equals,
  not,
  or,
  order,
  ORDERINGS,
  orElse,
  toNumber,
  toText,
  type Arithmetic,
  type Ordering,
} from '../logic/operators.js';
import { DATE, NUMBER, type Shape } from '../logic/shape.js';
import { call, isLiteral, literal, Untranslatable, type Term } from '../logic/term.js';

// What JavaScript's operators do, in terms of ours. JSON Logic uses the same ones.

/** A Date, a moment or its time in milliseconds. The term itself gives the day. */
export const INSTANT: Shape = { type: 'date' };
export const NOW: Term = call('today', INSTANT);

const DAY_MS = 86_400_000;

const isInstant = (term: Term): boolean => term.shape === INSTANT;
const isText = ({ shape }: Term): boolean => shape.type === 'text' || shape.type === 'date';

export function toInstant(term: Term): Term {
  const isDay =
    term.shape.type === 'date' || term.value === null || /^\d{4}-\d\d-\d\d$/.test(String(term.value));
  if (!isDay) throw new Untranslatable(`it reads a date from ${term.code}, which is no date field`);
  return isInstant(term) ? term : { ...term, shape: INSTANT };
}

export const asDay = (term: Term): Term => ({ ...toInstant(term), shape: DATE });

export function asNumber(term: Term): Term {
  if (isInstant(term)) return calculate(daysBetween(literal('1970-01-01'), term), '*', literal(DAY_MS));
  const [first, second] = term.operands as [Term, Term];
  const hasFallback = (term.operator === '||' || term.operator === '??') && term.shape.type !== 'number';
  if (hasFallback && (second.value === 0 || second.value === '0')) return orElse(toNumber(first), literal(0));
  return term.value === '' ? literal(0) : toNumber(term);
}

/** Form.io holds `''` for a text that has no answer, and we hold nothing. */
export function strictlyEquals(left: Term, right: Term): Term {
  if (isLiteral(left) && !isLiteral(right)) return strictlyEquals(right, left);
  if (right.value !== '' || ['number', 'boolean'].includes(left.shape.type)) return equals(left, right);
  return isText(left) || isLiteral(left) ? not(left) : equals(orElse(left, right), right);
}

export function looselyEquals(left: Term, right: Term): Term {
  if (isLiteral(left) && !isLiteral(right)) return looselyEquals(right, left);
  if (right.value === '' || right.value === null) return strictlyEquals(left, right);
  // eslint-disable-next-line eqeqeq -- It is this coercion that is being translated.
  const holds = (value: unknown): boolean => value == right.value;
  if (isLiteral(left)) return literal(holds(left.value));
  if (isLiteral(right) && left.shape.options) return byOptions(left, holds) ?? equals(left, right);
  const types = [left.shape.type, right.shape.type];
  if (types.includes('number') || types.includes('boolean'))
    return types[0] === types[1] ? equals(left, right) : equals(toNumber(left), toNumber(right));
  const mayBeNumber = types[0] === 'unknown' && isLiteral(right) && !Number.isNaN(Number(right.value));
  return equals(mayBeNumber ? toText(left) : left, right);
}

/** Now is later than the start of today. */
const AGAINST_NOW: Readonly<Record<Ordering, Ordering>> = { '<': '<=', '<=': '<=', '>': '>', '>=': '>' };
const MIRRORED: Readonly<Record<Ordering, Ordering>> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

export function compare(left: Term, operator: Ordering, right: Term): Term {
  if (left === NOW && right !== NOW) return compare(right, MIRRORED[operator], left);
  if (right === NOW && isText(left)) return order(left, AGAINST_NOW[operator], right);
  if (isText(left) && isText(right)) return order(left, operator, right);
  if (isLiteral(right) && left.shape.type !== 'number') {
    const exact = byOptions(left, (value) => ORDERINGS[operator](value as number, right.value as number));
    if (exact) return exact;
  }
  return order(asNumber(left), operator, asNumber(right));
}

/** `[days, factor]`, for a span of time that is held in smaller units. */
function asSpan(term: Term): [Term, number] | undefined {
  const [days, factor] = term.operands as [Term, Term];
  const isSpan = term.operator === '*' && typeof factor.value === 'number' && /daysBetween/.test(days.code);
  return isSpan ? [days, factor.value as number] : undefined;
}

export function absolute(term: Term): Term {
  const [days, factor] = asSpan(term) ?? [asNumber(term), 1];
  return calculate(call('abs', NUMBER, days), '*', literal(factor));
}

export function arithmetic(left: Term, operator: Arithmetic, right: Term): Term {
  if (operator === '+' && [left, right].some((term) => isText(term) && !isInstant(term)))
    return concatenate(left, right);
  if (operator === '-' && isInstant(left) && isInstant(right))
    return calculate(daysBetween(right, left), '*', literal(DAY_MS));
  const span = operator === '/' && asSpan(left);
  if (span && typeof right.value === 'number' && right.value) {
    const [days, factor] = span;
    const isWhole = factor % right.value === 0;
    return calculate(
      days,
      isWhole ? '*' : '/',
      literal(isWhole ? factor / right.value : right.value / factor),
    );
  }
  return calculate(asNumber(left), operator, asNumber(right));
}

/** `a || b`. With a number and 0, `??` says the same more plainly. */
export const either = (left: Term, right: Term): Term =>
  left.shape.type === 'number' && right.value === 0 ? orElse(left, right) : or(left, right);
