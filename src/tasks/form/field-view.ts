import { html, nothing } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { ifDefined } from 'lit/directives/if-defined.js';
import type { FieldState } from '../../catalog/fields/field-state.js';
import { inLanguage } from '../../catalog/wording.js';
import { fileView } from './file-view.js';
import type { FormTask } from './form-task.js';
import { rowsView } from './list-view.js';
import { checkboxView, optionsView, selectView } from './option-views.js';
import { computedView, textView } from './text-view.js';

/** What a control needs to be tied to its label, hint and error. */
export interface Control {
  state: FieldState;
  form: FormTask;
  id: string;
  name: string;
  label: string;
  describedBy: string | undefined;
  invalid: boolean;
  required: boolean;
}

const IN_FIELDSET = ['radio', 'checkboxes', 'group', 'list'];

/**
 * A hidden field keeps its place, so that the others keep their elements, and the user's caret.
 * @param row The names of the rows that the fields are in, for the error summary.
 */
export function fieldsView(states: FieldState['children'], form: FormTask, row = ''): unknown {
  const { look, locale, marksOptional } = form;
  return states?.map((state) => {
    if (!state) return nothing;
    const { field, key, raw, value, fault, options, children } = state;
    // A keystroke renders only the fields that it changes. A note also changes when its tokenizer arrives.
    const inputs = [field, key, raw, value, fault, options, children, form.errorOf(key), field.text && {}];
    return guard([...inputs, look, locale, marksOptional, row, form.ended], () =>
      fieldView(state, form, row),
    );
  });
}

function controlView(control: Control, row: string): unknown {
  const { state, form } = control;
  if (state.field.compute !== undefined) return computedView(control);
  switch (state.field.type) {
    case 'group':
      return fieldsView(state.children, form, row);
    case 'list':
      return rowsView(control, ({ children }, name) => fieldsView(children, form, `${row}${name}: `));
    case 'radio':
    case 'checkboxes':
      return optionsView(control);
    case 'checkbox':
      return checkboxView(control);
    case 'select':
      return selectView(control);
    case 'file':
      return fileView(control);
    default:
      return textView(control);
  }
}

function fieldView(state: FieldState, form: FormTask, row: string): unknown {
  const { look, locale } = form;
  const { field, key } = state;
  const { type = 'text', name, compute } = field;
  if (type === 'note') return form.renderText(inLanguage(field.text, locale), 'note');

  // An id must hold no space, and a name may.
  const id = `${form.headingId}-${key.replace(/[^a-z\d.]/gi, (mark) => `_${mark.charCodeAt(0)}_`)}`;
  const inFieldset = IN_FIELDSET.includes(type) && compute === undefined;
  const isWholeTask =
    inFieldset && field.label === undefined && form.gateways.fields.length === 1 && key === name;
  const label = inLanguage(field.label, locale) || (isWholeTask || type === 'group' ? '' : (name ?? ''));
  const hint = inLanguage(field.hint, locale);
  const error = form.errorOf(key);
  const required = Boolean(field.required);
  const describedBy = [hint && `${id}-hint`, error && `${id}-error`].filter(Boolean).join(' ') || undefined;
  // A control hides the form's own member of that name, and Lit needs these.
  const controlName = key in Node.prototype || key.endsWith('Attribute') ? id : key;
  const control = controlView(
    { state, form, id, name: controlName, label, describedBy, invalid: Boolean(error), required },
    row,
  );

  const optional =
    form.marksOptional &&
    !required &&
    compute === undefined &&
    type !== 'group' &&
    !(type === 'list' && field.min)
      ? html`<span class="usecase-optional" aria-hidden=${!/checkboxes|list|file/.test(type)}
          >${` ${look.say('optional')}`}</span
        >`
      : nothing;
  const notes = html`${hint ? html`<p id="${id}-hint" class=${look.classes('hint')}>${hint}</p>` : nothing}${
    error
      ? html`<p id="${id}-error" class=${look.classes('fieldError')}>
          <span class="usecase-unseen">${look.say('errorPrefix')}</span> ${error}
        </p>`
      : nothing
  }`;

  if (inFieldset) {
    const isRadio = type === 'radio';
    return html`<fieldset
      id=${id}
      class=${look.classes('field')}
      data-field=${key}
      data-label=${label && row + label}
      data-type=${type}
      role=${ifDefined(isRadio ? 'radiogroup' : undefined)}
      aria-labelledby=${ifDefined(isWholeTask ? form.headingId : undefined)}
      aria-describedby=${ifDefined(describedBy)}
      aria-required=${ifDefined(isRadio ? required : undefined)}
      aria-invalid=${ifDefined(isRadio ? Boolean(error) : undefined)}
    >
      ${label ? html`<legend class=${look.classes('label')}>${label}${optional}</legend>` : nothing}${notes}${control}
    </fieldset>`;
  }
  // A checkbox has its label beside it.
  const labelled = type === 'checkbox' && compute === undefined;
  return html`<div
    class=${look.classes('field')}
    data-field=${key}
    data-label=${label && row + label}
    data-type=${type}
  >
    ${labelled ? nothing : html`<label class=${look.classes('label')} for=${id}>${label}</label>${optional}`}${notes}${control}
  </div>`;
}
