import { html } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { numberText, parseNumber } from '../../catalog/fields/numbers.js';
import { toText } from '../../expression/values.js';
import { valueText } from '../value-text.js';
import type { Control } from './field-view.js';
import { shows } from './shows.js';

/** Stands for a date that is half typed, which its input reports as empty. */
const UNFINISHED = '?';

const AUTOCOMPLETE: Partial<Record<string, string>> = {
  email: 'email',
  tel: 'tel',
  url: 'url',
  password: 'current-password',
  otp: 'one-time-code',
};

const typedIn = ({ value, validity }: HTMLInputElement): string =>
  !value && validity.badInput ? UNFINISHED : value;

export function textView({ state, form, id, name, describedBy, invalid, required }: Control): unknown {
  const { field, key, raw } = state;
  const { type = 'text', min, max } = field;
  const isNumber = type === 'number' && typeof raw === 'number';
  const text = isNumber ? numberText(raw, form.locale) : toText(raw);
  const saysSo = (input: HTMLInputElement): boolean =>
    typedIn(input) === text || (isNumber && parseNumber(input.value, form.locale) === raw);
  const take = ({ target, type: cause }: Event): void => {
    const input = target as HTMLInputElement;
    if (cause === 'input' || !saysSo(input)) form.setValue(key, typedIn(input));
  };
  const classes = form.look.classes('input');

  if (type === 'textarea') {
    return html`<textarea
      id=${id}
      name=${name}
      class=${classes}
      rows="4"
      data-typed
      autocomplete=${ifDefined(field.autocomplete as 'on' | undefined)}
      aria-describedby=${ifDefined(describedBy)}
      aria-invalid=${invalid}
      aria-required=${required}
      ${shows(text, saysSo, form.locale)}
      @input=${take}
      @sweep=${take}
    ></textarea>`;
  }
  // Not type=number, which drops what it cannot read. A phone's decimal keypad has no minus sign.
  const inputMode =
    type === 'otp' && !field.pattern
      ? 'numeric'
      : type === 'number' && Number(min) >= 0
        ? 'decimal'
        : undefined;
  const isWords = type === 'text';
  return html`<input
    type=${type === 'number' || type === 'otp' ? 'text' : (type as 'text')}
    id=${id}
    name=${name}
    class=${classes}
    data-typed
    dir=${ifDefined(/email|tel|url|otp/.test(type) ? 'ltr' : undefined)}
    inputmode=${ifDefined(inputMode)}
    autocomplete=${ifDefined((field.autocomplete ?? AUTOCOMPLETE[type]) as 'on' | undefined)}
    spellcheck=${ifDefined(isWords && !state.secret ? undefined : 'false')}
    min=${ifDefined(type === 'date' ? min : undefined)}
    max=${ifDefined(type === 'date' ? (max ?? '9999-12-31') : undefined)}
    aria-describedby=${ifDefined(describedBy)}
    aria-invalid=${invalid}
    aria-required=${required}
    ${shows(text, saysSo, form.locale)}
    @input=${take}
    @change=${take}
    @sweep=${take}
  />`;
}

/** A read-only input rather than text, so that a password manager can find a user name in it. */
export function computedView({ state, form, id, name, describedBy }: Control): unknown {
  return html`<input
    readonly
    id=${id}
    name=${name}
    class=${form.look.classes('input')}
    autocomplete=${ifDefined(state.field.autocomplete as 'on' | undefined)}
    aria-describedby=${ifDefined(describedBy)}
    .value=${valueText(state.value, state, form)}
  />`;
}
