import type { Engine } from '../engine/engine.js';
import type { RunEvent } from '../engine/events.js';

/** Typing is saved this often at most. */
const DRAFT_INTERVAL_MS = 300;

/** Calls `save` at once after a move, a call or new data, and for other changes now and then. */
export function scheduleSaves(engine: Engine, save: () => void): void {
  let urgent = false;
  let resting = false;
  engine.events.on('*', ({ type }: RunEvent) => (urgent ||= ['move', 'call', 'data'].includes(type)));
  engine.subscribe(() => {
    const typing = !urgent;
    urgent = false;
    if (typing && resting) return;
    save();
    if (!typing) return;
    resting = true;
    setTimeout(() => {
      resting = false;
      save();
    }, DRAFT_INTERVAL_MS);
  });
}
