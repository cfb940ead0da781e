import { BUILT_IN_FUNCTIONS, RARE_FUNCTIONS } from '../expression/functions.js';
import { boundName, ITERATORS, type CallNode } from '../expression/syntax.js';
import { own } from '../expression/values.js';
import type { Checker } from './checker.js';
import { Names } from './names.js';
import { expressionPart } from './expression-part.js';

/** Checks that a function in an expression exists, and gets the arguments it takes. */
export function checkFunctionCall(call: CallNode, checker: Checker): void {
  const { name } = call.callee;
  const { functions, unknown } = checker.findings.host;
  // A host that is not known yet may have a function of a name that became built in later.
  if (own(functions, name) || (unknown && (name === 'find' || own(RARE_FUNCTIONS, name) !== undefined)))
    return;

  const iterates = ITERATORS.includes(name);
  const parameters = iterates ? 'list, item, expression' : own(BUILT_IN_FUNCTIONS, name)?.parameters;
  if (parameters === undefined) {
    if (unknown) return;
    const known = new Names([...Object.keys({ ...BUILT_IN_FUNCTIONS, ...functions }), ...ITERATORS]);
    return checker.error('bad-expression', `There is no function "${name}". ${checker.suggest(known, name)}`);
  }

  const named = parameters ? parameters.split(',').length : 0;
  const least = named - (parameters.match(/\?/g)?.length ?? 0);
  const most = parameters.endsWith('...') ? Infinity : named;
  const [first, second] = call.arguments;
  const { length } = call.arguments;
  if (length < least || length > most || (iterates && !boundName(call))) {
    checker.error('bad-expression', `Call "${name}" as ${name}(${parameters}).`);
  } else if (name === 'completed' && first?.type === 'Literal') {
    checker.target(first.value);
  } else if (name === 'matches' && second?.type === 'Literal') {
    checker.attempt('bad-expression', () => expressionPart.loaded?.readPattern(String(second.value)));
  }
}
