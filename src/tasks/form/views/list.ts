import { html, nothing } from 'lit';
import { allRows } from '../../../catalog/fields/collect.js';
import type { FieldState } from '../../../catalog/fields/field-state.js';
import { inLanguage } from '../../../catalog/wording.js';
import { removeButton, type Control, type FieldView } from '../control.js';
import { rowName } from '../row-name.js';
import { addRow, canAdd, canRemove, removeRow } from '../rows.js';
import { words } from '../shows.js';
import { innerView } from './layout.js';

export function removeRowButton(control: Control, index: number): unknown {
  const { state, form } = control;
  const { key, field, locale } = state;
  const remove = (): void => {
    removeRow(form.live, key, index);
    // With no row left, the focus goes to the Add button.
    void form.focusOn(`${key}.${Math.min(index, allRows(state).length - 2)}`, key);
  };
  return canRemove(state, index)
    ? removeButton(control, rowName(control, index), remove, inLanguage(field.labels?.remove, locale))
    : nothing;
}

/** @param added Hears of the new row's key. */
export function addRowButton({ state, form, label, say }: Control, added: (key: string) => unknown): unknown {
  if (!canAdd(state)) return nothing;
  const { length } = allRows(state);
  const add = (): void => {
    addRow(form.live, state.key);
    added(`${state.key}.${length}`);
  };
  const given = inLanguage(state.field.labels?.add, state.locale);
  return form.button(given || say(length ? 'add' : 'addFirst'), add, 'secondary', given ? undefined : label);
}

export const view: FieldView = {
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
