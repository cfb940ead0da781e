import type { FieldState } from '../../../catalog/fields/field-state.js';
import { inLanguage } from '../../../catalog/wording.js';
import type { FieldView, FormView } from '../control.js';
import { extrasPart } from '../extras-part.js';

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
