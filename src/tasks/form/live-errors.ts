import { filledRows, flatten, wholeValue } from '../../catalog/fields/collect.js';
import type { FieldState } from '../../catalog/fields/field-state.js';
import { brokenRules, issueOf, statesToCheck } from '../../catalog/fields/issues.js';
import type { Resolution } from '../../catalog/fields/resolve.js';
import { errorsOf } from '../../elements/base/errors-change.js';
import { isEqual } from '../../expression/values.js';
import type { TaskScope } from '../../format/task-logic.js';
import type { RunState } from '../../run/engine/state.js';

/** How an error that is showing stays true. */
interface Standing {
  /** For one that the form cannot check for itself, such as a backend's. It stands as long as `value` does. */
  foreign?: { message: string; value: unknown; hasField: boolean };
}

/** Stands for the whole form, which has no key. */
const WHOLE = '';

const contentOf = (state: FieldState | undefined): unknown => state && (wholeValue(state) ?? state.raw);

/** A backend counts only the rows that were sent, and blank ones were not. */
const onScreen = (key: string, byKey: ReadonlyMap<string, FieldState>): string =>
  key.split('.').reduce((path, step) => {
    const list = byKey.get(path);
    return (list?.definition.holds === 'rows' && filledRows(list)[Number(step)]?.key) || `${path}.${step}`;
  });

/** The errors of the last refusal, as far as they are still true. One that is mended does not come back by itself. */
export class LiveErrors {
  /** By key. That of the whole form is under the empty key. */
  current = new Map<string, string>();
  /** By key, the errors that may still show. */
  readonly standing = new Map<string, Standing>();
  #refusal: RunState['error'];

  update(
    { error, fieldErrors }: Pick<RunState, 'error' | 'fieldErrors'>,
    form: Resolution,
    messages: TaskScope['messages'],
    fromBackend: ReadonlyMap<string, unknown>,
  ): void {
    const isNew = error !== this.#refusal;
    this.#refusal = error;
    if (isNew) this.standing.clear();
    this.current = new Map();
    if (isNew ? !error : !this.standing.size) return;

    const byKey = new Map(flatten(form.states).map((state) => [state.key, state]));
    const checked = new Set(statesToCheck(form.states));
    const rules = new Map(
      brokenRules(form)
        .reverse()
        .map(({ field = WHOLE, message }) => [field, message]),
    );
    const ownIssue = (key: string): string | undefined => {
      const state = byKey.get(key);
      return (state && checked.has(state) ? issueOf(state, form, messages) : undefined) ?? rules.get(key);
    };

    if (isNew && error) {
      for (const [named, message] of errorsOf(error, fieldErrors)) {
        const key = fromBackend.has(named) && ownIssue(named) !== message ? onScreen(named, byKey) : named;
        const state = byKey.get(key);
        const foreign = { message, value: contentOf(state), hasField: Boolean(state) };
        this.standing.set(key, ownIssue(key) === message ? {} : { foreign });
      }
    }
    for (const [key, { foreign }] of this.standing) {
      const state = byKey.get(key);
      const stands = foreign && (state || !foreign.hasField) && isEqual(contentOf(state), foreign.value);
      const message = foreign ? (stands ? foreign.message : undefined) : ownIssue(key);
      if (message === undefined) this.standing.delete(key);
      else this.current.set(key, message);
    }
  }
}
