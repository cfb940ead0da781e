import { html, noChange, nothing } from 'lit';
import { Directive, directive } from 'lit/directive.js';
import { ifDefined } from 'lit/directives/if-defined.js';
import type { FieldState, States } from '../../catalog/fields/field-state.js';
import { wordsFor } from '../../catalog/fields/issues.js';
import { isTickGroup } from '../../catalog/fields/types/layout.js';
import { inLanguage } from '../../catalog/wording.js';
import { FORM_MESSAGES } from '../../elements/messages/form.js';
import { ENGLISH } from '../../elements/messages/messages.js';
import { own } from '../../expression/values.js';
import { viewOf } from './built-in-views.js';
import type { Control, FieldView, FormView } from './control.js';
import { EXTRA_KEYS, extrasPart } from './extras-part.js';
import { hostPart } from './host-part.js';
import { words } from './shows.js';

const STRINGS = { ...ENGLISH, ...FORM_MESSAGES };

/** Markdown also changes when its tokenizer arrives, and a table may read any field. */
const looksTheSame = (state: FieldState, old: FieldState | undefined): boolean =>
  state.field === old?.field &&
  state.key === old.key &&
  state.raw === old.raw &&
  state.value === old.value &&
  state.fault === old.fault &&
  state.options === old.options &&
  state.rows === old.rows &&
  state.children === old.children &&
  state.locked === old.locked &&
  !(state.field.text ?? state.field.help ?? state.field.table);

type Arguments = [states: States | undefined, form: FormView, within?: string];

/**
 * Some fields, of which a keystroke renders only those that it changes. A hidden field keeps its place, so that the
 * others keep their elements, and the user's caret. `within` names the rows that they are in, for the error summary.
 */
export const fieldsView = directive(
  class extends Directive {
    shared: unknown[] = [];
    states: States = [];
    readonly errors: unknown[] = [];
    readonly locals: unknown[] = [];

    render(...[states = [], form, within = '']: Arguments): unknown {
      const { look, locale, live, ended } = form;
      const shared = [look, locale, ended, live.marksOptional, live.types, within];
      const before = shared.every((value, at) => value === this.shared[at]) ? this.states : [];
      [this.shared, this.states] = [shared, states];
      return states.map((state, at) => {
        if (!state || state.definition.hidden) return nothing;
        const error = live.errorOf(state.key);
        const local = live.localOf(state.key);
        if (error === this.errors[at] && local === this.locals[at] && looksTheSame(state, before[at]))
          return noChange;
        this.errors[at] = error;
        this.locals[at] = local;
        return fieldView(state, form, within);
      });
    }
  },
);

export function controlFor(state: FieldState, form: FormView, within: string, isWholeTask = false): Control {
  const { field, key, definition } = state;
  const id = form.live.idOf(key);
  const invalid = Boolean(form.live.errorOf(key));
  const notes = [
    field.hint && `${id}-hint`,
    field.help && !field.helpLabel && `${id}-help`,
    invalid && `${id}-error`,
  ];
  return {
    state,
    form,
    id,
    // A control hides the form's own member of that name, and Lit needs these.
    name: key.endsWith('Attribute') || (globalThis.Node && key in Node.prototype) ? id : key,
    label:
      inLanguage(field.label, form.locale) ||
      (isWholeTask || definition.holds === 'fields' ? '' : (field.name ?? '')),
    within,
    describedBy: notes.filter(Boolean).join(' ') || undefined,
    invalid,
    required: Boolean(field.required),
    set: (raw) => form.live.set(key, raw),
    say: (message, values) => wordsFor([message, values], state, form.look.messages, STRINGS),
  };
}

function fieldView(state: FieldState, form: FormView, within: string): unknown {
  const { live, look } = form;
  const { field, key } = state;
  const entry = viewOf(state, live.types.hostLogic(field.type)?.tag);
  const view = typeof entry === 'function' ? entry.get().view : entry;
  if (view.style) form.useStyle(view.style);
  if (EXTRA_KEYS.some((extra) => own(field, extra) !== undefined)) form.useStyle(extrasPart.get().style);

  const inFieldset = view.frame === 'fieldset' || view.frame === 'radiogroup';
  const isWholeTask =
    inFieldset && field.label === undefined && live.gateways.fields.length === 1 && key === field.name;
  const control = controlFor(state, form, within, isWholeTask);
  const defaultView =
    view.frame === 'none' ? view.render(control) : framed(control, view, inFieldset, isWholeTask);

  const { renderField } = look;
  const drawn =
    renderField &&
    form.callHook('renderField', () => renderField(hostPart.get().fieldControl(state, live), defaultView));
  if (drawn === undefined || drawn === defaultView) return defaultView;
  return html`<div
    class=${look.classes('field')}
    data-field=${key}
    data-label=${control.label && within + control.label}
  >
    ${drawn}
  </div>`;
}

/** The hint, the help and the error. */
export function notesView(control: Control): unknown {
  const { state, form, id, say } = control;
  const { look } = form;
  const hint = inLanguage(state.field.hint, form.locale);
  const error = form.live.errorOf(state.key);
  return html`${hint ? html`<p id="${id}-hint" class=${look.classes('hint')}>${words(hint)}</p>` : nothing}${
    state.field.help ? extrasPart.get().helpView(control) : nothing
  }${
    error
      ? html`<p id="${id}-error" class=${look.classes('fieldError')}>
          <span class="usecase-unseen">${look.mark(say('errorPrefix'))}</span> ${words(error, look)}
        </p>`
      : nothing
  }`;
}

function optionalView({ state, form, required, say }: Control, saysRequired: boolean): unknown {
  const { locked, definition, field } = state;
  const isAsked =
    definition.holds === 'rows'
      ? !field.min && !definition.fixedRow
      : !definition.holds || isTickGroup(field);
  return form.live.marksOptional && !required && !locked && isAsked
    ? html`<span class="usecase-optional" aria-hidden=${saysRequired}
        >${[' ', form.look.mark(say('optional'))]}</span
      >`
    : nothing;
}

function framed(control: Control, view: FieldView, inFieldset: boolean, isWholeTask: boolean): unknown {
  const { state, form, id, label, within, describedBy, invalid, required } = control;
  const { look } = form;
  const { type = 'text' } = state.field;
  const isRadio = view.frame === 'radiogroup';
  // Where `aria-required` can stand, a screen reader has it from that.
  const optional = optionalView(control, isRadio || (!inFieldset && type !== 'file'));

  if (inFieldset) {
    return html`<fieldset
      id=${id}
      class=${look.classes('field')}
      data-field=${state.key}
      data-label=${label && within + label}
      data-type=${isTickGroup(state.field) ? 'ticks' : type}
      role=${ifDefined(isRadio ? 'radiogroup' : undefined)}
      aria-labelledby=${ifDefined(isWholeTask ? form.headingId : undefined)}
      aria-describedby=${ifDefined(describedBy)}
      aria-required=${ifDefined(isRadio ? required : undefined)}
      aria-invalid=${ifDefined(isRadio ? invalid : undefined)}
    >
      ${label ? html`<legend class=${look.classes('label')}>${words(label)}${optional}</legend>` : nothing}${notesView(control)}${view.render(control)}
    </fieldset>`;
  }
  return html`<div
    class=${look.classes('field')}
    data-field=${state.key}
    data-label=${label && within + label}
    data-type=${type}
  >
    ${view.frame ? nothing : html`<label id="${id}-label" class=${look.classes('label')} for=${id}>${words(label)}</label>${optional}`}${notesView(control)}${view.render(control)}
  </div>`;
}
