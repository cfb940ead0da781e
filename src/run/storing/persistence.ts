import { isEqual, messageOf } from '../../expression/values.js';
import { Unavailable } from '../../format/unavailable.js';
import { fingerprint } from '../calls/fingerprint.js';
import type { RunControl } from '../engine/control.js';
import type { Saver, Store } from '../engine/store.js';
import { isUntouched, type Snapshot } from '../snapshot/snapshot.js';
import { catchUp } from './catch-up.js';
import { Backoff, scheduleSaves } from './schedule-saves.js';
import { lastSaves, StoreEntry } from './store-entry.js';
import { Unsaved } from './unsaved.js';

/** Keeps a run in a store, one request at a time, and catches up when another tab or device has saved. */
export class Persistence implements Saver {
  readonly #entry: StoreEntry;
  readonly #unsaved: Unsaved;
  readonly #backoff = new Backoff();
  #usecaseId = '';
  /** The run as it was last saved or loaded. */
  #saved: Snapshot | undefined;
  /** The fingerprints of saves that failed. The store may have taken one all the same. */
  readonly #doubtful = new Set<string>();
  /** The revision of the last save that this tab sent, before a reload too, unless the store has refused it. */
  #sent = 0;
  #request: Promise<void> | undefined;
  /** Whether a save is to follow the request under way. */
  #due = false;
  #keepsUntouched = false;
  /** Whether the store has refused a save or shown newer progress, and this run has yet to catch up. */
  #behind = false;
  /** Whether a request has failed since the last save. */
  #failed = false;
  #reported = false;
  #closed = false;

  constructor(
    private readonly control: RunControl,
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
    this.#unsaved = new Unsaved(control.options.spareStore, key);
    scheduleSaves(control.run, () => this.flush());
  }

  get isSaved(): boolean {
    return isEqual(this.#saved, this.control.run.snapshot());
  }

  async load(usecaseId: string): Promise<Snapshot | undefined> {
    this.#usecaseId = usecaseId;
    const stored = await this.#entry.load(usecaseId).catch((cause: unknown) => this.#fail('load', cause));
    this.#review();
    const unsaved = this.#unsaved.take(stored, this.#entry.revision);
    if (unsaved && this.#entry.revision === undefined) this.#sent = unsaved.revision ?? 0;
    if (unsaved) return unsaved;
    // Opening a run saves nothing, even under a changed definition.
    const undo = this.control.run.on('start', ({ resumed }) => {
      if (stored && resumed) this.#saved ??= this.control.run.snapshot();
      undo();
    });
    return stored;
  }

  /** The run, if it has something that the store lacks. */
  #news(): Snapshot | undefined {
    const { run } = this.control;
    const snapshot = run.view && run.snapshot();
    const isOld =
      snapshot &&
      (this.#saved ? isEqual(snapshot, this.#saved) : !this.#keepsUntouched && isUntouched(snapshot));
    return isOld ? undefined : snapshot;
  }

  flush(evenUntouched = false): void {
    this.#keepsUntouched ||= evenUntouched;
    this.#due = Boolean(this.#request);
    const snapshot = this.#due || this.#closed ? undefined : this.#news();
    // What could not be loaded must not be overwritten unseen.
    if (snapshot)
      this.#await(this.#entry.revision === undefined ? this.#compare(true) : this.#write(snapshot));
  }

  leave(): void {
    const waits = this.#request;
    this.flush();
    if ((waits || this.#behind || this.#failed) && !this.isSaved)
      this.#unsaved.keep(this.control.run.snapshot(), Math.max(this.#entry.revision ?? 0, this.#sent));
  }

  refresh(): void {
    const { busy, status } = this.control.run.state;
    if (!this.#request && !this.#closed && !busy && status === 'active') this.#await(this.#compare());
  }

  async tryAgain(): Promise<void> {
    if (this.#entry.revision !== undefined) this.flush();
    else if (!this.#request && !this.#closed && this.control.run.view) this.#await(this.#compare());
    await this.#request;
    this.#review();
  }

  async settle(): Promise<void> {
    const { revision } = this.#entry;
    this.flush(true);
    if (!this.#request && !this.#closed && revision === this.#entry.revision) this.#await(this.#compare());
    await this.#drain();
    if (this.#behind)
      throw new Unavailable('another tab or device has got further, and its run cannot be opened here.');
  }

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
    this.#backoff.stop();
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
        this.#review();
      });
    if (!work) this.#review();
  }

  /** Tells the run what is wrong with its store, and goes on trying for as long as something is. */
  #review(): void {
    const { revision, isAsync } = this.#entry;
    const isUnread = revision === undefined && isAsync;
    const fault = isUnread ? 'unread' : this.#failed && this.#news() ? 'unsaved' : undefined;
    if (fault && !this.#closed) this.#backoff.start(() => this.tryAgain());
    else this.#backoff.stop();
    this.control.setStoreFault(fault);
  }

  #write(snapshot: Snapshot): Promise<void> | undefined {
    const entry = this.#entry;
    const { unsavedAnswers } = this.control;
    const answers = [...unsavedAnswers];
    const conclude = (accepted: boolean): Promise<void> | undefined => {
      this.#behind = !accepted;
      if (!accepted) {
        this.#sent = 0;
        return this.#compare(true);
      }
      this.#saved = snapshot;
      this.#failed = false;
      this.#doubtful.clear();
      for (const [key, answer] of answers) if (unsavedAnswers.get(key) === answer) unsavedAnswers.delete(key);
      if (!this.#due) this.#unsaved.forget();
      this.control.emit({ type: 'save', revision: entry.revision ?? 0 });
    };
    const fail = (cause: unknown): Promise<void> | undefined => {
      if (cause instanceof SyntaxError) return this.#compare(true);
      this.#doubtful.add(fingerprint(snapshot));
      this.#fail('save', cause);
    };
    this.#sent = (entry.revision ?? 0) + 1;
    try {
      const clears = snapshot.result && this.control.options.clearOnComplete;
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
      // What the tab kept over a reload is newer than all that it had sent.
      const isOlder =
        revision === undefined &&
        theirs.runId === this.control.run.snapshot().runId &&
        (found.revision ?? 0) <= this.#sent;
      await this.#adopt(theirs, isOlder);
      Object.assign(entry, found);
    }
    this.#behind = this.#failed = false;
    this.#due = true;
  }

  async #adopt(theirs: Snapshot, isOlder: boolean): Promise<void> {
    const isOurs = isOlder || this.#doubtful.has(fingerprint(theirs));
    this.#saved = isOurs ? theirs : await catchUp(this.control, theirs, this.#saved);
    this.#closed ||= !this.#saved;
  }

  #fail(verb: string, cause: unknown): undefined {
    this.#failed = true;
    const what = `The store could not ${verb} "${this.#entry.key}", so the run goes on in memory`;
    this.#report('store-unavailable', what, cause);
  }

  #report(code: string, what: string, cause: unknown): void {
    if (this.#reported) return;
    this.#reported = true;
    const message = `${what}: ${messageOf(cause)}`;
    this.control.emit({ type: 'error', phase: 'store', code, message, cause });
  }
}
