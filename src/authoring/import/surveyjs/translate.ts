import { own } from '../../../expression/values.js';
import { allOf, anyOf, not, type Arithmetic, type Ordering } from '../logic/operators.js';
import { NUMBER } from '../logic/shape.js';
import { call, list, literal, NULL, Untranslatable, type Term } from '../logic/term.js';
import { callFunction, inArray } from './functions.js';
import { anyOfThese, arithmetic, compare, contains, equal, isEmpty, numberOrZero } from './operators.js';
import { parseExpression, type Syntax } from './parse.js';

/** Gives the term for the name in a pair of braces; in a function's condition, for a row. */
export type Lookup = (name: string, row?: Term) => Term;

const OPERATORS: Readonly<Record<string, (left: Term, right: Term) => Term>> = {
  or: (left, right) => anyOf([left, right]),
  and: (left, right) => allOf([left, right]),
  '!': not,
  empty: isEmpty,
  notempty: (term) => not(isEmpty(term)),
  '==': equal,
  '!=': (left, right) => not(equal(left, right)),
  contains,
  allof: contains,
  notcontains: (left, right) => not(contains(left, right)),
  anyof: anyOfThese,
  noneof: (left, right) => not(anyOfThese(left, right)),
  '^': (left, right) => call('pow', NUMBER, numberOrZero(left), numberOrZero(right)),
};

function translate(syntax: Syntax, lookup: Lookup): Term {
  if (syntax.kind === 'constant') return literal(syntax.value);
  if (syntax.kind === 'variable') return lookup(syntax.name);
  if (syntax.kind === 'list') return list(syntax.items.map((item) => translate(item, lookup)));
  const { kind, name, operands } = syntax;
  const [, aggregate] = /^(sum|min|max|count|avg)InArray$/.exec(name) ?? [];
  const args = (aggregate ? operands.slice(0, 2) : operands).map((operand) => translate(operand, lookup));
  const [left = NULL, right = NULL] = args;
  if (aggregate) {
    const [, , written, more] = operands;
    const text = written?.kind === 'constant' ? String(written.value) : undefined;
    if (more || typeof right.value !== 'string' || (text && !/[{}<>=!]/.test(text)))
      throw new Untranslatable(`its ${name}() names another column to give`);
    const condition = text ? parseExpression(text) : written;
    return inArray(
      aggregate,
      left,
      right.value,
      condition && ((row) => translate(condition, (inner) => lookup(inner, row))),
    );
  }
  if (kind === 'call') return callFunction(name, args);
  const operator = own(OPERATORS, name);
  if (operator) return operator(left, right);
  return /[<>]/.test(name)
    ? compare(left, name as Ordering, right)
    : arithmetic(left, name as Arithmetic, right);
}

/** @throws Untranslatable */
export const translateExpression = (text: string, lookup: Lookup): Term =>
  translate(parseExpression(text), lookup);
