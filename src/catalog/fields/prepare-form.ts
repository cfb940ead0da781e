import { isEqual, type Data } from '../../expression/values.js';
import type { FieldIssue, PreparedAnswer, TaskScope } from '../../format/task-logic.js';
import { say } from '../check-messages.js';
import { textOf } from '../slots.js';
import { complaintAbout } from './check-value.js';
import { collect, filledRows, flatten } from './collect.js';
import { namedFields } from './field.js';
import type { FieldState } from './field-state.js';
import { Resolution, type FormGateways } from './resolve.js';

/** The states to check: all but those in the blank rows of a list that has enough rows without them. */
function statesToCheck(states: readonly (FieldState | undefined)[] = []): FieldState[] {
  return states.flatMap((state) => {
    if (!state) return [];
    const { field, children } = state;
    if (field.type !== 'list') return [state, ...statesToCheck(children)];
    const filled = new Set(filledRows(state));
    const short = filled.size < (Number(field.min) || Number(Boolean(field.required)));
    const rows = children?.filter(
      (row) => short || filled.has(row as FieldState) || flatten([row]).some(({ fault }) => fault),
    );
    return [state, ...statesToCheck(rows)];
  });
}

function issueOf(state: FieldState, form: Resolution, scope: TaskScope): FieldIssue | undefined {
  const { field, key, value, children } = state;
  if (state.lost) return undefined;
  const complaint = complaintAbout(state);
  if (complaint) return { field: key, message: say(scope, ...complaint) };
  if (
    !field.rules ||
    (children ? flatten(children).every((child) => child.value === undefined) : value === undefined)
  )
    return;
  const broken = field.rules.find(({ check }) => !form.test(state.scope, check));
  return broken && { field: key, message: textOf(form.fill(broken.message, state.scope), scope) };
}

const rowsWithSecrets = (list: FieldState): FieldState[] =>
  flatten(list.children).some(({ secret }) => secret) ? filledRows(list) : [];

/** Cleans and checks the answer of a task whose gateways have `fields`. */
export function prepareForm(answer: Data, scope: TaskScope, gateways: FormGateways): PreparedAnswer {
  const form = new Resolution(gateways, answer, scope.expressions, false, scope.verifying);
  const { states } = form;
  const checked = statesToCheck(states);
  const open = ({ secret, value }: FieldState): unknown => (secret ? undefined : value);

  const output = collect(states, open);
  const secret = checked.filter((state) => state.secret && state.value !== undefined);
  // In a draft, `null` keeps a field that the user has emptied from being prefilled again.
  const draft = collect(
    states,
    (state) =>
      open(state) ??
      (state.prefill == null || state.secret || state.field.type === 'group' ? undefined : null),
  );
  return {
    issues: checked.flatMap((state) => issueOf(state, form, scope) ?? []),
    values: checked.flatMap(({ key, field: { name }, value, lost }) =>
      value === undefined || lost ? [] : [{ key, name, value }],
    ),
    output,
    secrets: secret.length
      ? collect(states, (state) => (state.secret ? state.value : undefined), rowsWithSecrets)
      : undefined,
    draft: isEqual(draft, output) ? undefined : draft,
    owned: namedFields(gateways.fields).map(({ name }) => name),
  };
}
