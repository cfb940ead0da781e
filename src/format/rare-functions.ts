import { findRareFunctionsIn, RARE_FUNCTIONS } from '../expression/functions.js';
import { lazyPart } from './lazy-parts.js';

export const rareFunctions = lazyPart({
  at: 'start',
  // What a template puts at these keys may bring expressions of its own.
  when: (contents) => contents.calls(...Object.keys(RARE_FUNCTIONS)) || contents.fills('fields', 'links'),
  load: () => import('../expression/rare/functions.js'),
});

findRareFunctionsIn(rareFunctions.get);
