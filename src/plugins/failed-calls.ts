import type { RunEvent } from '../run/engine/events.js';

interface FailedCall {
  event: RunEvent<'call'>;
  callMs: number;
}

/** Holds the failed calls of a move until it is known why: a backend that refuses a field has not failed. */
export class FailedCalls {
  readonly #began = new Map<string | undefined, number>();
  readonly #failed = new Map<string | undefined, FailedCall>();

  note(event: RunEvent<'call'>, now: number): void {
    const { node, status } = event;
    if (status === 'running' && !this.#began.has(node)) this.#began.set(node, now);
    if (status === 'failed') this.#failed.set(node, { event, callMs: now - (this.#began.get(node) ?? now) });
    // A workflow that is tried again may mend a node.
    if (status === 'done') this.#failed.delete(node);
  }

  /** Ends the move. */
  take(): FailedCall[] {
    const failed = [...this.#failed.values()];
    this.#began.clear();
    this.#failed.clear();
    return failed;
  }
}
