import { own, put, type Data } from '../../expression/values.js';
import { checkAnswer } from '../check-answer.js';
import { draftKey, type Memory } from '../facts.js';
import { givenAgain } from '../held-secrets.js';
import type { Plan } from '../moves.js';
import type { Position } from '../position.js';
import { returnTo } from '../rewind.js';
import { lostSecret } from '../secrets.js';
import type { Turn } from '../turn.js';
import { SecretNeeded, wantedBy } from './ask-again.js';
import { planFailure } from './failure.js';
import { demand, gapsIn, hasField, unanswered } from './missing-secrets.js';
import { perform } from './perform.js';
import { isRepeatable, Site } from './site.js';

/** Takes only the secrets of an answer, and of its call if that may run again, and returns to the task that needed them. */
export async function resupply(turn: Turn, output: Data): Promise<Plan> {
  const { secrets: typed } = await checkAnswer(turn.scene, output);
  const { scene } = turn;
  const { position, facts, alias = '' } = scene;
  const { from, step } = position.last as NonNullable<Position['last']>;
  const { memory } = facts;
  const withGiven = (secrets: Data): Memory['asked'] =>
    new Map(memory.asked).set(draftKey(facts, alias), secrets);
  const { call } = new Site(position, facts, alias, 'onSubmit');
  const result = call.secret ? call.saveAs : undefined;
  const wanted = wantedBy.get(step);
  if (wanted !== undefined && wanted !== result) await demand(typed, wanted, scene);

  // What was typed under the name of the call's result does not stand for that result.
  const whole = Object.entries(typed ?? {}).filter(([name]) => !gapsIn(typed, name, scene).length);
  const given = Object.fromEntries(
    [...Object.entries(givenAgain(facts, alias)), ...whole].filter(([name]) => name !== result),
  );
  if (result !== undefined && isRepeatable(call)) {
    const field =
      own(typed, result) ?? ((await hasField(output, result, scene)) ? lostSecret(alias) : undefined);
    // The run does not keep what was typed until the call has accepted it.
    const asked = withGiven(field === undefined ? given : { ...given, [result]: field });
    const site = new Site(position, { ...facts, memory: { ...memory, asked } }, alias, 'onSubmit');
    try {
      put(given, result, (await perform(site, turn)) ?? null);
    } catch (thrown) {
      if (thrown instanceof SecretNeeded && thrown.lost.alias === alias) {
        if (thrown.lost.name === result) throw unanswered([result], scene);
        await demand(typed, thrown.lost.name, scene);
      }
      return planFailure(turn, site, thrown);
    }
  }
  turn.goOn();
  // If this visit has not brought what was wanted, neither will another.
  memory.asked = withGiven(wanted === undefined ? given : { [wanted]: lostSecret(alias), ...given });
  return { kind: 'next', position: returnTo(from, step), recording: turn.engine.recording };
}
