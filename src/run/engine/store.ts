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

/** Whether starting over would lose nothing. */
export function isUntouched({
  trail,
  updates,
  drafts,
  inputs,
  successes,
  submitted,
  child,
  result,
}: Snapshot): boolean {
  const typed = Object.keys({ ...drafts }).length > 0;
  const acted = Object.keys({ ...successes }).some((site) => site.includes('/onSubmit/'));
  return (
    !trail.length &&
    !updates?.length &&
    !typed &&
    !acted &&
    !inputs &&
    !submitted &&
    result?.outcome !== 'cancelled' &&
    (!child || isUntouched(child))
  );
}
