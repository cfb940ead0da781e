import { fill } from '../../expression/fill.js';
import { own, put, type Data } from '../../expression/values.js';
import type { TaskScope } from '../../format/task-logic.js';
import { stands } from './answers.js';
import { tryAdvance } from './estimate.js';
import { inputsAt, scopeAt, type RunEnvironment } from './environment.js';
import type { Position } from './position.js';
import { resolveRoute } from './routes.js';
import { hasLost } from './secrets.js';

function entrySecretOf({ entrySecrets = {} }: Position, alias: string): Data | undefined {
  const found = Object.entries(entrySecrets).find(([, { source }]) => source === alias);
  return found && !hasLost(found[1].value) ? { [found[0]]: found[1].value } : undefined;
}

function replacedBy(position: Position, env: RunEnvironment, alias: string): Data | undefined {
  const answer = position.answers.get(alias);
  if (!answer) return undefined;
  const { output = {}, clears = [] } = answer.step;
  const saveAs = own(env.definition.instance(alias).onSubmit, 'saveAs');
  const replaced: Data = {};
  for (const key of [...Object.keys(output), ...clears]) {
    let write = position.writes.get(key);
    if (key === saveAs || write?.answer !== answer) continue;
    while (write && (write.answer === answer || !stands(position, write.answer))) write = write.under;
    const given = env.updates.values.get(key)?.value ?? own(env.startingData, key);
    put(replaced, key, (write ? own(write.answer.step.output, key) : given) ?? null);
  }
  return replaced;
}

/** Few tasks read all of `data`. One getter for all scopes is far cheaper than one for each. */
const DATA: PropertyDescriptor = {
  enumerable: true,
  get(this: TaskScope) {
    return this.expressions.read('data');
  },
};

/** What the logic of the task at a position may know. Each one has a fresh budget for its expressions. */
export function taskScope(position: Position, env: RunEnvironment, alias: string): TaskScope {
  const expressions = scopeAt(position, env, alias);
  const scope: Omit<TaskScope, 'data'> = {
    alias,
    context: env.context,
    inputs: inputsAt(position, env, alias),
    evaluate: (expression) => expressions.evaluate(expression),
    test: (condition) => expressions.test(condition),
    fill: (value) => fill(value, expressions),
    expressions,
    targets: env.definition.targets,
    slots: env.definition.instance(alias).slots,
    usecaseName: env.definition.usecase.name,
    fields: env.options.fields,
    messages: env.options.messages,
    verifying: Boolean(env.verifier),
    entrySecret: entrySecretOf(position, alias),

    replaced: () => replacedBy(position, env, alias),
    sideTrip(route, input) {
      const landing = tryAdvance(position, { kind: 'goTo', alias, route, input }, env, expressions);
      const target = landing && resolveRoute(route, expressions, env.definition, alias);
      const finished = (position.finishedTrips.get(alias) ?? []).filter(
        ({ trip, answer }) => trip.target === target && stands(position, answer),
      );
      return {
        target,
        empty: target !== alias && landing?.place === position.place,
        finishedWith: finished.map(({ trip }) => trip.input),
      };
    },
  };
  return Object.defineProperty(scope, 'data', DATA) as TaskScope;
}
