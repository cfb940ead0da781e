import { dateParts, daysBetween, monthsBetween } from '../logic/dates.js';
import { calculate, choose, equals, not, order, toNumber, truncate } from '../logic/operators.js';
import { NUMBER } from '../logic/shape.js';
import { call, literal, NULL, type Term } from '../logic/term.js';
import { arithmetic, asDay, compare, INSTANT, NOW, toInstant } from './javascript.js';

const UNITS = { days: /^(d|days?)$/, weeks: /^(w|weeks?)$/, months: /^(M|months?)$/, years: /^(y|years?)$/ };

const unitOf = (term: Term | undefined): string | undefined =>
  Object.entries(UNITS).find(([, spelling]) => spelling.test(String(term?.value)))?.[0];

const COMPARISONS = { isBefore: '<', isSameOrBefore: '<=', isAfter: '>', isSameOrAfter: '>=' } as const;

/** The methods of a Date and of a moment, for whole days. */
export function callOnDate(date: Term, name: string, [first, second]: Term[]): Term | undefined {
  switch (name) {
    case 'getTime':
    case 'valueOf':
    case 'clone':
    case 'toDate':
      return date;
    case 'startOf':
      return unitOf(first) === 'days' ? { ...date } : undefined;
    case 'setHours':
      return first?.value === 0 ? { ...date } : undefined;
    case 'isValid':
      return not(equals(date, NULL));
    case 'format':
      return first?.value === 'YYYY-MM-DD' ? asDay(date) : undefined;
    case 'getFullYear':
    case 'year':
      return first ? undefined : dateParts(date).year;
    case 'getMonth':
    case 'month':
      return first ? undefined : calculate(dateParts(date).month, '-', literal(1));
    case 'getDate':
    case 'date':
      return first ? undefined : dateParts(date).day;
    case 'getDay':
    case 'day':
      return first ? undefined : dateParts(date).weekday;
    case 'isSame':
      return first && (!second || unitOf(second) === 'days') ? equals(date, toInstant(first)) : undefined;
    case 'isBefore':
    case 'isSameOrBefore':
    case 'isAfter':
    case 'isSameOrAfter': {
      const other = first ? toInstant(first) : NOW;
      if (!second) return compare(date, COMPARISONS[name], other);
      return unitOf(second) === 'days' ? compare(asDay(date), COMPARISONS[name], asDay(other)) : undefined;
    }
    case 'add':
    case 'subtract': {
      const unit = unitOf(second);
      if (!first || !unit) return undefined;
      const factor = (unit === 'weeks' ? 7 : unit === 'years' ? 12 : 1) * (name === 'add' ? 1 : -1);
      const amount = calculate(toNumber(first), '*', literal(factor));
      return call(unit === 'days' || unit === 'weeks' ? 'addDays' : 'addMonths', INSTANT, date, amount);
    }
    case 'setDate':
      return first && call('addDays', INSTANT, date, changeOf(dateParts(date).day, first));
    case 'setMonth':
      return first && !second
        ? call('addMonths', INSTANT, date, changeOf(callOnDate(date, 'getMonth', []) as Term, first))
        : undefined;
    case 'setFullYear':
      return first && !second
        ? call('addMonths', INSTANT, date, calculate(changeOf(dateParts(date).year, first), '*', literal(12)))
        : undefined;
    case 'diff':
      return first && difference(toInstant(first), date, second);
  }
}

/** By how much a setter moves a part of a date: for `setDate(getDate() + 7)`, by 7. */
function changeOf(part: Term, wanted: Term): Term {
  const [base, amount] = wanted.operands;
  if (!amount || base?.code !== part.code || !['+', '-'].includes(wanted.operator))
    return calculate(wanted, '-', part);
  return calculate(amount, '*', literal(wanted.operator === '+' ? 1 : -1));
}

/** Moment's `diff`, which rounds towards zero. */
function difference(from: Term, to: Term, given: Term | undefined): Term | undefined {
  if (!given) return arithmetic(to, '-', from);
  const unit = unitOf(given);
  if (unit === 'days') return daysBetween(from, to);
  if (unit === 'weeks') return truncate(calculate(daysBetween(from, to), '/', literal(7)));
  if (unit === 'years' && to.code === NOW.code) return call('yearsSince', NUMBER, from);
  const whole = (start: Term, end: Term): Term =>
    unit === 'years'
      ? call('floor', NUMBER, calculate(monthsBetween(start, end), '/', literal(12)))
      : monthsBetween(start, end);
  return unit
    ? choose(order(to, '<', from), calculate(whole(to, from), '*', literal(-1)), whole(from, to))
    : undefined;
}
