import { lazyPart } from '../format/lazy-parts.js';

export const tableViewPart = lazyPart({
  at: 'view',
  when: (doc) => doc.has('table') || doc.fills('fields'),
  load: () => import('./table-view.js'),
});
