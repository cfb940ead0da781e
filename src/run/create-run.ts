import type { Usecase } from '../format/usecase.js';
import { Engine } from './engine/engine.js';
import type { RunOptions } from './engine/options.js';
import { PLANNERS } from './engine/planners.js';
import type { Run } from './engine/run.js';

/** Starts one user's trip through a usecase. It never throws: wait for `ready`, then read `state.status`. */
export function createRun(usecase: Usecase, options?: RunOptions): Run {
  return new Engine(usecase, options ?? {}, PLANNERS).run;
}
