import { allRows } from '../../catalog/fields/collect.js';
import type { FieldState, States } from '../../catalog/fields/field-state.js';
import { numberText } from '../../catalog/fields/numbers.js';
import { inLanguage } from '../../catalog/wording.js';
import type { FieldControl, FieldSettings } from '../../elements/base/render-hooks.js';
import { ENGLISH } from '../../elements/messages/messages.js';
import { own, toText } from '../../expression/values.js';
import { optionLabel } from '../option-label.js';
import type { FormController } from './form-controller.js';
import { addRow, canAdd, canRemove, removeRow } from './rows.js';

const TEXTS = ['label', 'hint', 'help', 'helpLabel', 'placeholder', 'prefix', 'suffix', 'text'] as const;

/** The heading, where that is the label of the form's one field, as in a Choice. */
const soleTitle = ({ gateways }: FormController): string | undefined =>
  gateways.fields.length === 1 ? toText(own(gateways, 'title')) : undefined;

/** What a host's control is to show. A number must not be written anew while the user types it. */
function typedInto({ key, raw, locale, definition }: FieldState, form: FormController): unknown {
  const [kept, typed, language] = form.spelled.get(key) ?? [];
  if (raw != null && kept === raw && language === locale) return typed;
  return definition.draft && typeof raw === 'number' ? numberText(raw, locale) : raw;
}

function settingsOf(
  { field, options, rows, locale, definition }: FieldState,
  form: FormController,
): FieldSettings {
  const { fields, ...written } = field;
  const texts = TEXTS.flatMap((key) =>
    field[key] === undefined ? [] : [[key, inLanguage(field[key], locale)]],
  );
  const say = (key: 'yes' | 'no'): string => form.messages?.[key] ?? ENGLISH[key];
  return {
    type: 'text',
    label: definition.holds === 'fields' ? '' : (soleTitle(form) ?? field.name ?? ''),
    ...written,
    ...(Object.fromEntries(texts) as object),
    ...(rows && { rows }),
    options: options.map((option) => ({ ...option, label: optionLabel(option, say) })),
  } as FieldSettings;
}

export const controlsOf = (states: States, form: FormController): FieldControl[] =>
  states.flatMap((state) => (state && !state.definition.hidden ? fieldControl(state, form) : []));

/** A field as a host's own code gets it. */
export function fieldControl(state: FieldState, form: FormController): FieldControl {
  const { key, children = [], definition, locked } = state;
  const field = settingsOf(state, form);
  const control: FieldControl = {
    ...field,
    rows: undefined,
    field,
    name: key,
    id: form.idOf(key),
    required: Boolean(field.required),
    disabled: Boolean(locked) || form.ended,
    value: typedInto(state, form) ?? null,
    error: form.errorOf(key),
    set: (value) => form.set(key, value),
  };
  if (definition.holds === 'fields') control.fields = controlsOf(children, form);
  if (definition.holds !== 'rows') return control;

  control.rows = allRows(state).map((row, index) => ({
    ...fieldControl(row, form),
    remove: canRemove(state, index) ? () => removeRow(form, key, index) : undefined,
  }));
  if (canAdd(state)) control.add = () => addRow(form, key);
  return control;
}
