import { registry } from '../../elements/base/registry.js';
import { lazyPart } from '../../format/lazy-parts.js';

/** What only a host that draws fields of its own needs. */
export const hostPart = lazyPart({
  at: 'view',
  when: () => Boolean(registry.drawsFields),
  load: () => import('./views/element.js'),
});
