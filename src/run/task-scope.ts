import { fill } from '../expression/fill.js';
import type { TaskScope } from '../format/task-logic.js';
import { stands } from './answers.js';
import { tryAdvance } from './estimate.js';
import { dataAt, inputsAt, scopeAt, type Facts } from './facts.js';
import { asksForSecret, type Position } from './position.js';
import { resolveRoute } from './routes.js';

/** What the logic of the task at a position may know. Each one has a fresh budget for its expressions. */
export function taskScope(position: Position, facts: Facts, alias: string): TaskScope {
  const expressions = scopeAt(position, facts, alias);
  return {
    alias,
    data: dataAt(position, facts),
    context: facts.context,
    inputs: inputsAt(position, facts, alias),
    evaluate: (expression) => expressions.evaluate(expression),
    test: (condition) => expressions.test(condition),
    fill: (value) => fill(value, expressions),
    expressions,
    targets: facts.definition.targets,
    slots: facts.definition.instance(alias).slots,
    usecaseName: facts.definition.usecase.name,
    messages: facts.options.messages,
    verifying: Boolean(facts.options.verifying),

    sideTrip(route, input) {
      const landing = tryAdvance(position, { kind: 'goTo', alias, route, input }, facts, expressions);
      const target = landing && resolveRoute(route, expressions, facts.definition, alias);
      const finished = (position.finishedTrips.get(alias) ?? []).filter(
        ({ trip, answer }) => trip.target === target && stands(position, answer),
      );
      return {
        target,
        empty: asksForSecret(position) || (target !== alias && landing?.place === position.place),
        finishedWith: finished.map(({ trip }) => trip.input),
      };
    },
  };
}
