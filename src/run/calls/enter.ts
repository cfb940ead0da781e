import { isRecord, own, put } from '../../expression/values.js';
import type { Facts } from '../facts.js';
import type { Plan } from '../moves.js';
import type { Place, Position } from '../position.js';
import { isLost, lostSecret } from '../secrets.js';
import type { Turn } from '../turn.js';
import { planFailure } from './failure.js';
import { perform } from './perform.js';
import { Site } from './site.js';

/** The position with the result of its `onEnter` among the task's inputs. */
function withEntryResult({ position, origin, facts, alias, call }: Site, result: unknown): Position {
  const { saveAs, secret } = call;
  const { secrets } = facts.memory;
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
  const { calls } = site.facts.memory;
  const prefix = site.recordKey();
  for (const [key, record] of [...calls]) {
    if (key.startsWith(prefix)) calls.set(site.recordKey(key.slice(prefix.length), site.visit + 1), record);
  }
}

const entrySite = (position: Position, facts: Facts): Site =>
  new Site(position, facts, (position.place as Place).alias, 'onEnter');

export async function enter(turn: Turn): Promise<Plan> {
  const site = entrySite(turn.scene.position, turn.scene.facts);
  try {
    const result = await perform(site, turn);
    return { position: withEntryResult(entrySite(turn.scene.position, site.facts), result) };
  } catch (thrown) {
    const plan = await planFailure(turn, site, thrown);
    if (!site.origin) carryOver(site);
    return plan;
  }
}

export async function recallEntry(position: Position, facts: Facts): Promise<Position> {
  const site = entrySite(position, facts);
  const { verifying } = facts.options;
  if (!verifying) return withEntryResult(site, await perform(site));
  const { saveAs, secret } = site.call;
  if (saveAs === undefined || secret) return position;
  return withEntryResult(site, verifying.claim(saveAs, await perform(site).catch(() => null), site));
}
