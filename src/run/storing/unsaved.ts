import { own } from '../../expression/values.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { answersIn } from '../trail/record.js';
import type { Store } from '../engine/store.js';

/** Adds the fields that were typed in `other` alone, on tasks that have no answer yet. */
function withTyping(snapshot: Snapshot, other: Snapshot): Snapshot {
  const answered = answersIn(snapshot.trail);
  const typed = Object.entries(other.drafts ?? {})
    .filter(([key, draft]) => draft && !answered.has(key))
    .map(([key, draft]) => [key, { ...draft, ...own(snapshot.drafts, key) }] as const);
  return { ...snapshot, drafts: { ...snapshot.drafts, ...Object.fromEntries(typed) } };
}

/** What a closing page could not hand to its store, kept in a synchronous one until the page is back. */
export class Unsaved {
  readonly #key: string;
  #kept = false;

  constructor(
    private readonly spare: Store | undefined,
    key: string,
  ) {
    this.#key = `${key}:unsaved`;
  }

  /** @param revision The last that the store may hold from this tab. */
  keep(snapshot: Snapshot, revision: number): void {
    this.#kept = true;
    this.#use((spare) => {
      spare.clear(this.#key);
      return spare.save(this.#key, { ...snapshot, revision }, 0);
    });
  }

  /**
   * The run to go on with, if something was kept. Where another tab has saved since, only what was typed is taken.
   * @param revision That of `stored`, which comes without it.
   */
  take(stored: Snapshot | undefined, revision = 0): Snapshot | undefined {
    const kept = this.#use((spare) => spare.load(this.#key) as Snapshot | undefined);
    this.#kept = Boolean(kept);
    if (!kept || !stored) return kept;
    const sameRun = stored.runId === kept.runId;
    if (sameRun && revision <= (kept.revision ?? 0)) return kept;
    if (sameRun || !kept.revision) return withTyping(stored, kept);
    // The user has started again over there.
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
