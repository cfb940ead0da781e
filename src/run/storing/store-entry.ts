import { readSnapshot } from '../snapshot/read-snapshot.js';
import { toJson, type Snapshot } from '../snapshot/snapshot.js';
import type { Store } from '../engine/store.js';

/** How long a user is kept waiting for a store. */
const PATIENCE_MS = 4_000;
/** What cannot be read is left as it is, and the run is kept under the next of these. */
const SUFFIXES = ['', ':2', ':3'];

/** False if the store holds something else than was thought. */
type Outcome = boolean | Promise<boolean>;

const isPending = (value: unknown): boolean =>
  typeof (value as PromiseLike<unknown> | null)?.then === 'function';

/** By store: the last saves of runs that have been closed. Whoever reads next must see them. */
export const lastSaves = new WeakMap<Store, Promise<unknown>>();

/** One run's place in a store. What a synchronous store is asked to write is written on return. */
export class StoreEntry {
  /** The key in use. */
  key: string;
  /** The revision that the store is thought to hold; unknown until a load has gone through. */
  revision: number | undefined;
  /** Whether the store let its last request time out. */
  slow = false;
  /** Whether it has answered a load with a promise. */
  isAsync = false;
  readonly #earlier: Promise<unknown> | undefined;

  constructor(
    private readonly store: Store,
    private readonly firstKey: string,
    private readonly onUnreadable?: (key: string, cause: unknown) => void,
  ) {
    this.key = firstKey;
    this.#earlier = lastSaves.get(store);
  }

  async load(usecaseId: string): Promise<Snapshot | undefined> {
    await this.#earlier;
    for (const suffix of SUFFIXES) {
      const key = this.firstKey + suffix;
      let stored: Snapshot | undefined;
      try {
        const answer = this.store.load(key);
        this.isAsync ||= isPending(answer);
        stored = (await this.#patiently(answer)) ?? undefined;
        if (stored !== undefined) readSnapshot(stored, usecaseId);
      } catch (cause) {
        if (stored === undefined && !(cause instanceof SyntaxError)) throw cause;
        this.onUnreadable?.(key, cause);
        continue;
      }
      this.key = key;
      this.revision = stored?.revision ?? 0;
      return stored && toJson({ ...stored, revision: undefined });
    }
    this.revision = undefined;
    throw new Error('nothing that it holds can be read.');
  }

  save(snapshot: Snapshot): Outcome {
    const { revision = 0 } = this;
    const outcome = this.store.save(this.key, { ...snapshot, revision: revision + 1 }, revision);
    return this.#then(outcome, (accepted) => {
      if (accepted !== false) this.revision = revision + 1;
      return accepted !== false;
    });
  }

  /** Takes an ended run out. One that was only cancelled is saved first, so that a stale tab clears no progress. */
  clear(ended: Snapshot): Outcome {
    const clear = (): Outcome =>
      this.#then(this.store.clear(this.key), () => {
        this.revision = 0;
        return true;
      });
    if (ended.result?.outcome === 'completed') return clear();
    const saved = this.save(ended);
    return saved instanceof Promise ? saved.then((ok) => ok && clear()) : saved && clear();
  }

  #then(outcome: unknown, conclude: (value: unknown) => boolean): Outcome {
    return isPending(outcome) ? this.#patiently(outcome).then(conclude) : conclude(outcome);
  }

  #patiently<T>(work: T | PromiseLike<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.slow = true;
        reject(new Error(`it did not answer within ${PATIENCE_MS} ms.`));
      }, PATIENCE_MS);
      void Promise.resolve(work)
        .then(resolve, reject)
        .then(() => {
          clearTimeout(timer);
          this.slow = false;
        });
    });
  }
}
