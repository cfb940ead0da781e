import { unconfirmedIn } from '../../run/calls/journal.js';
import { readJournal } from '../../run/snapshot/read-snapshot.js';
import { loadStoring } from '../../run/storing/parts.js';
import { isUntouched } from '../../run/snapshot/snapshot.js';
import { type Store } from '../../run/engine/store.js';
import type { AppController } from '../app/app-controller.js';

/** Which usecases the user has left unfinished. The store is asked once for each list, and after each run. */
export class InProgress {
  #asked: object | undefined;
  #location = '';
  /** By id, whether the stored run has an unconfirmed call. */
  #stored = new Map<string, boolean>();

  constructor(private readonly controller: AppController) {
    // A list that the host has given is not loaded anew after a run.
    for (const type of ['usecase-start', 'usecase-end'])
      controller.app.addEventListener(type, () => (this.#asked = undefined));
  }

  has(id: string): boolean {
    return this.controller.sessions.paused.has(id) || this.#stored.has(id);
  }

  isUnconfirmed(id: string): boolean {
    return Boolean(this.controller.sessions.paused.get(id)?.run.state.unconfirmed ?? this.#stored.get(id));
  }

  update(): void {
    const { listing, storage } = this.controller;
    const { store } = storage;
    if (!store || (listing.usecases === this.#asked && storage.location === this.#location)) return;
    const stored = (this.#stored = new Map());
    if (listing.loading) return;
    this.#asked = listing.usecases;
    this.#location = storage.location;
    // A run reports its store's failures once it starts.
    for (const { id } of listing.usecases) this.#look(store, id, stored).catch(() => undefined);
  }

  async #look(store: Store, id: string, found: Map<string, boolean>): Promise<void> {
    const { app, storage } = this.controller;
    const key = storage.keyOf(id);
    const { StoreEntry } = await loadStoring();
    const run = await new StoreEntry(store, key).load(id);
    if (!run || run.result || isUntouched(run)) return;
    found.set(id, unconfirmedIn(readJournal(run.journal)).length > 0);
    app.requestUpdate();
  }
}
