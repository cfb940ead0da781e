import { lazyPart } from '../../format/lazy-parts.js';

/** The run waits for it, or its coming would push the first task down. */
export const stepperPart = lazyPart({
  at: 'start',
  when: (usecase) => usecase.has('section'),
  load: () => import('./stepper-view.js'),
});
