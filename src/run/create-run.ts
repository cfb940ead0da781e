import type { Usecase } from '../format/usecase.js';
import { Engine } from './engine.js';
import { Mover } from './mover.js';
import type { RunOptions } from './options.js';
import type { Run } from './run.js';

/** With no page to keep light, the moves are there from the start. */
export const MOVING = Object.assign(() => Promise.resolve({ Mover }), { loaded: { Mover } });

/** Starts one user's trip through a usecase. It never throws: wait for `ready`, then read `state.status`. */
export function createRun(usecase: Usecase, options?: RunOptions): Run {
  return new Engine(usecase, options ?? {}, MOVING).run;
}
