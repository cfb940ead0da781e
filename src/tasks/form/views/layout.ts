import { html, nothing } from 'lit';
import type { FieldState } from '../../../catalog/fields/field-state.js';
import { inLanguage } from '../../../catalog/wording.js';
import type { Control, FieldView, FormView } from '../control.js';
import { extrasPart } from '../extras-part.js';

export const noteView = {
  frame: 'none',
  render(control: Control, table?: unknown): unknown {
    const { field, locale } = control.state;
    const text = inLanguage(field.text, locale);
    const note = html`${text || !table ? control.form.renderText(text, 'note') : nothing}${table}`;
    return field.tone ? extrasPart.get().toned(control, note) : note;
  },
} satisfies FieldView;

/** The fields of a group or a row. */
export function innerView({ field, children }: FieldState, form: FormView, within: string): unknown {
  const fields = form.renderFields(children, within);
  return field.columns ? extrasPart.get().inColumns(fields, Number(field.columns)) : fields;
}

export const groupView: FieldView = {
  frame: 'fieldset',
  render: ({ state, form, within }) => innerView(state, form, within),
};
