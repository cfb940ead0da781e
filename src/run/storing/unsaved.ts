import type { Snapshot } from '../snapshot.js';
import type { Store } from '../store.js';

/** What a closing page could not hand to a slow store, kept in a synchronous one until the page is back. */
export class Unsaved {
  readonly #key: string;
  #kept = false;

  constructor(
    private readonly spare: Store | undefined,
    key: string,
  ) {
    this.#key = `${key}:unsaved`;
  }

  /** @param revision What the store held before the save that is under way. */
  keep(snapshot: Snapshot, revision = 0): void {
    this.#kept = true;
    this.#use((spare) => {
      spare.clear(this.#key);
      return spare.save(this.#key, { ...snapshot, revision }, 0);
    });
  }

  /**
   * Gives it, unless the store has had more saves since than the one that was under way.
   * @param revision That of `stored`, which comes without it.
   */
  take(stored: Snapshot | undefined, revision = 0): Snapshot | undefined {
    const kept = this.#use((spare) => spare.load(this.#key) as Snapshot | undefined);
    this.#kept = Boolean(kept);
    const overtaken = stored && (stored.runId !== kept?.runId || revision > (kept?.revision ?? 0) + 1);
    if (!overtaken) return kept;
    this.forget();
  }

  forget(): void {
    if (this.#kept) this.#use((spare) => spare.clear(this.#key));
    this.#kept = false;
  }

  #use<T>(act: (spare: Store) => T): T | undefined {
    try {
      return this.spare && act(this.spare);
    } catch {
      // It is a second line of defence, and its storage may be denied.
      return undefined;
    }
  }
}
