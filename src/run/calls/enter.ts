import { isRecord, own, put } from '../../expression/values.js';
import type { RunEnvironment } from '../trail/environment.js';
import type { Plan } from '../engine/moves.js';
import type { Place, Position } from '../trail/position.js';
import { isLost, lostSecret } from '../trail/secrets.js';
import type { Turn } from '../engine/turn.js';
import { planFailure } from './failure.js';
import { perform } from './perform.js';
import { Site } from './site.js';

/** The position with the result of its `onEnter` among the task's inputs. */
function withEntryResult({ position, origin, env, alias, call }: Site, result: unknown): Position {
  const { saveAs, secret } = call;
  const { secrets } = env.memory;
  if (saveAs === undefined) return position;
  if (secret) {
    const held = own(secrets, saveAs);
    // A visit for a lost secret replaces only its own stand-in, and a stand-in replaces no secret.
    const replaces = origin ? held === lostSecret(alias) : !isLost(result) || isLost(held);
    if (replaces || !Object.hasOwn(secrets, saveAs)) put(secrets, saveAs, result);
    return position;
  }
  const stored = position.inputs.get(alias);
  const inputs = Object.freeze({ ...(isRecord(stored) && stored), [saveAs]: result ?? null });
  return { ...position, inputs: position.inputs.with(alias, inputs) };
}

/** `onError` ends the visit. The nodes that had finished must not run again when the user comes back. */
function carryOver(site: Site): void {
  const { calls } = site.env.memory;
  const prefix = site.recordKey();
  for (const [key, record] of [...calls]) {
    if (key.startsWith(prefix)) calls.set(site.recordKey(key.slice(prefix.length), site.visit + 1), record);
  }
}

const entrySite = (position: Position, env: RunEnvironment): Site =>
  new Site(position, env, (position.place as Place).alias, 'onEnter');

export async function enter(turn: Turn): Promise<Plan> {
  const site = entrySite(turn.view.position, turn.view.env);
  try {
    const result = await perform(site, turn);
    return { position: withEntryResult(entrySite(turn.view.position, site.env), result) };
  } catch (thrown) {
    const plan = await planFailure(turn, site, thrown);
    if (!site.origin) carryOver(site);
    return plan;
  }
}

export async function recallEntry(position: Position, env: RunEnvironment): Promise<Position> {
  const site = entrySite(position, env);
  const { verifying } = env.options;
  if (!verifying) return withEntryResult(site, await perform(site));
  const { saveAs, secret } = site.call;
  if (saveAs === undefined || secret) return position;
  return withEntryResult(site, verifying.claim(saveAs, await perform(site).catch(() => null), site));
}
