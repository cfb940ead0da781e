import { RARE_FUNCTIONS } from '../expression/functions.js';
import { findRareCodeIn } from '../expression/rare-code.js';
import { lazyPart } from './lazy-parts.js';

/** The rare functions, and `values`. */
export const expressionPart = lazyPart({
  at: 'start',
  // What a template puts at these keys may bring expressions of its own.
  when: (contents) =>
    contents.has('values') ||
    contents.calls(...Object.keys(RARE_FUNCTIONS)) ||
    contents.fills('fields', 'links'),
  load: () => import('./expression-code.js'),
});

findRareCodeIn(expressionPart.get);
