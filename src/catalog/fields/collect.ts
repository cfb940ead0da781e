import { put, type Data } from '../../expression/values.js';
import type { FieldState, States } from './field-state.js';

/** Every state in a tree, in the order of the page. */
export function flatten(states: States | undefined, into: FieldState[] = []): FieldState[] {
  for (const state of states ?? []) {
    if (!state) continue;
    into.push(state);
    if (state.children) flatten(state.children, into);
  }
  return into;
}

export const isAnswered = ({ value, definition }: FieldState): boolean =>
  value !== undefined && !definition.isEmpty?.(value);

/** A row that the user has left blank is no answer. A box that is unticked, or a computed value, does not fill it. */
export const isFilled = (row: FieldState): boolean =>
  row.pinned || flatten(row.children).some((state) => !state.locked && isAnswered(state));

export const allRows = (list: FieldState): FieldState[] => list.children as FieldState[];

export const filledRows = (list: FieldState): FieldState[] => allRows(list).filter(isFilled);

/**
 * An object in the shape of the answer, with what `pick` gives for each visible field.
 * @param rowsOf The rows of a list to include.
 */
export function collect(
  states: States | undefined,
  pick: (state: FieldState) => unknown,
  rowsOf = filledRows,
  into: Data = {},
): Data {
  const inner = ({ children }: FieldState, values?: Data): Data => collect(children, pick, rowsOf, values);
  for (const state of states ?? []) {
    const holds = state?.definition.holds;
    if (!state || holds === 'nothing') continue;
    const { name } = state.field;
    if (name === undefined) {
      inner(state, into);
      continue;
    }
    const nested = holds === 'rows' ? rowsOf(state).map((row) => inner(row)) : holds && inner(state);
    const value = nested && Object.keys(nested).length ? nested : pick(state);
    if (value !== undefined) put(into, name, value);
  }
  return into;
}

/** A field's clean value; for a group, a row or a list, those of the fields in it. */
export function wholeValue(state: FieldState): unknown {
  if (state.definition.holds === 'rows') return filledRows(state).map(wholeValue);
  return state.children ? collect(state.children, ({ value }) => value) : state.value;
}
