import { isTruthy } from '../../../expression/values.js';
import { BOOLEAN, listShape, NUMBER, TEXT, UNKNOWN } from './shape.js';
import {
  binary,
  call,
  commonShape,
  FALSE,
  isLiteral,
  list,
  literal,
  named,
  negation,
  NULL,
  partsOf,
  ternary,
  TRUE,
  type Term,
} from './term.js';

// Each of these means what our operator means, and writes it as a person would.

type Pair = readonly [Term, Term];
type Triple = readonly [Term, Term, Term];

export function not(term: Term): Term {
  const test = asCondition(term);
  if (isLiteral(test)) return literal(!test.value);
  const [left, right] = test.operands as Pair;
  if (test.operator === '==') return binary(left, '!=', right, BOOLEAN);
  if (test.operator === '!=') return binary(left, '==', right, BOOLEAN);
  return test.operator === '!' && left.shape === BOOLEAN ? left : negation(test, BOOLEAN);
}

/** True or false, and nothing else. */
export const asBoolean = (term: Term): Term => (term.shape === BOOLEAN ? term : not(not(term)));

export function and(left: Term, right: Term): Term {
  if (isLiteral(left)) return left.value ? right : left;
  return left.code === right.code ? left : binary(left, '&&', right, commonShape([left, right]));
}

export function or(left: Term, right: Term): Term {
  if (isLiteral(left)) return left.value ? left : right;
  if (left.code === right.code) return left;
  const [before, last] = left.operator === '||' ? (left.operands as Pair) : [undefined, left];
  const [first, second] = [choicesOf(last), choicesOf(right)];
  if (!first || first.subject.code !== second?.subject.code)
    return binary(left, '||', right, commonShape([left, right]));
  const merged = oneOf(first.subject, [...first.values, ...second.values]);
  return before ? or(before, merged) : merged;
}

function choicesOf({ operator, operands }: Term): { subject: Term; values: unknown[] } | undefined {
  const [subject, other] = operands as Pair;
  const items = operator === '==' ? [other] : operator === 'in' && other.operator === '[]' && other.operands;
  return items && items.every(isLiteral) ? { subject, values: items.map(({ value }) => value) } : undefined;
}

export const allOf = (terms: readonly Term[]): Term =>
  terms.map(asCondition).reduce((all, term) => (isLiteral(term) ? and(term, all) : and(all, term)), TRUE);

export const anyOf = (terms: readonly Term[]): Term =>
  terms.map(asCondition).reduce((any, term) => (isLiteral(term) ? or(term, any) : or(any, term)), FALSE);

export function orElse(term: Term, fallback: Term): Term {
  if (isLiteral(term)) return term.value === null ? fallback : term;
  if (term.operator === '??' && isLiteral(term.operands[1] as Term)) return term;
  return fallback.value === null ? term : binary(term, '??', fallback, commonShape([term, fallback]));
}

export function choose(condition: Term, yes: Term, no: Term): Term {
  const test = asCondition(condition);
  if (isLiteral(test)) return test.value ? yes : no;
  const decided = (term: Term, branch: number): Term =>
    term.operator === '?:' && term.operands[0]?.code === test.code ? (term.operands[branch] as Term) : term;
  const [ifSo, ifNot] = [decided(yes, 1), decided(no, 2)];
  if (ifSo.code === ifNot.code) return ifSo;
  return test.operator === '!' ? ternary(test.operands[0] as Term, ifNot, ifSo) : ternary(test, ifSo, ifNot);
}

/** The shortest term that is true and false when this one is. */
export function asCondition(term: Term): Term {
  const [first, second, third] = term.operands as Triple;
  switch (term.operator) {
    case 'literal':
      return literal(isTruthy(term.value));
    case '&&':
      return allOf(term.operands);
    case '||':
      return anyOf(term.operands);
    case '!':
      return first.operator === '!' ? (first.operands[0] as Term) : term;
    case '==':
      return second.value === true && first.shape.type === 'boolean' ? first : term;
    case '!=':
      return second.value === true && first.shape.type === 'boolean' ? not(first) : term;
    case '?:': {
      const [yes, no] = [asCondition(second), asCondition(third)];
      if (isLiteral(yes)) return yes.value ? anyOf([first, no]) : allOf([not(first), no]);
      if (isLiteral(no)) return no.value ? anyOf([not(first), yes]) : allOf([first, yes]);
      return choose(first, yes, no);
    }
    default:
      return term;
  }
}

export function equals(left: Term, right: Term): Term {
  if (!isLiteral(left)) return binary(left, '==', right, BOOLEAN);
  return isLiteral(right) ? literal(left.value === right.value) : binary(right, '==', left, BOOLEAN);
}

export function isIn(part: Term, whole: Term): Term {
  if (whole.value === null) return FALSE;
  const isConstant = whole.operator === '[]' && whole.operands.every(isLiteral);
  if (!isConstant) return binary(part, 'in', whole, BOOLEAN);
  const values = whole.operands.map(({ value }) => value);
  return oneOf(part, values);
}

export function oneOf(term: Term, values: readonly unknown[]): Term {
  if (isLiteral(term)) return literal(values.includes(term.value));
  const items = [...new Set(values)].map(literal);
  if (items.length > 1) return binary(term, 'in', list(items), BOOLEAN);
  return items[0] ? equals(term, items[0]) : FALSE;
}

/**
 * A test of a value that has options, by trying each of them now. So it is exact, however the source coerces.
 * @param holds Gets `undefined` for no answer.
 * @returns Nothing if the value has no options, or if no answer could change the result.
 */
export function byOptions(term: Term, holds: (value: unknown) => boolean): Term | undefined {
  const { options = [] } = term.shape;
  if (options.some((option) => typeof option === 'object')) return undefined;
  const unanswered = holds(undefined);
  const others = options.filter((option) => holds(option) !== unanswered);
  if (!others.length) return undefined;
  return unanswered ? not(oneOf(term, others)) : oneOf(term, others);
}

export type Ordering = '<' | '<=' | '>' | '>=';

export const ORDERINGS: Readonly<Record<Ordering, (a: number, b: number) => boolean>> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

export function order(left: Term, operator: Ordering, right: Term): Term {
  if (left.value === null || right.value === null) return FALSE;
  if (typeof left.value === 'number' && typeof right.value === 'number')
    return literal(ORDERINGS[operator](left.value, right.value));
  return binary(left, operator, right, BOOLEAN);
}

export type Arithmetic = '+' | '-' | '*' | '/' | '%';

export function calculate(left: Term, operator: Arithmetic, right: Term): Term {
  if (left.value === null || right.value === null) return NULL;
  const neutral = operator === '+' || operator === '-' ? 0 : operator === '%' ? NaN : 1;
  if (right.value === neutral) return left;
  if (left.value === neutral && (operator === '+' || operator === '*')) return right;
  const [a, b] = [left.value, right.value] as [number, number];
  if (Number.isInteger(a) && Number.isInteger(b) && operator !== '/' && operator !== '%')
    return literal(operator === '+' ? a + b : operator === '-' ? a - b : a * b);
  const addends = operator === '+' && [addendsOf(left), addendsOf(right)];
  if (addends && addends[0] && addends[1]) return total(list([...addends[0], ...addends[1]]));
  return binary(left, operator, right, NUMBER);
}

/** `(a ?? 0) + (b ?? 0)` reads better as `sum([a, b])`. */
function addendsOf({ operator, operands }: Term): readonly Term[] | undefined {
  const [first, second] = operands as Pair;
  if (operator === 'sum') return first.operator === '[]' ? first.operands : undefined;
  return (operator === '??' || operator === '||') && second.value === 0 ? [first] : undefined;
}

export const total = (numbers: Term): Term => call('sum', NUMBER, numbers);

export function size(term: Term): Term {
  if (term.operator === '[]') return literal(term.operands.length);
  return isLiteral(term) ? literal([...String(term.value ?? '')].length) : call('size', NUMBER, term);
}

export function toNumber(term: Term): Term {
  if (term.shape.type === 'number' || term.value === null) return term;
  if (isLiteral(term)) return literal(term.value === '' ? null : Number(term.value));
  const [first, second, third] = term.operands as Triple;
  if (term.operator === '?:') return choose(first, toNumber(second), toNumber(third));
  if (term.operator === 'text' && first.shape.type === 'number') return first;
  return call('number', NUMBER, term);
}

/** A text, which for no answer is empty. */
export function toText(term: Term): Term {
  if (isLiteral(term)) return literal(String(term.value ?? ''));
  return term.shape === TEXT && ['+', 'text'].includes(term.operator) ? term : call('text', TEXT, term);
}

export function concatenate(left: Term, right: Term): Term {
  const [start, end] = [toText(left), toText(right)];
  if (isLiteral(start) && isLiteral(end)) return literal(`${start.value}${end.value}`);
  return start.value === '' ? end : end.value === '' ? start : binary(start, '+', end, TEXT);
}

const ITEM_NAMES = ['entry', 'each', 'inner', 'other'];
let depth = 0;

/** `any`, `all`, `map`, `filter` or `find`, with a name for the item that hides no other. */
export function iterate(name: string, items: Term, body: (item: Term) => Term): Term {
  const item = named(ITEM_NAMES[depth] ?? `entry${depth}`, items.shape.item ?? UNKNOWN);
  let result: Term;
  try {
    depth++;
    result = body(item);
  } finally {
    depth--;
  }
  if (name === 'map') {
    const facts = { type: result.shape.type, keys: result.shape.keys, options: result.shape.options };
    return result === item ? items : call(name, listShape(facts), items, item, result);
  }
  const shape = name === 'filter' ? listShape(item.shape) : name === 'find' ? item.shape : BOOLEAN;
  return call(name, shape, items, item, asCondition(result));
}

export const mentions = (term: Term, part: Term): boolean => partsOf(term).includes(part);

/** The results of nested `?:`, each with the condition under which it is the one. */
export function outcomesOf(term: Term, when: Term = TRUE): { when: Term; result: Term }[] {
  if (term.operator !== '?:') return [{ when, result: term }];
  const [test, yes, no] = term.operands as Triple;
  return [...outcomesOf(yes, allOf([when, test])), ...outcomesOf(no, allOf([when, not(test)]))];
}

/** `ok || 'Why not'` as `ok ? true : 'Why not'`. */
export function ternaryOfOr(term: Term): Term {
  const [left, right] = term.operands as Pair;
  return term.operator === '||' && right.shape.type === 'text' ? choose(left, TRUE, right) : term;
}

export const truncate = (number: Term): Term =>
  choose(order(number, '<', literal(0)), call('ceil', NUMBER, number), call('floor', NUMBER, number));
