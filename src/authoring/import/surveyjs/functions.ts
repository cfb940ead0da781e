import { dateParts, daysBetween, monthsBetween, TODAY } from '../logic/dates.js';
import {
  allOf,
  calculate,
  choose,
  equals,
  iterate,
  not,
  orElse,
  size,
  toNumber,
  total,
  truncate,
} from '../logic/operators.js';
import { DATE, NUMBER, TEXT } from '../logic/shape.js';
import {
  call,
  isLiteral,
  keysOf,
  list,
  literal,
  member,
  NULL,
  TRUE,
  Untranslatable,
  type Term,
} from '../logic/term.js';
import { isEmpty, numberOrZero } from './operators.js';

function numbersIn(args: readonly Term[]): Term {
  const [first = NULL] = args;
  if (args.length === 1 && first.shape.type === 'list') return iterate('map', first, toNumber);
  if (args.some(({ shape }) => shape.type === 'list')) throw new Untranslatable('it mixes lists and numbers');
  return list(args.map((each) => (each.shape.type === 'date' ? each : toNumber(each))));
}

const answered = (items: Term): Term => iterate('filter', items, (item) => not(equals(item, NULL)));

const average = (numbers: Term): Term =>
  orElse(calculate(total(numbers), '/', size(answered(numbers))), literal(0));

function asDate(term: Term): Term {
  if (term.shape.type === 'date' || term.shape.type === 'unknown') return term;
  if (/^\d{4}-\d\d-\d\d$/.test(String(term.value))) return { ...term, shape: DATE };
  throw new Untranslatable(`it reads a date from ${term.code}, which is no date field`);
}

function dateDiff(from: Term, to: Term, unit: unknown): Term {
  if (unit === 'days') return call('abs', NUMBER, daysBetween(from, to));
  if (unit === 'months') return monthsBetween(from, to);
  if (unit !== 'years') throw new Untranslatable('it counts in parts of a day');
  return to === TODAY
    ? call('yearsSince', NUMBER, from)
    : truncate(calculate(monthsBetween(from, to), '/', literal(12)));
}

/**
 * `sumInArray({rows}, 'sum', {kind} = 'a')` and its like.
 * @param passes Translates the condition for a row.
 */
export function inArray(
  name: string,
  rows: Term,
  column: string,
  passes: (row: Term) => Term = () => TRUE,
): Term {
  const cell = (row: Term): Term => member(row, column);
  const counts = (row: Term): Term => allOf([not(isEmpty(cell(row))), passes(row)]);
  const items = rows.shape.keys ? list(keysOf(rows)) : rows;
  if (rows.shape.keys) items.shape = { ...items.shape, item: rows.shape.keys.values().next().value };
  if (name === 'count') return size(iterate('filter', items, counts));
  const kept = iterate('filter', items, passes);
  const numbers = iterate('map', kept.operands[2]?.value === true ? items : kept, (row) =>
    toNumber(cell(row)),
  );
  return name === 'avg' ? average(numbers) : call(name, NUMBER, numbers);
}

/** @throws Untranslatable for a function of the host's, or one that reads the survey itself. */
export function callFunction(name: string, args: readonly Term[]): Term {
  const [first = NULL, second, third] = args;
  const date = (): Term => (args.length ? asDate(first) : TODAY);
  switch (name) {
    case 'iif':
      return choose(first, second ?? NULL, third ?? NULL);
    case 'sum':
      return total(numbersIn(args));
    case 'min':
    case 'max':
      return call(name, first.shape.type === 'date' ? DATE : NUMBER, numbersIn(args));
    case 'avg':
      return average(numbersIn(args));
    case 'count':
      return size(args.length === 1 && first.shape.type === 'list' ? first : answered(list(args)));
    case 'round':
      return call('round', NUMBER, toNumber(first), ...args.slice(1, 2));
    case 'trunc': {
      if (second && !isLiteral(second)) break;
      const scale = literal(10 ** Number(second?.value ?? 0));
      return calculate(truncate(calculate(toNumber(first), '*', scale)), '/', scale);
    }
    case 'substring':
      return orElse(call('slice', TEXT, ...args), literal(''));
    case 'today':
      return args.length ? call('addDays', DATE, TODAY, numberOrZero(first)) : TODAY;
    case 'currentDate':
      return TODAY;
    case 'getDate':
      return asDate(first);
    case 'currentYear':
    case 'getYear':
      return dateParts(date()).year;
    case 'year':
    case 'month':
    case 'day':
      return dateParts(orElse(date(), TODAY))[name];
    case 'weekday':
      return dateParts(orElse(date(), TODAY)).weekday;
    case 'age':
      return dateDiff(asDate(first), TODAY, second?.value ?? 'years');
    case 'dateDiff':
      return dateDiff(asDate(first), asDate(second ?? NULL), third?.value ?? 'days');
    case 'diffDays':
      return orElse(dateDiff(asDate(first), asDate(second ?? NULL), 'days'), literal(0));
    case 'dateAdd': {
      const unit = third?.value ?? 'days';
      const amount = calculate(toNumber(second ?? NULL), '*', literal(unit === 'years' ? 12 : 1));
      if (unit === 'days') return call('addDays', DATE, asDate(first), amount);
      if (unit === 'months' || unit === 'years') return call('addMonths', DATE, asDate(first), amount);
    }
  }
  throw new Untranslatable(`an expression has nothing like its ${name}()`);
}
