// A prompt shows an earlier task only to take its secrets again. Its answer, and the trail, stay as they are.
import { isList, isRecord, mapValues, own, put, type Data } from '../../expression/values.js';
import { wordOf } from '../../format/messages.js';
import { withAnswer } from '../trail/advance.js';
import { checkAnswer, covers } from '../trail/check-answer.js';
import { originOf, withVisit, type Position, type Prompt, type Step } from '../trail/position.js';
import { Refusal } from '../trail/refusal.js';
import { answerAsGiven, asLost, hasLost, isLost, LOST, lostKeys, secretsNamedBy } from '../trail/secrets.js';
import { View } from '../trail/view.js';
import type { Detour } from './failure.js';
import { makeCall } from './hooks.js';
import { giveAgain, givenAgain } from './secrets.js';
import { Site, type CallMove } from './site.js';

/** The last prompt, and its task as it was when it gave its secrets. */
function promptOf({ position, env }: View): Prompt & { view: View; step: Step | undefined } {
  const prompt = position.visit?.prompts?.at(-1) as Prompt;
  const origin = withVisit(originOf(position, prompt.alias) as Position, { entered: true });
  return { ...prompt, view: new View(origin, env), step: position.answers.get(prompt.alias)?.step };
}

/** Fetches the secret result of the task's `onEnter` again. */
export async function enterPrompt(move: CallMove): Promise<Detour | undefined> {
  const { view, alias } = promptOf(move.view);
  const site = new Site(view.position, view.env, alias, 'onEnter');
  const outcome = await makeCall(site, move);
  if (!('result' in outcome)) return outcome;
  const names = Object.entries(view.position.entrySecrets ?? {}).filter(([, { source }]) => source === alias);
  // Under a changed definition the call may no longer give it.
  giveAgain(
    view.env,
    alias,
    Object.fromEntries(
      names.map(([name]) => [name, name === site.call.saveAs ? (outcome.result ?? null) : LOST]),
    ),
  );
}

/** An answer with what has been typed in place of each lost secret. One that is left empty stays lost. */
function withTyped(answer: unknown, typed: unknown): unknown {
  if (isLost(answer)) return typed == null || typed === '' ? answer : typed;
  if (isList(answer)) return answer.map((item, index) => withTyped(item, own(typed, index)));
  return isRecord(answer) ? mapValues(answer, (part, key) => withTyped(part, own(typed, key))) : answer;
}

/**
 * The secrets of an earlier answer, as far as they have been typed again.
 * @param needed The names of those that must be, even if their fields are optional.
 * @throws Refusal
 */
async function secretsOf(step: Step, view: View, typed: Data, needed: readonly unknown[]): Promise<Data> {
  const earlier = answerAsGiven({ ...step, secrets: step.secrets && (asLost(step.secrets) as Data) }, view);
  // The task may have lost a field since.
  const asked = lostKeys((await checkAnswer(view, earlier, () => false)).secrets);
  const answer = withTyped(earlier, typed) as Data;
  const { secrets = {} } = await checkAnswer(view, answer, (field) => covers(field, asked));

  const isGiven = (key: string): boolean => {
    const value = own(secrets, key) ?? key.split('.').reduce<unknown>(own, secrets);
    return value !== undefined && !hasLost(value);
  };
  const missing = asked.filter((key) => !isGiven(key) && needed.some((name) => covers(String(name), [key])));
  if (!missing.length) return secrets;
  const message = wordOf(view.env.options.messages, 'enterValue', 'Enter an answer.');
  throw new Refusal('invalid', message, {
    fieldErrors: Object.freeze(Object.fromEntries(missing.map((key) => [key, message]))),
  });
}

/** Takes the secrets of an answer, and fetches the secret result of its call again if that may run again. */
export async function answerPrompt(move: CallMove, typed: Data): Promise<Detour | undefined> {
  const { view, step, alias, name } = promptOf(move.view);
  const { call, seals } = new Site(view.position, view.env, alias, 'onSubmit');
  const result = call.secret ? call.saveAs : undefined;
  const refetches = step && result !== undefined && !seals;
  const needed = [
    ...(name === undefined || name === result ? [] : [name]),
    ...(refetches ? secretsNamedBy(call) : []),
  ];
  const secrets = step?.secrets ? await secretsOf(step, view, typed, needed) : {};

  // What was typed under the name of the call's result does not stand for that result.
  const given = Object.fromEntries(
    Object.entries(secrets).filter(([key, value]) => key !== result && !hasLost(value)),
  );
  if (refetches) {
    const site = new Site(withAnswer(view.position, { ...step, secrets }), view.env, alias, 'onSubmit');
    const outcome = await makeCall(site, move);
    if (!('result' in outcome)) return outcome;
    put(given, result, outcome.result ?? null);
  }
  // If this prompt has not brought what was wanted, neither will another.
  if (name !== undefined && !Object.hasOwn({ ...givenAgain(view.env, alias), ...given }, name))
    put(given, name, LOST);
  move.signal.throwIfAborted();
  giveAgain(view.env, alias, given);
}
