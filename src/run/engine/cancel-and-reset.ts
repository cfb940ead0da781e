// The two moves that no guard is asked about, and that stop any other.
import type { Data } from '../../expression/values.js';
import { nameOf } from '../trail/advance.js';
import { commit } from './commit.js';
import type { Engine } from './engine.js';
import { frozenData } from '../trail/freeze.js';
import type { Move } from './guards.js';
import type { Position } from '../trail/position.js';
import { ACCEPTED, type MoveResult, type Refusal } from '../trail/refusal.js';

export function cancel(engine: Engine): MoveResult | Promise<MoveResult> {
  const { view } = engine;
  if (!view || engine.mover.obstacle()) return (engine.mover.obstacle() as Refusal).result;
  engine.mover.abort();
  const position: Position = { ...view.position, place: undefined, ending: { outcome: 'cancelled' } };
  engine.events.emit({ type: 'before-move', kind: 'cancel', from: view.alias, to: nameOf(position) });
  return engine.mover.obstacle()?.result ?? commit(engine, { kind: 'cancel', position });
}

export function reset(engine: Engine, data: Data | undefined): MoveResult | Promise<MoveResult> {
  const { life, view } = engine;
  if (life.disposed || !life.blueprint) return (engine.mover.obstacle() as Refusal).result;
  const journey = life.fresh({
    data: view?.env.given.data,
    resetData: data && frozenData(data, 'The starting data'),
  });
  const move: Move = { kind: 'reset', from: view?.alias, to: nameOf(journey.position) };
  engine.events.emit({ type: 'before-move', ...move });
  return life.open(journey, move).then(() => ACCEPTED);
}
