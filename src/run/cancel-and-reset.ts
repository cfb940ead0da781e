// The two moves that no guard is asked about, and that stop any other.
import type { Data } from '../expression/values.js';
import { nameOf } from './advance.js';
import { commit } from './commit.js';
import type { Engine } from './engine.js';
import { frozenData } from './freeze.js';
import type { Move } from './guards.js';
import type { Position } from './position.js';
import { ACCEPTED, type MoveResult, type Refusal } from './refusal.js';

export function cancel(engine: Engine): MoveResult | Promise<MoveResult> {
  const { scene } = engine;
  if (!scene || engine.mover.obstacle()) return (engine.mover.obstacle() as Refusal).result;
  engine.mover.abort();
  const position: Position = { ...scene.position, place: undefined, ending: { outcome: 'cancelled' } };
  engine.events.emit({ type: 'before-move', kind: 'cancel', from: scene.alias, to: nameOf(position) });
  return engine.mover.obstacle()?.result ?? commit(engine, { kind: 'cancel', position });
}

export function reset(engine: Engine, data: Data | undefined): MoveResult | Promise<MoveResult> {
  const { life, scene } = engine;
  if (life.disposed || !life.blueprint) return (engine.mover.obstacle() as Refusal).result;
  const journey = life.fresh({
    data: scene?.facts.given.data,
    resetData: data && frozenData(data, 'The starting data'),
  });
  const move: Move = { kind: 'reset', from: scene?.alias, to: nameOf(journey.position) };
  engine.events.emit({ type: 'before-move', ...move });
  return life.open(journey, move).then(() => ACCEPTED);
}
