import { lazyPart } from '../../format/lazy-parts.js';
import { loadRestoring } from '../replay/parts.js';

/** A run with a store asks for it by itself. A Redirect saves the run even if there is none. */
export const loadStoring = lazyPart({
  at: 'use',
  when: (usecase) => usecase.hasType('Redirect'),
  load: () => import('./storing.js'),
});

/** Asks for what a stored run needs beside the usecase, and not after it. The run reports a failure. */
export const prefetchStoring = (): void => void Promise.allSettled([loadStoring(), loadRestoring()]);
