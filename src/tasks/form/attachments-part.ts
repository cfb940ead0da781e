import { lazyPart } from '../../format/lazy-parts.js';

export const attachmentsPart = lazyPart({
  at: 'view',
  when: (doc) => doc.hasType('file') || doc.fills('fields'),
  load: () => import('./attachments.js'),
});
