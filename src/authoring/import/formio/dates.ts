import { dateParts, daysBetween } from '../logic/dates.js';
import { calculate, equals, not, toNumber } from '../logic/operators.js';
import { NUMBER } from '../logic/shape.js';
import { call, literal, NULL, type Term } from '../logic/term.js';
import { asDay, compare, INSTANT, NOW, toInstant } from './javascript.js';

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
    case 'diff':
      if (!first) return undefined;
      if (unitOf(second) === 'days') return daysBetween(toInstant(first), date);
      return unitOf(second) === 'years' && date.code === NOW.code
        ? call('yearsSince', NUMBER, toInstant(first))
        : undefined;
  }
}
