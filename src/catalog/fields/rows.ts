import { own } from '../../expression/values.js';
import { namedFields, type Field } from './field.js';
import type { Row } from './field-state.js';
import { identityOf } from './identity.js';

/** Whether `data` gives some read-only field of a row its value. */
const hasReadOnly = (fields: Field['fields'], given: unknown): boolean =>
  namedFields(fields).some(
    ({ name, readOnly, compute, fields: inner }) =>
      own(given, name) != null && (readOnly ? compute == null : hasReadOnly(inner, own(given, name))),
  );

/** Pairs the rows that were typed with those of `data`, from which their read-only and hidden fields take their values. */
export function pairRows(
  fields: Field['fields'],
  typed: readonly unknown[],
  given: readonly unknown[],
): Row[] {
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
