import * as pattern from '../../expression/pattern.js';
import { provide } from '../../format/lazy-parts.js';
import * as table from '../table.js';
import { BUILT_IN_FIELDS, FIELD_EXTENSIONS } from './built-in-fields.js';
import * as each from './keys/each.js';
import * as mask from './keys/mask.js';
import * as entry from './keys/entry.js';
import * as searchable from './keys/searchable.js';
import * as upload from './keys/upload.js';
import { patternPart } from './pattern-part.js';
import * as file from './types/file.js';
import * as list from './types/list.js';
import * as datetime from './types/datetime.js';
import * as matrix from './types/matrix.js';
import * as money from './types/money.js';
import * as month from './types/month.js';
import * as ranking from './types/ranking.js';
import * as scale from './types/scale.js';
import * as search from './types/search.js';
import * as signature from './types/signature.js';
import * as time from './types/time.js';

/** Fills in all that a page loads lazily, for the tools, which cannot wait. A page must not import this file. */
export function provideFields(): void {
  provide(patternPart, pattern);
  provide(BUILT_IN_FIELDS.file, file);
  provide(BUILT_IN_FIELDS.list, list);
  provide(BUILT_IN_FIELDS.time, time);
  provide(BUILT_IN_FIELDS.month, month);
  provide(BUILT_IN_FIELDS.datetime, datetime);
  provide(BUILT_IN_FIELDS.money, money);
  provide(BUILT_IN_FIELDS.scale, scale);
  provide(BUILT_IN_FIELDS.matrix, matrix);
  provide(BUILT_IN_FIELDS.ranking, ranking);
  provide(BUILT_IN_FIELDS.search, search);
  provide(BUILT_IN_FIELDS.signature, signature);
  provide(FIELD_EXTENSIONS.entry, entry);
  provide(FIELD_EXTENSIONS.searchable, searchable);
  provide(FIELD_EXTENSIONS.upload, upload);
  provide(FIELD_EXTENSIONS.each, each);
  provide(FIELD_EXTENSIONS.mask, mask);
  provide(FIELD_EXTENSIONS.table, table);
}
