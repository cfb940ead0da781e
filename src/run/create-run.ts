import type { Usecase } from '../format/usecase.js';
import type { RunControl } from './engine/control.js';
import type { RunOptions } from './engine/options.js';
import { Root } from './engine/root.js';
import type { Run } from './engine/run.js';
import { loadRestoring } from './replay/parts.js';
import { loadStoring, prefetchStoring } from './storing/parts.js';

/** Starts a run, for the parts of the library that need more of it than a host does. */
export function startRun(usecase: unknown, options: RunOptions): RunControl {
  if (options.store) prefetchStoring();
  else if (options.snapshot) loadRestoring().catch(() => undefined);
  return new Root(usecase, options, async (...args) => new (await loadStoring()).Persistence(...args));
}

/** Starts one user's trip through a usecase. It never throws: wait for `ready`, then read `state.status`. */
export function createRun(usecase: Usecase, options?: RunOptions): Run {
  return startRun(usecase, options ?? {}).run;
}
