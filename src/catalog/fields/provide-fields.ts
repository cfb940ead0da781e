import { provide } from '../../format/lazy-parts.js';
import { FIELD_EXTENSIONS } from './built-in-fields.js';
import * as each from './keys/each.js';
import * as mask from './keys/mask.js';

/** Fills in all that a page loads lazily, for the tools, which cannot wait. A page must not import this file. */
export function provideFields(): void {
  provide(FIELD_EXTENSIONS.each, each);
  provide(FIELD_EXTENSIONS.mask, mask);
}
