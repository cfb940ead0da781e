import type { Data } from '../../expression/values.js';
import type { Engine } from '../engine/engine.js';
import { frozenData } from '../trail/freeze.js';
import { looksAlike, reconcile } from './reconcile.js';
import type { Snapshot } from '../snapshot/snapshot.js';

function offer(engine: Engine, typed: Map<string, Data>): void {
  const drafts = engine.view?.env.memory.drafts;
  for (const [key, fields] of typed)
    drafts?.set(key, frozenData({ ...drafts.get(key), ...fields }, 'The draft'));
}

/**
 * Brings a run in line with what another tab or device has saved.
 * @param base This run as it was last saved or loaded, if it ever was.
 * @returns What counts as saved from now on; nothing if the run has been disposed of, and must give way.
 */
export async function catchUp(
  engine: Engine,
  theirs: Snapshot,
  base: Snapshot | undefined,
): Promise<Snapshot | undefined> {
  const { life, events, options } = engine;
  // The store could not be read at the start, when this run would have replaced that one.
  if (!base && options.discards?.(theirs)) return theirs;

  // The user may go on typing while the code for a replay comes, so that is waited for first.
  if (reconcile(life.snapshot(), theirs, base).follows) await life.loadReplay();
  const ours = life.snapshot();
  const { follows, typed } = reconcile(ours, theirs, base);
  if (!follows) {
    offer(engine, typed);
    for (let at: Engine | undefined = engine; at; at = at.child) if (!at.child) at.changed();
    return theirs;
  }
  // Only the start is waited for: the task's `onEnter` may come next, and that waits for the store.
  return new Promise((resolve, reject) => {
    const undo = events.on('start', () => {
      resolve(life.snapshot());
      offer(engine, typed);
    });
    life
      .resume(theirs, looksAlike(theirs, ours) ? undefined : 'caught-up')
      .then(() => resolve(undefined), reject)
      .finally(undo);
  });
}
