import { messageOf } from '../../expression/values.js';
import type { Engine } from '../engine/engine.js';
import type { Journey } from './journey.js';
import { readSnapshot } from '../snapshot/read-snapshot.js';
import { resumeJourney } from './resume.js';
import type { Snapshot } from '../snapshot/snapshot.js';

/** Where a snapshot puts a run. One that cannot be used is reported, and gives nothing. */
export function journeyFrom(
  snapshot: unknown,
  { parent, life, events }: Engine,
): Promise<Journey> | undefined {
  let saved: Snapshot;
  try {
    saved = parent ? (snapshot as Snapshot) : readSnapshot(snapshot, life.blueprint?.definition.usecase.id);
  } catch (cause) {
    const message = `The snapshot cannot be used, so the run starts afresh: ${messageOf(cause)}`;
    events.emit({ type: 'error', phase: 'start', code: 'bad-snapshot', message, cause });
    return undefined;
  }
  return resumeJourney(saved, (memory) => life.fresh(saved, memory));
}
