import type { Run } from '../engine/run.js';

/** Typing is saved this often at most. */
const DRAFT_INTERVAL_MS = 300;

/** Calls `save` at once after a move, a call or new data, and for other changes now and then. */
export function scheduleSaves(run: Run, save: () => void): void {
  let urgent = false;
  let resting = false;
  let awaitsMove = false;
  run.on('*', (event) => {
    urgent ||= ['move', 'call', 'data'].includes(event.type);
    awaitsMove = event.type === 'call' && event.status === 'done' && event.node === undefined;
  });
  run.subscribe(({ busy }) => {
    // A success is saved with the move that follows it. Saved alone, it would let a reload change what was paid for.
    if (awaitsMove && busy) return;
    awaitsMove = false;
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

const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [1_000, 60_000];

/** Tries again after growing pauses, which keep no Node process alive. */
export class Backoff {
  #timer: ReturnType<typeof setTimeout> | undefined;
  #pauseMs = FIRST_PAUSE_MS;

  start(tryAgain: () => unknown): void {
    if (this.#timer) return;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      tryAgain();
    }, this.#pauseMs);
    (this.#timer as { unref?(): void }).unref?.();
    this.#pauseMs = Math.min(this.#pauseMs * 2, LONGEST_PAUSE_MS);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#pauseMs = FIRST_PAUSE_MS;
  }
}
