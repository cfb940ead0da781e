import { calculate, choose, order, toNumber } from './operators.js';
import { DATE, NUMBER, TEXT } from './shape.js';
import { call, literal, type Term } from './term.js';

export const TODAY: Term = call('today', DATE);

export const daysBetween = (from: Term, to: Term): Term => call('daysBetween', NUMBER, from, to);

/** January is 1, and Sunday is 0. */
export function dateParts(date: Term): Record<'year' | 'month' | 'day' | 'weekday', Term> {
  const part = (start: number, end: number): Term =>
    toNumber(call('slice', TEXT, date, literal(start), literal(end)));
  const weekday = calculate(call('weekday', NUMBER, date), '%', literal(7));
  return { year: part(0, 4), month: part(5, 7), day: part(8, 10), weekday };
}

/** Whole months, rounded down. */
export function monthsBetween(from: Term, to: Term): Term {
  const [start, end] = [dateParts(from), dateParts(to)];
  const years = calculate(calculate(end.year, '-', start.year), '*', literal(12));
  const months = calculate(calculate(years, '+', end.month), '-', start.month);
  return calculate(months, '-', choose(order(end.day, '<', start.day), literal(1), literal(0)));
}
