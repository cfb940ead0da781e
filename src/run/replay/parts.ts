import { lazyPart } from '../../format/lazy-parts.js';

export const loadRequirements = lazyPart({
  at: 'start',
  when: (usecase) => usecase.has('requirements'),
  load: () => import('../trail/requirements.js'),
});

export const loadSubUsecases = lazyPart({
  at: 'use',
  when: (usecase) => usecase.has('usecase'),
  load: () => import('./sub-usecase.js'),
});

/** A run with a store or a snapshot asks for it by itself. */
export const loadRestoring = lazyPart({
  at: 'use',
  when: (usecase) => usecase.has('onSubmit'),
  load: () => import('./restore.js'),
});
