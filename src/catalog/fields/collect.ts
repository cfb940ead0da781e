import { isList, isRecord, own, put, type Data } from '../../expression/values.js';
import { isSecret, namedFields, type Field } from './field.js';
import type { FieldState } from './field-state.js';
import type { FormGateways } from './resolve.js';

type States = readonly (FieldState | undefined)[] | undefined;

/** Every state in a tree, in the order of the page. */
export function flatten(states: States, into: FieldState[] = []): FieldState[] {
  for (const state of states ?? []) {
    if (!state) continue;
    into.push(state);
    if (state.children) flatten(state.children, into);
  }
  return into;
}

/** A row that the user has left blank is no answer. A box that is unticked, or a computed value, does not fill it. */
export function isFilled(row: FieldState): boolean {
  return flatten(row.children).some(
    ({ value, field }) =>
      value !== undefined && field.compute === undefined && !(field.type === 'checkbox' && !value),
  );
}

export const filledRows = (list: FieldState): FieldState[] =>
  (list.children as FieldState[]).filter(isFilled);

/**
 * An object in the shape of the answer, with what `pick` gives for each visible field.
 * @param rowsOf The rows of a list to include.
 */
export function collect(
  states: States,
  pick: (state: FieldState) => unknown,
  rowsOf = filledRows,
  into: Data = {},
): Data {
  const inner = ({ children }: FieldState, values?: Data): Data => collect(children, pick, rowsOf, values);
  for (const state of states ?? []) {
    if (!state || state.field.type === 'note') continue;
    const { name, type } = state.field;
    if (name === undefined) {
      inner(state, into);
      continue;
    }
    const nested =
      type === 'list' ? rowsOf(state).map((row) => inner(row)) : type === 'group' && inner(state);
    const value = nested && Object.keys(nested).length ? nested : pick(state);
    if (value !== undefined) put(into, name, value);
  }
  return into;
}

/** A draft without its secrets. It goes by the fields as written, since a draft holds hidden ones too. */
function withoutSecrets(draft: unknown, fields: readonly Field[] | undefined): unknown {
  if (isList(draft)) return draft.map((row) => withoutSecrets(row, fields));
  if (!isRecord(draft)) return draft;
  let kept = { ...draft };
  for (const field of fields ?? []) {
    const { name, fields: inner } = field;
    if (isSecret(field)) for (const secret of namedFields([field])) delete kept[secret.name];
    else if (inner && name == null) kept = withoutSecrets(kept, inner) as Data;
    else if (inner && name != null && own(kept, name)) put(kept, name, withoutSecrets(kept[name], inner));
  }
  return kept;
}

export const redact = (draft: Data, { fields }: FormGateways): Data => withoutSecrets(draft, fields) as Data;
