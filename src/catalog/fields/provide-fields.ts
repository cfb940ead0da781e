import * as pattern from '../../expression/pattern.js';
import { provide } from '../../format/lazy-parts.js';
import { BUILT_IN_FIELDS, FIELD_EXTENSIONS } from './built-in-fields.js';
import * as each from './keys/each.js';
import * as mask from './keys/mask.js';
import { patternPart } from './pattern-part.js';
import * as file from './types/file.js';
import * as list from './types/list.js';

/** Fills in all that a page loads lazily, for the tools, which cannot wait. A page must not import this file. */
export function provideFields(): void {
  provide(patternPart, pattern);
  provide(BUILT_IN_FIELDS.file, file);
  provide(BUILT_IN_FIELDS.list, list);
  provide(FIELD_EXTENSIONS.each, each);
  provide(FIELD_EXTENSIONS.mask, mask);
}
