// What is wrong with a form's answers by its own keys. The run refuses by this, and the page keeps its errors true by it.
import { own } from '../../expression/values.js';
import type { Phrase } from '../../format/field-logic.js';
import type { TaskScope } from '../../format/task-logic.js';
import { CHECK_MESSAGES } from '../check-messages.js';
import { inLanguage, interpolate, wordOf } from '../wording.js';
import { filledRows, flatten, isAnswered } from './collect.js';
import type { Rule } from './field.js';
import type { FieldState, States } from './field-state.js';
import { fillSettings } from './fill-settings.js';
import type { FormRule } from './gateways.js';
import { attempt } from './read-value.js';
import type { Resolution } from './resolve.js';

type Messages = TaskScope['messages'];

/** Words a phrase: as the field does, else as the host or the translation does, else in English. */
export function wordsFor(
  said: string | Phrase,
  { field, definition, locale }: FieldState,
  messages: Messages,
  english: Messages = CHECK_MESSAGES,
): string {
  if (typeof said === 'string') return said;
  const [key, values] = said;
  const given = inLanguage(own(field.messages, key), locale);
  return given
    ? interpolate(given, values)
    : wordOf(messages, key, own(definition.messages, key) ?? own(english, key) ?? key, values);
}

/** The states to check: all but those in the blank rows of a list that has enough rows without them. */
export function statesToCheck(states: States = []): FieldState[] {
  return states.flatMap((state) => {
    if (!state) return [];
    const { field, children } = state;
    if (state.definition.holds !== 'rows') return children ? [state, ...statesToCheck(children)] : state;
    const filled = new Set(filledRows(state));
    const short = filled.size < (Number(field.min) || Number(Boolean(field.required)));
    const rows = children?.filter(
      (row) =>
        short ||
        filled.has(row as FieldState) ||
        flatten([row]).some(({ fault, failure }) => fault ?? failure),
    );
    return [state, ...statesToCheck(rows)];
  });
}

function complaintAbout(state: FieldState): string | Phrase | null | void {
  const { field, definition, value, fault } = state;
  const first = fault ?? definition.checkFirst?.(state);
  if (first || definition.holds) return first;
  if (field.required && (!isAnswered(state) || (Array.isArray(value) && !value.length)))
    return definition.asksNothing?.(state) ? undefined : [definition.missing ?? 'enterValue'];
  if (value === undefined || (Array.isArray(value) && !value.length)) return;
  return attempt(state, () => {
    const said: unknown = definition.check?.(value, field, state);
    // A predicate that says no must not let the answer through.
    if (said === false) throw new TypeError('its check gave false. Give a message instead.');
    return said === true ? null : (said as Phrase);
  });
}

function messageOf({ message }: Rule, scope: FieldState['scope'], literal?: boolean): string {
  return inLanguage(literal ? message : fillSettings({ message }, scope).message, scope.environment.locale);
}

/** What is wrong with one field, if anything. */
export function issueOf(state: FieldState, form: Resolution, messages: Messages): string | undefined {
  const { field, value, children, scope } = state;
  if (state.lost || state.failure) return undefined;
  const complaint = complaintAbout(state);
  if (complaint) return wordsFor(complaint, state, messages);
  if (
    !field.rules ||
    (children ? flatten(children).every((child) => child.value === undefined) : value === undefined)
  )
    return undefined;
  const broken = field.rules.find(({ check }) => !form.test(scope, check));
  return broken && messageOf(broken, scope, form.gateways.literal);
}

/** The broken rules of the whole form. Those that name no field that shows come first, as one. */
export function brokenRules(form: Resolution): { field?: string; message: string }[] {
  const broken = (form.gateways.rules ?? []).filter(({ check }) => !form.test(form.scope, check));
  if (!broken.length) return [];
  const shown = new Set<string | undefined>(flatten(form.states).map(({ key }) => key));
  const words = (rule: FormRule): string => messageOf(rule, form.scope);
  const general = broken.filter(({ field }) => !shown.has(field)).map(words);
  return [
    ...(general.length ? [{ message: general.join(' ') }] : []),
    ...broken
      .filter(({ field }) => shown.has(field))
      .map((rule) => ({ field: rule.field, message: words(rule) })),
  ];
}
