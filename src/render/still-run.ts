import type { Usecase } from '../format/usecase.js';
import type { RunOptions } from '../run/engine/options.js';
import { Root } from '../run/engine/root.js';
import type { Run } from '../run/engine/run.js';

/** A run that does nothing by itself, so that no call is made: the page's run will make it. */
class StillRoot extends Root {
  override get waitsForStore(): boolean {
    return true;
  }
}

/**
 * Opens a run where the page's will open, with no effects: a store is only read, and no plugin is installed.
 * @throws An error with the `code` and `diagnostics` of a run that cannot start.
 */
export async function openStillRun(usecase: Usecase, options: RunOptions): Promise<Run> {
  const stored = await options.store?.load(options.storeKey ?? usecase?.id);
  const still = { ...options, snapshot: stored ?? options.snapshot, store: undefined, plugins: [] };
  const { run } = new StillRoot(usecase, still, () => Promise.reject(new Error('It has no store.')));
  await run.ready;
  const { status, error } = run.state;
  if (status !== 'failed' || !error) return run;
  const { code, message, cause } = error;
  const diagnostics = Array.isArray(cause) ? cause : [];
  throw Object.assign(new Error(message, { cause }), { code, diagnostics });
}
