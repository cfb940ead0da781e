import { builtInTasks, createRun, type RunOptions, type Snapshot, type Usecase } from '../../src/core.js';
import { never, sleep } from './runs.js';

export const failure = (status: number | undefined, more: object = {}) =>
  Object.assign(new Error(status ? `Answered ${status}.` : 'No reply.'), { status, ...more });

/** What becomes of one request. A number or an error is a gateway's, which the bank never hears of. */
export type Trouble = 'lost' | 'hangs' | 'declined' | number | Error;

/** A backend that acts once for each key and repeats a key's first result, and a store, for any number of tabs. */
export class Bank {
  readonly troubles: Trouble[] = [];
  readonly requests: { key: string; args: any }[] = [];
  readonly effects: any[] = [];
  stored: Snapshot | undefined;
  storeIsDown = false;
  readonly #results = new Map<string, 'paid' | 'declined'>();

  constructor(
    public usecase: Usecase,
    public options: RunOptions = {},
  ) {}

  get keys(): number[] {
    const keys = [...new Set(this.requests.map(({ key }) => key))];
    return this.requests.map(({ key }) => keys.indexOf(key));
  }

  readonly pay = async (args: unknown, { idempotencyKey: key }) => {
    this.requests.push({ key, args });
    const trouble = this.troubles.shift();
    if (trouble instanceof Error) throw trouble;
    if (typeof trouble === 'number') throw failure(trouble);
    const replayed = this.#results.has(key);
    if (!replayed) this.#results.set(key, trouble === 'declined' ? trouble : 'paid');
    if (!replayed && trouble !== 'declined') this.effects.push(args);
    if (trouble === 'hangs') return never();
    if (trouble === 'lost') throw failure(undefined);
    if (this.#results.get(key) === 'declined') throw failure(402, { replayed });
    return 'receipt';
  };

  async #reach<T>(work: () => T): Promise<T> {
    await new Promise(setImmediate);
    if (this.storeIsDown) throw new Error('The store is down.');
    return work();
  }

  readonly store = {
    load: () => this.#reach(() => structuredClone(this.stored)),
    save: (_: string, snapshot: Snapshot, expected: number) =>
      this.#reach(() => (this.stored?.revision ?? 0) === expected && Boolean((this.stored = snapshot))),
    clear() {},
  };

  async open(options: RunOptions = {}) {
    const run = createRun(this.usecase, {
      tasks: { ...builtInTasks, T: {} },
      actions: { pay: this.pay as never, look: () => 'found' },
      store: this.store,
      holdUnconfirmed: true,
      ...this.options,
      ...options,
    });
    await run.ready;
    return run;
  }

  /** Closes a tab once it has saved, and opens another. */
  async reload(run: { dispose(): void }, options?: RunOptions) {
    run.dispose();
    await sleep();
    return this.open(options);
  }
}
