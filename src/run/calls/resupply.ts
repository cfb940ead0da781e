import { own, type Data } from '../../expression/values.js';
import { checkAnswer } from '../check-answer.js';
import { draftKey } from '../facts.js';
import { loserOf, secretsAt } from '../held-secrets.js';
import type { Plan } from '../moves.js';
import type { Position } from '../position.js';
import { returnTo } from '../rewind.js';
import type { Turn } from '../turn.js';
import { SecretNeeded, wantedBy } from './ask-again.js';
import { planFailure } from './failure.js';
import { demand, gapsIn } from './missing-secrets.js';
import { perform } from './perform.js';
import { isRepeatable, Site } from './site.js';

/** Takes only the secrets of an answer, and of its call if that may run again, and returns to the task that needed them. */
export async function resupply(turn: Turn, output: Data): Promise<Plan> {
  const { secrets: typed } = await checkAnswer(turn.scene, output);
  const { scene } = turn;
  const { position, facts, alias = '' } = scene;
  const { from, step } = position.last as NonNullable<Position['last']>;
  const { memory } = facts;
  const whole = Object.entries(typed ?? {}).filter(([name]) => !gapsIn(typed, name, scene).length);

  // The run does not keep what was typed until the call has accepted it.
  const trial = { ...memory, secrets: { ...memory.secrets, ...Object.fromEntries(whole) } };
  const site = new Site(position, { ...facts, memory: trial }, alias, 'onSubmit');
  const result = site.call.secret ? site.call.saveAs : undefined;
  const wanted = wantedBy.get(step);
  if (wanted !== undefined && wanted !== result) await demand(typed, wanted, scene);

  // What was typed under the name of the call's result does not stand for that result.
  let secrets = Object.fromEntries(whole.filter(([name]) => name !== result));
  if (result !== undefined && isRepeatable(site.call)) {
    try {
      secrets = { ...secrets, [result]: (await perform(site, turn)) ?? null };
    } catch (thrown) {
      if (thrown instanceof SecretNeeded && thrown.lost.alias === alias)
        await demand(typed, thrown.lost.name, scene);
      return planFailure(turn, site, thrown);
    }
  }
  turn.goOn();
  memory.secrets = { ...memory.secrets, ...secrets };
  const key = draftKey(facts, alias);
  const names = [...(memory.asked?.get(key) ?? []), ...Object.keys(secrets)];
  // If this visit has not brought what was wanted, neither will another.
  if (wanted !== undefined && loserOf(own(secretsAt(from, memory), wanted)) === alias) names.push(wanted);
  memory.asked = new Map(memory.asked).set(key, names);
  return { kind: 'next', position: returnTo(from, step), recording: turn.engine.recording };
}
