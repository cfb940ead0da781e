import type { CallStatus } from '../run/calls/site.js';
import type { RunEvent } from '../run/engine/events.js';

/** One action: a whole call, or a node of its workflow. Times are in milliseconds. */
export interface Timing {
  action?: string;
  status: CallStatus['status'] | 'stopped';
  retries: number;
  start?: number;
  end?: number;
}

export interface TimedCall {
  readonly alias: string;
  readonly hook: string;
  readonly start: number;
  /** By node, or by `''` for a call that is no workflow. */
  readonly timings: Map<string, Timing>;
  failure?: string;
}

const MOST_CALLS = 200;

/** The calls of a run, timed as their events arrive. */
export class CallLog {
  readonly calls: TimedCall[] = [];
  #open: TimedCall | undefined;

  hear(event: RunEvent, now: number): void {
    if (event.type === 'call') return this.#time(event, now);
    if (event.type === 'error' && event.phase === 'move' && this.#open) this.#open.failure = event.message;
    if (event.type === 'move') this.close(now);
  }

  /** Ends the call that is under way, so that the next one at the same task is told from it. */
  close(now: number): void {
    for (const timing of this.#open?.timings.values() ?? []) {
      if (timing.start !== undefined && timing.end === undefined)
        Object.assign(timing, { status: 'stopped', end: now });
    }
    this.#open = undefined;
  }

  #time({ within = [], hook, node = '', action, status, ...event }: RunEvent<'call'>, now: number): void {
    const alias = [...within, event.alias].join(' › ');
    if (this.#open?.alias !== alias || this.#open.hook !== hook) {
      // An aborted call has its last word after the run is free again.
      if (status === 'waiting' || status === 'failed') return;
      this.close(now);
      this.#open = { alias, hook, start: now, timings: new Map() };
      if (this.calls.push(this.#open) > MOST_CALLS) this.calls.shift();
    }
    const timing = this.#open.timings.get(node) ?? { action, status, retries: 0 };
    this.#open.timings.set(node, timing);
    if (status === 'retrying') timing.retries++;
    if (status === 'running') timing.start ??= now;
    const stopped = status === 'waiting' && timing.start !== undefined;
    timing.status = stopped ? 'stopped' : status;
    timing.end = stopped || status === 'done' || status === 'failed' ? now : undefined;
  }
}
