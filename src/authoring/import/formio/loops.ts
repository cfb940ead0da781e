import { allOf, anyOf, calculate, choose, iterate, mentions, not, total } from '../logic/operators.js';
import { FALSE, literal, named, TRUE, Untranslatable, type Term } from '../logic/term.js';

/** What one round adds to a running total, if that is all that it does. */
function addedTo(running: Term, after: Term): Term | undefined {
  if (after === running) return literal(0);
  const [first, second, third] = after.operands as [Term, Term, Term];
  if (after.operator === '?:') {
    const [yes, no] = [addedTo(running, second), addedTo(running, third)];
    return yes && no && choose(first, yes, no);
  }
  if ((after.operator !== '+' && after.operator !== '-') || after.shape.type !== 'number') return undefined;
  const left = addedTo(running, first);
  if (left) return calculate(left, after.operator, second);
  const right = after.operator === '+' && addedTo(running, second);
  return right ? calculate(first, '+', right) : undefined;
}

/** When one round sets a variable to a constant, if that is all that it does. */
function setTo(running: Term, after: Term, constants: Map<string, Term>): Term {
  if (after === running) return FALSE;
  const [first, second, third] = after.operands as [Term, Term, Term];
  if (after.operator === '?:')
    return anyOf([choose(first, setTo(running, second, constants), setTo(running, third, constants))]);
  if (first === running && (after.operator === '||' || after.operator === '&&')) {
    const constant = after.operator === '||' ? TRUE : FALSE;
    constants.set(constant.code, constant);
    return constant === TRUE ? allOf([second]) : not(second);
  }
  constants.set(after.code, after);
  return TRUE;
}

/**
 * What a loop leaves in its variables. It may add to each, or set each to a constant.
 * @param round Gives the variables after one round, from the item and from what they held before.
 */
export function accumulate<Key>(
  items: Term,
  starts: ReadonlyMap<Key, Term>,
  round: (item: Term, before: ReadonlyMap<Key, Term>) => ReadonlyMap<Key, Term>,
): Map<Key, Term> {
  const running = new Map([...starts].map(([key, { shape }], index) => [key, named(`#${index}`, shape)]));
  const refuse = (): never => {
    throw new Untranslatable('its loop does more than add up or look for a row');
  };
  const independent = (term: Term): Term =>
    [...running.values()].some((each) => mentions(term, each)) ? refuse() : term;

  const end = (key: Key, start: Term): Term => {
    const before = running.get(key) as Term;
    let isSum = false;
    const constants = new Map<string, Term>();
    const parts = iterate('map', items, (item) => {
      const added = addedTo(before, round(item, running).get(key) as Term);
      isSum = added !== undefined;
      return added ? independent(added) : item;
    });
    if (isSum) return calculate(start, '+', total(parts));
    const found = iterate('any', items, (item) =>
      independent(setTo(before, round(item, running).get(key) as Term, constants)),
    );
    const [constant, other] = constants.values();
    return constant?.operator === 'literal' && !other ? choose(found, constant, start) : refuse();
  };
  return new Map([...starts].map(([key, start]) => [key, end(key, start)]));
}
