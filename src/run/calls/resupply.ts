import { own, put, type Data } from '../../expression/values.js';
import { checkAnswer } from '../trail/check-answer.js';
import { draftKey, type Memory } from '../trail/environment.js';
import { givenAgain } from '../trail/held-secrets.js';
import type { Plan } from '../engine/moves.js';
import type { Position } from '../trail/position.js';
import { returnTo } from '../trail/back.js';
import { lostSecret } from '../trail/secrets.js';
import type { Turn } from '../engine/turn.js';
import { SecretNeeded, wantedBy } from './ask-again.js';
import { planFailure } from './failure.js';
import { demand, gapsIn, hasField, unanswered } from './missing-secrets.js';
import { perform } from './perform.js';
import { isRepeatable, Site } from './site.js';

/** Takes only the secrets of an answer, and of its call if that may run again, and returns to the task that needed them. */
export async function resupply(turn: Turn, output: Data): Promise<Plan> {
  const { secrets: typed } = await checkAnswer(turn.view, output);
  const { view } = turn;
  const { position, env, alias = '' } = view;
  const { from, step } = position.last as NonNullable<Position['last']>;
  const { memory } = env;
  const withGiven = (secrets: Data): Memory['asked'] =>
    new Map(memory.asked).set(draftKey(env, alias), secrets);
  const { call } = new Site(position, env, alias, 'onSubmit');
  const result = call.secret ? call.saveAs : undefined;
  const wanted = wantedBy.get(step);
  if (wanted !== undefined && wanted !== result) await demand(typed, wanted, view);

  // What was typed under the name of the call's result does not stand for that result.
  const whole = Object.entries(typed ?? {}).filter(([name]) => !gapsIn(typed, name, view).length);
  const given = Object.fromEntries(
    [...Object.entries(givenAgain(env, alias)), ...whole].filter(([name]) => name !== result),
  );
  if (result !== undefined && isRepeatable(call)) {
    const field =
      own(typed, result) ?? ((await hasField(output, result, view)) ? lostSecret(alias) : undefined);
    // The run does not keep what was typed until the call has accepted it.
    const asked = withGiven(field === undefined ? given : { ...given, [result]: field });
    const site = new Site(position, { ...env, memory: { ...memory, asked } }, alias, 'onSubmit');
    try {
      put(given, result, (await perform(site, turn)) ?? null);
    } catch (thrown) {
      if (thrown instanceof SecretNeeded && thrown.lost.alias === alias) {
        if (thrown.lost.name === result) throw unanswered([result], view);
        await demand(typed, thrown.lost.name, view);
      }
      return planFailure(turn, site, thrown);
    }
  }
  turn.goOn();
  // If this visit has not brought what was wanted, neither will another.
  memory.asked = withGiven(wanted === undefined ? given : { [wanted]: lostSecret(alias), ...given });
  return { kind: 'next', position: returnTo(from, step), recording: turn.engine.recording };
}
