import { lazyPart } from '../../format/lazy-parts.js';

/** A run with a store asks for it by itself. A Redirect saves the run even if there is none. */
export const loadStoring = lazyPart({
  at: 'use',
  when: (usecase) => usecase.hasType('Redirect'),
  load: () => import('./storing.js'),
});
