import { isList, own } from '../../../expression/values.js';
import { outOfRange } from '../bounds.js';
import { filledRows } from '../collect.js';
import { namedFields, type Field } from '../field.js';
import type { Row } from '../field-state.js';
import { identityOf } from '../identity.js';
import type { TypeDefinition } from '../type-definition.js';
import { group } from './layout.js';

const MOST_BLANK_ROWS = 100;

/** Whether `data` gives some read-only field of a row its value. */
const hasReadOnly = (fields: Field['fields'], given: unknown): boolean =>
  namedFields(fields).some(
    ({ name, readOnly, compute, fields: inner }) =>
      own(given, name) != null && (readOnly ? compute == null : hasReadOnly(inner, own(given, name))),
  );

/** Pairs the rows that were typed with those of `data`, from which their read-only and hidden fields take their values. */
function pairRows(fields: Field['fields'], typed: readonly unknown[], given: readonly unknown[]): Row[] {
  // Such rows cannot be removed, so their places hold.
  if (given.some((row) => hasReadOnly(fields, row))) {
    return Array.from({ length: Math.max(typed.length, given.length) }, (_, at) => ({
      typed: typed[at] ?? {},
      given: given[at],
      pinned: at < given.length,
    }));
  }
  const id = namedFields(fields).find(
    ({ name, type, compute }) =>
      type === 'hidden' && compute == null && given.some((row) => own(row, name) != null),
  )?.name;
  if (id === undefined) return typed.map((row) => ({ typed: row }));

  const unused = new Map(given.map((row) => [identityOf(own(row, id)), row]));
  return typed.map((row) => {
    const identity = identityOf(own(row, id));
    const match = own(row, id) == null ? undefined : unused.get(identity);
    unused.delete(identity);
    return { typed: row, given: match };
  });
}

export const definition: TypeDefinition = {
  ...group,
  holds: 'rows',
  rows: ({ field, raw, locked }, given) => ({
    rows: locked
      ? given.map((row) => ({ typed: row, given: row, pinned: true }))
      : pairRows(field.fields, isList(raw) ? raw : [], given),
  }),
  prefill: (given, { min, required }) =>
    given ?? Array.from({ length: Math.min(Number(min) || Number(!!required), MOST_BLANK_ROWS) }, () => ({})),
  // A list with `min` needs its rows even if it is not marked required.
  checkFirst(state) {
    const { length } = filledRows(state);
    if (state.field.required && !length) return ['addRow'];
    return outOfRange(length, state.field, state, 'tooFewRows', 'tooManyRows');
  },
};
