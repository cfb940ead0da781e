import { lazyPart, type LazyPart } from '../../format/lazy-parts.js';
import { tablePart } from '../table-part.js';
import type { TypeDefinition, FieldExtension } from './type-definition.js';
import { checkbox } from './types/checkbox.js';
import { checkboxes, radio, select } from './types/choices.js';
import { date } from './types/date.js';
import { group, hidden, note } from './types/layout.js';
import { number } from './types/number.js';
import { email, otp, password, tel, text, textarea, url } from './types/text.js';

export type TypePart = LazyPart<{ definition: TypeDefinition }>;
export type KeyPart = LazyPart<{ extension: FieldExtension }>;

/** A type that only a usecase that has it loads. Fields that come from data may be of any. */
export const lazyType = (type: string, load: () => Promise<{ definition: TypeDefinition }>): TypePart =>
  lazyPart({ at: 'start', when: (doc) => doc.hasType(type) || doc.fills('fields'), load });

export const lazyKey = (key: string, load: () => Promise<{ extension: FieldExtension }>): KeyPart =>
  lazyPart({ at: 'start', when: (doc) => doc.has(key) || doc.fills('fields'), load });

/** The definitions, by type. A lazy one also needs its line in provide-fields.ts. */
export const BUILT_IN_FIELDS = {
  text,
  textarea,
  email,
  tel,
  url,
  password,
  otp,
  number,
  date,
  select,
  radio,
  checkboxes,
  checkbox,
  file: lazyType('file', () => import('./types/file.js')),
  time: lazyType('time', () => import('./types/time.js')),
  month: lazyType('month', () => import('./types/month.js')),
  datetime: lazyType('datetime', () => import('./types/datetime.js')),
  money: lazyType('money', () => import('./types/money.js')),
  scale: lazyType('scale', () => import('./types/scale.js')),
  matrix: lazyType('matrix', () => import('./types/matrix.js')),
  ranking: lazyType('ranking', () => import('./types/ranking.js')),
  search: lazyType('search', () => import('./types/search.js')),
  signature: lazyType('signature', () => import('./types/signature.js')),
  note,
  group,
  list: lazyType('list', () => import('./types/list.js')),
  hidden,
};

export const FIELD_TYPES: readonly string[] = Object.keys(BUILT_IN_FIELDS);

/** The keys that change how a type works. They too need their lines in provide-fields.ts. */
export const FIELD_EXTENSIONS = {
  each: lazyKey('each', () => import('./keys/each.js')),
  entry: lazyKey('entry', () => import('./keys/entry.js')),
  searchable: lazyKey('searchable', () => import('./keys/searchable.js')),
  upload: lazyKey('upload', () => import('./keys/upload.js')),
  mask: lazyKey('mask', () => import('./keys/mask.js')),
  table: tablePart,
};
