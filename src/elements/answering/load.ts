// The ES CDN build has `load-lazily.ts` in this file's place. A host's bundler would cut a lazy part into chunks that
// import each other, and after one of those has failed, some browsers would let the user on only by a reload.
import type { LazyModule } from '../../format/lazily.js';
import type { Planners } from '../../run/planners.js';
import * as loaded from './answering.js';

export const loadAnswering: LazyModule<typeof loaded> = Object.assign(() => Promise.resolve(loaded), {
  loaded,
});

export const planners: Planners = loaded.PLANNERS;
