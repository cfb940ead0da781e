// The parts of a run that many journeys never need.
import { lazyPart } from '../../format/lazy-parts.js';

export const loadCalls = lazyPart({
  at: 'use',
  when: (usecase) => usecase.has('onEnter', 'onSubmit'),
  load: () => import('../calls/calls.js'),
});

export const loadWorkflows = lazyPart({
  at: 'use',
  when: (usecase) => usecase.has('workflows'),
  load: () => import('../../workflow/run-workflow.js'),
});

/** Any run may be revised. */
export const loadRecall = lazyPart({ at: 'use', when: () => true, load: () => import('./recall.js') });

export const loadRequirements = lazyPart({
  at: 'start',
  when: (usecase) => usecase.has('requirements'),
  load: () => import('../trail/requirements.js'),
});

/** A run with a store asks for it by itself. A Redirect saves the run even if there is none. */
export const loadStoring = lazyPart({
  at: 'use',
  when: (usecase) => usecase.hasType('Redirect'),
  load: () => import('../storing/storing.js'),
});
