import { and, asCondition, choose, not } from '../logic/operators.js';
import { isLiteral, literal, NULL, type Term } from '../logic/term.js';
import { arithmetic, compare, either, looselyEquals, strictlyEquals } from './javascript.js';
import { callLibrary, POSITION } from './library.js';

export function typeName(term: Term): Term | undefined {
  const { type } = term.shape;
  if (term.value === null) return literal('undefined');
  const name = { text: 'string', date: 'string', list: 'object' }[type as string] ?? type;
  return type === 'unknown'
    ? undefined
    : choose(strictlyEquals(term, NULL), literal('undefined'), literal(name));
}

export function operate(left: Term, operator: string, right: Term): Term | undefined {
  const asksIfFound = right.value === -1 || (right.value === 0 && (operator === '>=' || operator === '<'));
  if (left.shape === POSITION && !asksIfFound) return undefined;
  // As `typeof` and `indexOf` give it.
  const isChoiceOfConstants = left.operator === '?:' && left.operands.slice(1).every(isLiteral);
  if (isChoiceOfConstants && isLiteral(right) && /^[=!<>]/.test(operator)) {
    const [test, ...constants] = left.operands as [Term, Term, Term];
    const [yes, no] = constants.map((constant) => operate(constant, operator, right));
    return yes && no && asCondition(choose(test, yes, no));
  }
  switch (operator) {
    case '===':
      return strictlyEquals(left, right);
    case '!==':
      return not(strictlyEquals(left, right));
    case '==':
      return looselyEquals(left, right);
    case '!=':
      return not(looselyEquals(left, right));
    case '<':
    case '<=':
    case '>':
    case '>=':
      return compare(left, operator, right);
    case '+':
    case '-':
    case '*':
    case '/':
    case '%':
      return arithmetic(left, operator, right);
    case '**':
      return callLibrary('Math.pow', [left, right]);
    case '&':
    case '|':
      // Written by mistake for `&&` and `||`, which between comparisons comes to the same.
      if (left.shape.type !== 'boolean' || right.shape.type !== 'boolean') return undefined;
      return operator === '&' ? and(left, right) : either(left, right);
  }
}
