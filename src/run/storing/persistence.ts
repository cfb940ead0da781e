import { isEqual, messageOf } from '../../expression/values.js';
import { Unavailable } from '../../format/unavailable.js';
import { fingerprint } from '../calls/fingerprint.js';
import { catchUp } from './catch-up.js';
import type { Engine } from '../engine/engine.js';
import type { RunEvent } from '../engine/events.js';
import { scheduleSaves } from './schedule-saves.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { lastSaves, StoreEntry } from './store-entry.js';
import { isUntouched, type Store } from '../engine/store.js';
import { Unsaved } from './unsaved.js';

/** Keeps a run in a store, one request at a time, and catches up when another tab or device has saved. */
export class Persistence {
  readonly #entry: StoreEntry;
  readonly #unsaved: Unsaved;
  #usecaseId = '';
  /** The run as it was last saved or loaded. */
  #saved: Snapshot | undefined;
  /** The fingerprints of saves that failed. The store may have taken one all the same. */
  readonly #doubtful = new Set<string>();
  /** The revision of the last save that was sent, unless the store has refused it. */
  #sent = 0;
  #request: Promise<void> | undefined;
  /** Whether a save is to follow the request under way. */
  #due = false;
  #keepsUntouched = false;
  /** Whether the store has refused a save or shown newer progress, and this run has yet to catch up. */
  #behind = false;
  #reported = false;
  #closed = false;

  constructor(
    private readonly engine: Engine,
    private readonly store: Store,
    key: string,
  ) {
    this.#entry = new StoreEntry(store, key, (at, cause) =>
      this.#report(
        'store-unreadable',
        `What is stored under "${at}" cannot be read, and is left as it is`,
        cause,
      ),
    );
    this.#unsaved = new Unsaved(engine.options.spareStore, key);
    scheduleSaves(engine, () => this.flush());
  }

  /** Whether the store holds the run as it is now. */
  get isSaved(): boolean {
    return isEqual(this.#saved, this.engine.life.snapshot());
  }

  async load(usecaseId: string): Promise<Snapshot | undefined> {
    this.#usecaseId = usecaseId;
    const stored = await this.#entry.load(usecaseId).catch((cause: unknown) => this.#fail('load', cause));
    const unsaved = this.#unsaved.take(stored, this.#entry.revision);
    if (unsaved) return unsaved;
    // Opening a run saves nothing, even under a changed definition.
    const undo = this.engine.events.on('start', ({ resumed }: RunEvent<'start'>) => {
      if (stored && resumed) this.#saved ??= this.engine.life.snapshot();
      undo();
    });
    return stored;
  }

  /** Saves what has changed. With a synchronous store that is done on return, as `pagehide` needs. */
  flush(evenUntouched = false): void {
    const { engine } = this;
    this.#keepsUntouched ||= evenUntouched;
    this.#due = Boolean(this.#request);
    if (this.#due || this.#closed || !engine.view) return;
    const snapshot = engine.life.snapshot();
    if (this.#saved ? isEqual(snapshot, this.#saved) : !this.#keepsUntouched && isUntouched(snapshot)) return;
    // What could not be loaded must not be overwritten unseen.
    this.#await(this.#entry.revision === undefined ? this.#compare(true) : this.#write(snapshot));
  }

  /** Saves as the page goes. What would have to wait, for a request or for catching up, is left with the tab. */
  leave(): void {
    const waits = this.#request;
    this.flush();
    if ((waits || this.#behind) && !this.isSaved)
      this.#unsaved.keep(this.engine.life.snapshot(), Math.max(this.#entry.revision ?? 0, this.#sent));
  }

  /** Looks whether another tab or device has saved since this one did. */
  refresh(): void {
    const { busy, view } = this.engine;
    if (!this.#request && !this.#closed && !busy && view && !view.result) this.#await(this.#compare());
  }

  /**
   * Resolves once all is saved and the run is known not to be stale, or the store has had its chance.
   * @throws Unavailable if the run is known to be stale, and so must make no call.
   */
  async settle(): Promise<void> {
    const { revision } = this.#entry;
    this.flush(true);
    if (!this.#request && !this.#closed && revision === this.#entry.revision) this.#await(this.#compare());
    await this.#drain();
    if (this.#behind)
      throw new Unavailable('another tab or device has got further, and its run cannot be opened here.');
  }

  /** Saves for the last time. */
  async close(): Promise<void> {
    this.flush();
    const drained = this.#drain();
    lastSaves.set(
      this.store,
      Promise.all([lastSaves.get(this.store), drained]).then(() => undefined),
    );
    await drained;
    while (this.#request) await this.#request;
    this.#closed = true;
  }

  async #drain(): Promise<void> {
    while (this.#request && !this.#entry.slow) await this.#request;
  }

  #await(work: Promise<void> | undefined): void {
    this.#request = work
      ?.catch((cause: unknown) => this.#fail('save', cause))
      .then(() => {
        this.#request = undefined;
        if (this.#due) this.flush();
      });
  }

  #write(snapshot: Snapshot): Promise<void> | undefined {
    const entry = this.#entry;
    const conclude = (accepted: boolean): Promise<void> | undefined => {
      this.#behind = !accepted;
      if (!accepted) {
        this.#sent = 0;
        return this.#compare(true);
      }
      this.#saved = snapshot;
      this.#doubtful.clear();
      if (!this.#due) this.#unsaved.forget();
      this.engine.events.emit({ type: 'save', revision: entry.revision ?? 0 });
    };
    const fail = (cause: unknown): Promise<void> | undefined => {
      if (cause instanceof SyntaxError) return this.#compare(true);
      this.#doubtful.add(fingerprint(snapshot));
      this.#fail('save', cause);
    };
    this.#sent = (entry.revision ?? 0) + 1;
    try {
      const clears = snapshot.result && this.engine.options.clearOnComplete;
      const done = clears ? entry.clear(snapshot) : entry.save(snapshot);
      return done instanceof Promise ? done.then(conclude, fail) : conclude(done);
    } catch (cause) {
      return fail(cause);
    }
  }

  /** @param expectsNews Whether a save waits for this, since the store holds something else than was thought. */
  async #compare(expectsNews = false): Promise<void> {
    const entry = this.#entry;
    const { key, revision } = entry;
    const theirs = await entry.load(this.#usecaseId);
    const sameRun = !theirs || theirs.runId === this.#saved?.runId;
    if (key === entry.key && revision === entry.revision && sameRun) {
      this.#behind = false;
      if (expectsNews) throw new Error('it refused the save, but holds nothing newer.');
      return;
    }
    if (theirs) {
      // Their revision is taken only with their run. Else a save, or what `leave` keeps, would overwrite it.
      const found = { key: entry.key, revision: entry.revision };
      Object.assign(entry, { key, revision });
      this.#behind = true;
      await this.#adopt(theirs);
      Object.assign(entry, found);
    }
    this.#behind = false;
    this.#due = true;
  }

  async #adopt(theirs: Snapshot): Promise<void> {
    const isOurs = this.#doubtful.has(fingerprint(theirs));
    this.#saved = isOurs ? theirs : await catchUp(this.engine, theirs, this.#saved);
    this.#closed ||= !this.#saved;
  }

  #fail(verb: string, cause: unknown): undefined {
    const what = `The store could not ${verb} "${this.#entry.key}", so the run goes on in memory`;
    this.#report('store-unavailable', what, cause);
  }

  #report(code: string, what: string, cause: unknown): void {
    if (this.#reported) return;
    this.#reported = true;
    const message = `${what}: ${messageOf(cause)}`;
    this.engine.events.emit({ type: 'error', phase: 'store', code, message, cause });
  }
}
