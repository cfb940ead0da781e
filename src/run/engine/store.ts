import type { Snapshot } from '../snapshot/snapshot.js';

/** Where runs are kept. Each method may be async. */
export interface Store {
  /** Nothing if there is none. A `SyntaxError` means that there is something, but it cannot be read. */
  load(key: string): Snapshot | null | undefined | PromiseLike<Snapshot | null | undefined>;
  /**
   * Gives `false`, and saves nothing, if what it holds has another `revision` than the one expected.
   * @param expectedRevision 0 if nothing is expected to be there.
   */
  save(
    key: string,
    snapshot: Snapshot,
    expectedRevision: number,
  ): boolean | void | PromiseLike<boolean | void>;
  clear(key: string): unknown;
}

/** `unread`: an asynchronous store could not be loaded. `unsaved`: the last save has failed. */
export type StoreFault = 'unread' | 'unsaved';

/** What keeps one run in a store. */
export interface Saver {
  /** Whether the store holds the run as it is now. */
  readonly isSaved: boolean;
  /** The run to open, if the store has one. */
  load(usecaseId: string): Promise<Snapshot | undefined>;
  /** Saves what has changed. With a synchronous store that is done on return, as `pagehide` needs. */
  flush(evenUntouched?: boolean): void;
  /** Saves as the page goes. What would have to wait, for a request or for catching up, is left with the tab. */
  leave(): void;
  /** Looks whether another tab or device has saved since this one did. */
  refresh(): void;
  /** Tries at once what has failed, and resolves when the store has had its chance. */
  tryAgain(): Promise<void>;
  /**
   * Resolves once all is saved and the run is known not to be stale, or the store has had its chance.
   * @throws Unavailable if the run is known to be stale, and so must make no call.
   */
  settle(): Promise<void>;
  /** Saves for the last time. */
  close(): Promise<void>;
}
