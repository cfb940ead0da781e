import {
  allOf,
  anyOf,
  byOptions,
  calculate,
  concatenate,
  equals,
  isIn,
  iterate,
  not,
  order,
  ORDERINGS,
  orElse,
  size,
  toNumber,
  toText,
  total,
  type Arithmetic,
  type Ordering,
} from '../logic/operators.js';
import { TEXT } from '../logic/shape.js';
import { call, FALSE, isLiteral, keysOf, literal, NULL, type Term } from '../logic/term.js';

// What SurveyJS's operators do, in terms of ours. They ignore case, read a text as a number where they can, and
// take what is missing as 0.

const isNumeric = (value: unknown): boolean =>
  typeof value === 'number' ||
  (typeof value === 'string' && value.trim() !== '' && Number.isFinite(Number(value)));

/** How an expression sees an answer. A leading zero keeps a numeral a text. */
const asSeen = (value: unknown): unknown =>
  isNumeric(value) && !/^0[^.]/.test(String(value)) ? Number(value) : value;

const folded = (value: unknown): string =>
  String(value ?? '')
    .trim()
    .toLowerCase();

export function areSame(answer: unknown, constant: unknown): boolean {
  const [a, b] = [asSeen(answer), constant];
  if (a == null || b == null || (typeof a === 'string' && typeof b === 'string'))
    return folded(a) === folded(b);
  if (typeof a === 'boolean' && typeof b === 'number') return Number(a) === b;
  return isNumeric(a) && isNumeric(b) ? Number(a) === Number(b) : folded(a) === folded(b);
}

const isList = ({ shape }: Term): boolean => shape.type === 'list';
const lower = (term: Term): Term =>
  isLiteral(term) ? literal(folded(term.value)) : call('lower', TEXT, term);
const itemsOf = (term: Term): readonly Term[] => (term.operator === '[]' ? term.operands : [term]);

export function isEmpty(term: Term): Term {
  if (isLiteral(term)) return literal(term.value === null || term.value === '');
  if (term.shape.keys) return allOf(keysOf(term).map(isEmpty));
  const mayBeFalsy =
    term.shape.options?.some((option) => !option) ?? !['text', 'date', 'list'].includes(term.shape.type);
  return mayBeFalsy ? equals(term, NULL) : not(term);
}

export function equal(left: Term, right: Term): Term {
  const isConstant = (term: Term): boolean => isLiteral(term) || term.operator === '[]';
  if (isConstant(left) && !isConstant(right)) return equal(right, left);
  if (right.value === null || right.value === '' || right.code === '[]') return isEmpty(left);
  if (isLiteral(left)) return literal(isLiteral(right) && areSame(left.value, right.value));
  if (isList(right) && (isList(left) || left.shape.type === 'unknown'))
    return allOf([equals(size(left), size(right)), contains(left, right)]);
  if (isList(left) !== isList(right) && right.shape.type !== 'unknown') return FALSE;

  if (isLiteral(right) && left.shape.options)
    return byOptions(left, (option) => areSame(option, right.value)) ?? equals(left, right);
  const types = [left.shape.type, right.shape.type];
  if (types[0] === 'number' && typeof right.value === 'string' && !isNumeric(right.value)) return FALSE;
  if (types.includes('date') || types.includes('boolean')) return equals(left, right);
  if (types.includes('number') || (isLiteral(right) && typeof asSeen(right.value) === 'number'))
    return equals(toNumber(left), toNumber(right));
  const isExact = isLiteral(right)
    ? !/\p{L}/u.test(String(right.value))
    : left.shape.options && right.shape.options;
  return isExact || !types.includes('text') ? equals(left, right) : equals(lower(left), lower(right));
}

export function compare(left: Term, operator: Ordering, right: Term): Term {
  const orEqual = operator.endsWith('=');
  if (left.value === null || right.value === null) return orEqual ? equal(left, right) : FALSE;
  if (isLiteral(right) && left.shape.type !== 'number') {
    const holds = (option: unknown): boolean =>
      option !== undefined && ORDERINGS[operator](asSeen(option) as number, right.value as number);
    const exact = byOptions(left, holds);
    if (exact) return exact;
  }
  const isTextual = (term: Term): boolean =>
    term.shape.type === 'date' ||
    term.shape.sortsAsText ||
    (typeof term.value === 'string' && !isNumeric(term.value));
  const [a, b] = isTextual(left) || isTextual(right) ? [left, right] : [toNumber(left), toNumber(right)];
  // Two questions with no answer are equal.
  const mayBothBeEmpty = orEqual && left.operator === '.' && right.operator === '.';
  return anyOf([order(a, operator, b), mayBothBeEmpty ? equals(left, right) : FALSE]);
}

function hasItem(items: Term, item: Term): Term {
  if (items.operator === '[]') return anyOf(items.operands.map((each) => equal(item, each)));
  const options = items.shape.item?.options;
  if (!isLiteral(item) || !options)
    return options ? isIn(item, items) : iterate('any', items, (each) => equal(each, item));
  const matching = options.filter((option) => areSame(option, item.value));
  return anyOf((matching.length ? matching.map(literal) : [item]).map((option) => isIn(option, items)));
}

export function contains(whole: Term, part: Term): Term {
  if (whole.value === null) return FALSE;
  if (isList(whole)) {
    const isWritten = part.operator === '[]' || !isList(part);
    return isWritten
      ? allOf(itemsOf(part).map((item) => hasItem(whole, item)))
      : iterate('all', part, (item) => hasItem(whole, item));
  }
  if (whole.shape.type === 'unknown' && !whole.shape.options)
    return allOf(itemsOf(part).map((item) => isIn(item, whole)));
  if (!itemsOf(part).every(isLiteral)) return isIn(lower(toText(part)), lower(whole));
  const text = folded(
    itemsOf(part)
      .map(({ value }) => value)
      .join(),
  );
  if (!text || isLiteral(whole)) return literal(text !== '' && folded(whole.value).includes(text));
  const exact = byOptions(whole, (option) => folded(option).includes(text));
  return exact ?? isIn(literal(text), whole.shape.type === 'number' ? toText(whole) : lower(whole));
}

export function anyOfThese(left: Term, right: Term): Term {
  if (!isList(left)) return isList(right) ? hasItem(right, left) : contains(right, left);
  if (right.operator !== '[]' && isList(right)) return iterate('any', right, (item) => hasItem(left, item));
  return anyOf(itemsOf(right).map((item) => hasItem(left, item)));
}

export function numberOrZero(term: Term): Term {
  const number = isList(term) ? total(iterate('map', term, toNumber)) : toNumber(term);
  const isNeverMissing = ['+', '-', '*', 'sum', 'size'].includes(number.operator);
  return isNeverMissing ? number : orElse(number, literal(0));
}

export function arithmetic(left: Term, operator: Arithmetic, right: Term): Term {
  const numeric = (): Term => calculate(numberOrZero(left), operator, numberOrZero(right));
  if (operator !== '+') return numeric();
  const isWords = ({ shape, operator: made }: Term): boolean =>
    shape.type === 'date' ||
    (shape.type === 'text' && (shape.options ? !shape.options.some(isNumeric) : made !== '.'));
  if (isWords(left) || isWords(right)) return concatenate(left, right);
  const isTyped = ({ shape }: Term): boolean => shape.type === 'text' && !shape.options;
  if (!isTyped(left) || !isTyped(right)) return numeric();
  // Only the answers can tell whether two text fields are added or joined.
  const [a, b] = [left, right].map((term) => toNumber(orElse(term, literal(0)))) as [Term, Term];
  return orElse(calculate(a, '+', b), concatenate(left, right));
}
