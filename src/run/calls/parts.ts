import { lazyPart } from '../../format/lazy-parts.js';

export const loadCalls = lazyPart({
  at: 'use',
  when: (usecase) => usecase.has('onEnter', 'onSubmit'),
  load: () => import('./calls.js'),
});

export const loadWorkflows = lazyPart({
  at: 'use',
  when: (usecase) => usecase.has('workflows'),
  load: () => import('../../workflow/run-workflow.js'),
});
