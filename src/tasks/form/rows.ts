// Adding and removing the rows of a list.
import { allRows } from '../../catalog/fields/collect.js';
import type { FieldState } from '../../catalog/fields/field-state.js';
import type { FormController } from './form-controller.js';

export const canAdd = (list: FieldState): boolean =>
  !list.locked && !list.definition.fixedRow && !(allRows(list).length >= Number(list.field.max));

export function canRemove(list: FieldState, index: number): boolean {
  const rows = allRows(list);
  return !rows[index]?.pinned && rows.length > Number(list.field.min ?? 0);
}

const typedRows = (form: FormController, list: string): unknown[] =>
  form.stateOf(list)?.children?.map((row) => row?.raw) ?? [];

export const addRow = (form: FormController, list: string): void =>
  form.set(list, [...typedRows(form, list), {}]);

export function removeRow(form: FormController, list: string, index: number): void {
  form.set(
    list,
    typedRows(form, list).filter((_, at) => at !== index),
  );
  for (const byKey of form.keptByKey) closeGap(byKey, list, index);
}

/** Moves what is kept by key along with the rows that follow a removed one. */
function closeGap<T>(byKey: Map<string, T>, list: string, removed: number): void {
  const entries = [...byKey];
  byKey.clear();
  for (const [key, kept] of entries) {
    const [, index, rest] =
      (key.startsWith(`${list}.`) && /^(\d+)(\..*|$)/s.exec(key.slice(list.length + 1))) || [];
    if (!(Number(index) >= removed)) byKey.set(key, kept);
    else if (Number(index) > removed) byKey.set(`${list}.${Number(index) - 1}${rest}`, kept);
  }
}
