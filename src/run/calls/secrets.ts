// Which secrets a run holds at a position, and what a prompt for a lost one shows.
import { mapValues, own, type Data } from '../../expression/values.js';
import { draftKey } from '../snapshot/keys.js';
import type { RunEnvironment } from '../trail/environment.js';
import { originOf, type Answer, type Position, type Secret } from '../trail/position.js';
import { hasLost, LOST } from '../trail/secrets.js';
import { View } from '../trail/view.js';

export const givenAgain = (env: RunEnvironment, alias: string): Data =>
  env.memory.givenAgain.get(draftKey(env, alias)) ?? {};

const asGivenAgain = (env: RunEnvironment, name: string, { value, source }: Secret): Secret => ({
  source,
  value: hasLost(value) ? (own(givenAgain(env, source), name) ?? value) : value,
});

export function giveAgain(env: RunEnvironment, alias: string, secrets: Data): void {
  env.memory.givenAgain.set(draftKey(env, alias), { ...givenAgain(env, alias), ...secrets });
}

/**
 * By name: those of the standing answers, over the results of `onEnter` calls. Some may be lost.
 * @param forCall Whether one that a backend has refused counts as lost, so that it is asked for again.
 */
export function secretsAt(position: Position, env: RunEnvironment, forCall = false): Map<string, Secret> {
  const secrets = new Map<string, Secret>();
  const add = (name: string, secret: Secret): unknown => secrets.set(name, asGivenAgain(env, name, secret));
  for (const [name, secret] of Object.entries(position.entrySecrets ?? {})) add(name, secret);

  const answers: Answer[] = [];
  position.answers.forEach((answer) => answer.step.secrets && answers.push(answer));
  for (const { step, at } of answers.sort((a, b) => a.at.length - b.at.length)) {
    const refused = forCall && at.length >= position.sealedAt ? env.memory.refusedSecrets.get(step) : [];
    for (const [name, value] of Object.entries(step.secrets ?? {}))
      add(name, { value: refused?.includes(name) ? LOST : value, source: step.alias });
  }
  return secrets;
}

export function knownSecrets(position: Position, env: RunEnvironment): Data {
  const known = [...secretsAt(position, env)].filter(([, { value }]) => !hasLost(value));
  return Object.fromEntries(known.map(([name, { value }]) => [name, value]));
}

/** The earlier task that the last prompt at a position shows, as it was built when it gave its secrets. */
export function promptView(position: Position, env: RunEnvironment, earlier?: View): View | undefined {
  const { visit, length, answers } = position;
  const prompts = visit?.prompts ?? [];
  const prompt = prompts.at(-1);
  const origin = prompt && originOf(position, prompt.alias);
  if (!origin) return undefined;
  const { alias, inputs } = prompt;
  // The secret result of its `onEnter` is fetched again before it shows.
  const fetches = Object.entries(origin.entrySecrets ?? {}).some(
    ([name, { value, source }]) =>
      source === alias && hasLost(value) && !Object.hasOwn(givenAgain(env, alias), name),
  );
  const shown: Position = {
    ...origin,
    // A Redirect tells one visit from another by this.
    length: length + prompts.length,
    inputs: inputs === undefined ? origin.inputs : origin.inputs.with(alias, inputs),
    entrySecrets: mapValues(origin.entrySecrets ?? {}, (secret, name) => asGivenAgain(env, name, secret)),
    visit: { entered: !fetches, asksFor: answers.get(alias)?.step.secrets ?? {} },
  };
  return new View(shown, env, earlier);
}
