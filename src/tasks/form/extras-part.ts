import { lazyPart } from '../../format/lazy-parts.js';

export const EXTRA_KEYS = ['help', 'prefix', 'suffix', 'width', 'columns', 'tone'];

/** The markup and the style of the keys that only change how a field looks. */
export const extrasPart = lazyPart({
  at: 'view',
  when: (doc) => doc.has(...EXTRA_KEYS) || doc.hasType('money') || doc.fills('fields'),
  load: () => import('./views/extras.js'),
});
