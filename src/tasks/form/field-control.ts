import { allRows } from '../../catalog/fields/collect.js';
import type { FieldState, States } from '../../catalog/fields/field-state.js';
import { inLanguage } from '../../catalog/wording.js';
import type { FieldControl, FieldSettings } from '../../elements/base/render-hooks.js';
import { ENGLISH } from '../../elements/messages/messages.js';
import { optionLabel } from '../value-text.js';
import type { FormController } from './form-controller.js';

const TEXTS = ['label', 'hint', 'help', 'helpLabel', 'placeholder', 'prefix', 'suffix', 'text'] as const;

function settingsOf({ field, options, locale, definition }: FieldState, form: FormController): FieldSettings {
  const { fields, ...written } = field;
  const texts = TEXTS.flatMap((key) =>
    field[key] === undefined ? [] : [[key, inLanguage(field[key], locale)]],
  );
  const say = (key: 'yes' | 'no'): string => form.messages?.[key] ?? ENGLISH[key];
  return {
    type: 'text',
    // The question of a Choice is its task's heading.
    label: definition.holds === 'fields' ? '' : (form.soleTitle ?? field.name ?? ''),
    ...written,
    ...(Object.fromEntries(texts) as object),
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
    field,
    name: key,
    id: form.idOf(key),
    required: Boolean(field.required),
    disabled: Boolean(locked) || form.ended,
    value: form.typedInto(state) ?? null,
    error: form.errorOf(key),
    set: (value) => form.set(key, value),
  };
  if (definition.holds === 'fields') control.fields = controlsOf(children, form);
  if (definition.holds !== 'rows') return control;

  control.rows = allRows(state).map((row, index) => ({
    ...fieldControl(row, form),
    remove: form.canRemove(state, index) ? () => form.removeRow(key, index) : undefined,
  }));
  if (form.canAdd(state)) control.add = () => form.addRow(key);
  return control;
}
