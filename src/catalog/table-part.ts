import type { Expression } from '../expression/scope.js';
import { lazyPart } from '../format/lazy-parts.js';
import { listOf, object } from '../format/schema.js';
import { wordingSchema } from './slots.js';
import type { Wording } from './wording.js';

/** A table, as a task's slots or a note have it. */
export interface TableSlot {
  /** Gives a list. */
  rows: Exclude<Expression, boolean>;
  /** Each `text` sees `row`. One column with no label is a bulleted list. */
  columns: readonly { label?: Wording; text: Wording }[];
}

/** A table's texts, in the page's language. */
export interface Table {
  labels: string[];
  rows: string[][];
}

export const tableSchema = object(
  {
    rows: { type: ['string', 'function'] },
    columns: listOf(object({ label: wordingSchema, text: wordingSchema }, 'text')),
  },
  'rows',
  'columns',
);

export const tablePart = lazyPart({
  at: 'start',
  when: (doc) => doc.has('table') || doc.fills('fields'),
  load: () => import('./table.js'),
});
