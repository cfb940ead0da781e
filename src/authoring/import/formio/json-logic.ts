import { isList, isRecord } from '../../../expression/values.js';
import { and, asBoolean, choose, concatenate, isIn, iterate, not, orElse } from '../logic/operators.js';
import { NUMBER } from '../logic/shape.js';
import type { Site } from '../logic/site.js';
import { call, isLiteral, list, literal, NULL, Untranslatable, type Term } from '../logic/term.js';
import {
  arithmetic,
  asNumber,
  compare,
  either,
  INSTANT,
  looselyEquals,
  NOW,
  strictlyEquals,
  toInstant,
} from './javascript.js';
import { callLibrary, callMethod, readPath } from './library.js';
import { contextAt } from './script.js';
import { termOf, type Value } from './script-values.js';

function translate(rule: unknown, context: Value, site: Site): Term {
  if (isList(rule)) return list(rule.map((each) => translate(each, context, site)));
  if (!isRecord(rule)) return literal(rule);
  const [[operator, given] = ['', []], more] = Object.entries(rule);
  if (more) throw new Untranslatable('it gives an object');
  const rules = isList(given) ? given : [given];
  const at = (index: number): Term => translate(rules[index], context, site);
  const all = (): Term[] => rules.map((_, index) => at(index));
  const fold = (join: (left: Term, right: Term) => Term, terms = all()): Term =>
    terms.length ? terms.reduce(join) : NULL;
  const each = (name: string): Term => iterate(name, at(0), (item) => translate(rules[1], item, site));

  switch (operator) {
    case 'var': {
      const path = at(0);
      if (!isLiteral(path)) throw new Untranslatable('the name of its "var" is worked out');
      const [start = ''] = String(path.value ?? '').split('.');
      if ('entries' in context && ['component', 'form', 'instance', 'rowIndex', 'user'].includes(start))
        throw new Untranslatable(`it reads "${start}"`);
      return orElse(termOf(readPath(context, String(path.value ?? ''), site)), at(1));
    }
    case '===':
      return strictlyEquals(at(0), at(1));
    case '!==':
      return not(strictlyEquals(at(0), at(1)));
    case '==':
      return looselyEquals(at(0), at(1));
    case '!=':
      return not(looselyEquals(at(0), at(1)));
    case '!':
      return not(at(0));
    case '!!':
      return asBoolean(at(0));
    case 'and':
      return fold(and);
    case 'or':
      return fold(either);
    case 'if':
    case '?:': {
      const from = (index: number): Term =>
        index + 1 < rules.length ? choose(at(index), at(index + 1), from(index + 2)) : at(index);
      return from(0);
    }
    case '<':
    case '<=':
    case '>':
    case '>=': {
      const first = compare(orZero(at(0)), operator, orZero(at(1)));
      return rules.length > 2 && operator[0] === '<'
        ? and(first, compare(orZero(at(1)), operator, orZero(at(2))))
        : first;
    }
    case '+':
    case '*':
      return fold((left, right) => arithmetic(left, operator, right), all().map(asNumber));
    case '-':
      if (rules.length === 1) return arithmetic(orZero(at(0)), '*', literal(-1));
      return arithmetic(orZero(at(0)), operator, orZero(at(1)));
    case '/':
    case '%':
      return arithmetic(orZero(at(0)), operator, orZero(at(1)));
    case 'min':
    case 'max':
      return call(operator, NUMBER, ...all().map((term) => orZero(asNumber(term))));
    case 'cat':
      return all().reduce(concatenate, literal(''));
    case 'substr':
      return callMethod(at(0), 'substr', all().slice(1)) as Term;
    case 'in':
      return isIn(at(0), at(1));
    case 'some':
      return each('any');
    case 'none':
      return not(each('any'));
    case 'all':
      return and(asBoolean(at(0)), each('all'));
    case 'map':
    case 'filter':
      return each(operator);
    case 'reduce': {
      const step = (accumulator: Value = NULL, current: Value = NULL): Term =>
        translate(rules[1], { entries: new Map(Object.entries({ accumulator, current })) }, site);
      return callMethod(at(0), 'reduce', [step, at(2)]) as Term;
    }
    case 'getDate':
      return toInstant(at(0));
    case 'relativeMinDate':
      return call('addDays', INSTANT, NOW, arithmetic(at(0), '*', literal(-1)));
    case 'relativeMaxDate':
      return call('addDays', INSTANT, NOW, at(0));
  }
  const lodash = operator.startsWith('_') && callLibrary(`_.${operator.slice(1)}`, all(), site);
  if (lodash) return lodash;
  throw new Untranslatable(`an expression has nothing like its operation "${operator}"`);
}

/** A `var` that is missing gives `null`, which JavaScript takes as 0. */
const orZero = (term: Term): Term =>
  term.value === null || (term.shape.type === 'number' && ['.', 'name'].includes(term.operator))
    ? orElse(term, literal(0))
    : term;

/** @throws Untranslatable */
export const translateJsonLogic = (rule: unknown, site: Site): Term =>
  translate(rule, { entries: new Map(Object.entries(contextAt(site))) }, site);
