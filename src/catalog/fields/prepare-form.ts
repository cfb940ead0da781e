import { isEqual, type Data } from '../../expression/values.js';
import type { FieldIssue, PreparedAnswer, TaskScope } from '../../format/task-logic.js';
import { collect, filledRows, flatten, wholeValue } from './collect.js';
import { namedFields } from './field.js';
import type { FieldState } from './field-state.js';
import type { FormGateways } from './gateways.js';
import { brokenRules, issueOf, statesToCheck } from './issues.js';
import { Resolution } from './resolve.js';

const rowsWithSecrets = (list: FieldState): FieldState[] =>
  flatten(list.children).some(({ secret }) => secret) ? filledRows(list) : [];

/** Cleans and checks the answer of a task whose gateways have `fields`. */
export function prepareForm(answer: Data, scope: TaskScope, gateways: FormGateways): PreparedAnswer {
  const form = new Resolution(gateways, answer, scope.expressions, false, scope.verifying);
  const { states } = form;
  const checked = statesToCheck(states);
  const issues = checked.flatMap((state) => {
    const message = issueOf(state, form, scope.messages);
    if (state.failure) throw state.failure;
    return message === undefined ? [] : { field: state.key, message };
  });

  const open = ({ secret, value }: FieldState): unknown => (secret ? undefined : value);
  const output = collect(states, open);
  // In a draft, `null` keeps a field that the user has emptied from being prefilled again.
  const draft = collect(
    states,
    (state) =>
      open(state) ??
      (state.prefill == null || state.secret || state.definition.holds === 'fields' ? undefined : null),
  );
  return {
    issues: issues.length ? issues : (brokenRules(form) as FieldIssue[]),
    values: checked.flatMap((state) => {
      const { key, field, lost, children } = state;
      const nests = Boolean(children && field.name != null);
      const value = nests ? wholeValue(state) : state.value;
      const isEmpty = nests ? !Object.keys(value as object).length : value === undefined;
      return isEmpty || lost ? [] : { key, name: field.name, value, nests };
    }),
    output,
    secrets: checked.some((state) => state.secret && state.value !== undefined)
      ? collect(states, (state) => (state.secret ? state.value : undefined), rowsWithSecrets)
      : undefined,
    draft: isEqual(draft, output) ? undefined : draft,
    owned: namedFields(gateways.fields).map(({ name }) => name),
  };
}
