import { html, nothing } from 'lit';
import { allRows } from '../../../catalog/fields/collect.js';
import type { FieldState } from '../../../catalog/fields/field-state.js';
import { inLanguage, interpolate } from '../../../catalog/wording.js';
import { removeButton, type Control, type FieldView, type FormView } from '../control.js';
import { extrasPart } from '../extras-part.js';
import { words } from '../shows.js';

export const noteView: FieldView = {
  frame: 'none',
  render(control) {
    const { field, locale } = control.state;
    const text = control.form.renderText(inLanguage(field.text, locale), 'note');
    return field.tone ? extrasPart.get().toned(control, text) : text;
  },
};

/** The fields of a group or a row. */
export function innerView({ field, children }: FieldState, form: FormView, within: string): unknown {
  const fields = form.renderFields(children, within);
  return field.columns ? extrasPart.get().inColumns(fields, Number(field.columns)) : fields;
}

export const groupView: FieldView = {
  frame: 'fieldset',
  render: ({ state, form, within }) => innerView(state, form, within),
};

export function rowName({ state, label, say }: Control, index: number): string {
  const values = { label, number: index + 1 };
  const given = inLanguage(state.field.labels?.row, state.locale);
  return given
    ? interpolate(given.includes('{number}') ? given : `${given} {number}`, values)
    : say('row', values);
}

export function removeRowButton(control: Control, index: number): unknown {
  const { state, form } = control;
  const { key, field, locale } = state;
  const remove = (): void => {
    form.live.removeRow(key, index);
    // With no row left, the focus goes to the Add button.
    void form.focusOn(`${key}.${Math.min(index, allRows(state).length - 2)}`, key);
  };
  return form.live.canRemove(state, index)
    ? removeButton(control, rowName(control, index), remove, inLanguage(field.labels?.remove, locale))
    : nothing;
}

/** @param added Hears of the new row's key. */
export function addRowButton({ state, form, label, say }: Control, added: (key: string) => unknown): unknown {
  if (!form.live.canAdd(state)) return nothing;
  const { length } = allRows(state);
  const add = (): void => {
    form.live.addRow(state.key);
    added(`${state.key}.${length}`);
  };
  const given = inLanguage(state.field.labels?.add, state.locale);
  return form.button(given || say(length ? 'add' : 'addFirst'), add, 'secondary', given ? undefined : label);
}

export const listView: FieldView = {
  frame: 'fieldset',
  render(control) {
    const { state, form, within } = control;
    const { look } = form;
    const rowView = (row: FieldState, index: number): unknown => {
      const name = rowName(control, index);
      return html`<fieldset class=${look.classes('row')} data-field=${row.key}>
        <legend class=${look.classes('label')}>${words(name)}</legend>
        ${innerView(row, form, `${within}${name}: `)} ${removeRowButton(control, index)}
      </fieldset>`;
    };
    return html`<div class="usecase-rows">${allRows(state).map(rowView)}</div>
      ${addRowButton(control, (key) => form.focusOn(key, state.key))}`;
  },
};
