import { html, nothing } from 'lit';
import type { DirectiveResult } from 'lit/directive.js';
import { ifDefined } from 'lit/directives/if-defined.js';
import { numberText } from '../../../catalog/fields/numbers.js';
import { inLanguage } from '../../../catalog/wording.js';
import { toText } from '../../../expression/values.js';
import type { Control, FieldView } from '../control.js';
import { extrasPart } from '../extras-part.js';
import { shows } from '../shows.js';

/** Stands for a date that is half typed, which its input reports as empty. */
const UNFINISHED = '?';

/** What an `<input>` has for a type of field, where the field does not say. */
export interface InputTraits {
  type?: string;
  autocomplete?: string;
  inputMode?: string;
  dir?: 'ltr';
  min?: unknown;
  max?: unknown;
  prefix?: string;
  suffix?: string;
}

const TRAITS: Partial<Record<string, (field: Control['state']['field']) => InputTraits>> = {
  email: () => ({ type: 'email', autocomplete: 'email', dir: 'ltr' }),
  tel: () => ({ type: 'tel', autocomplete: 'tel', dir: 'ltr' }),
  url: () => ({ type: 'url', autocomplete: 'url', dir: 'ltr' }),
  password: () => ({ type: 'password', autocomplete: 'current-password' }),
  otp: ({ pattern }) => ({
    autocomplete: 'one-time-code',
    dir: 'ltr',
    inputMode: pattern ? undefined : 'numeric',
  }),
  // Not type=number, which drops what it cannot read. A phone's keypads have no minus sign.
  number: ({ min, decimals }) =>
    Number(min) >= 0 ? { inputMode: decimals === 0 ? 'numeric' : 'decimal' } : {},
  date: ({ min, max = '9999-12-31' }) => ({ type: 'date', min, max }),
};

const typedIn = ({ value, validity }: HTMLInputElement): string =>
  !value && validity.badInput ? UNFINISHED : value;

interface Typing {
  /** The text to show, for `value=${…}`. */
  value: DirectiveResult;
  /** For `input`, `change` and `sweep`. */
  take(event: Event): void;
  /** For `blur`. */
  tidy(event: Event): void;
}

function typing({ state, form, set }: Control): Typing {
  const { raw, value, field, definition, locale } = state;
  const text = typeof raw === 'number' && definition.draft ? numberText(raw, locale) : toText(raw);
  const tidied = (value !== undefined && definition.tidy?.(value, field, state)) || text;
  const saysSo = (input: HTMLInputElement): boolean => {
    const typed = typedIn(input);
    return (
      typed === text ||
      typed === tidied ||
      (typed !== '' && definition.draft?.(typed, field, state) === (raw ?? NaN))
    );
  };
  return {
    value: shows(tidied, saysSo, form.locale),
    take({ target, type: cause }) {
      const input = target as HTMLInputElement;
      if (cause === 'input' || !saysSo(input)) set(typedIn(input));
    },
    tidy({ target }) {
      const input = target as HTMLInputElement;
      if (tidied !== text && saysSo(input)) input.value = tidied;
    },
  };
}

export const widthOf = ({ state }: Control): number | undefined => Number(state.field.width) || undefined;

const placeholderOf = ({ state }: Control): string | undefined =>
  inLanguage(state.field.placeholder, state.locale) || undefined;

/** An `<input>` with all that typing needs, and the field's prefix and suffix. */
export function inputView(control: Control, traits: InputTraits = {}): unknown {
  const { state, form, id, name, describedBy, invalid, required } = control;
  const { field, secret } = state;
  const { value, take, tidy } = typing(control);
  const [prefix = '', suffix = ''] = [field.prefix ?? traits.prefix, field.suffix ?? traits.suffix].map(
    (affix) => inLanguage(affix, state.locale),
  );
  const described = [prefix && `${id}-prefix`, suffix && `${id}-suffix`, describedBy]
    .filter(Boolean)
    .join(' ');
  const dir = traits.dir ?? (field.mask ? 'ltr' : undefined);
  const input = html`<input
    type=${(traits.type ?? 'text') as 'text'}
    id=${id}
    name=${name}
    class=${form.look.classes('input')}
    data-typed
    dir=${ifDefined(dir)}
    size=${ifDefined(widthOf(control))}
    placeholder=${ifDefined(placeholderOf(control))}
    inputmode=${ifDefined(field.inputMode ?? traits.inputMode)}
    autocomplete=${ifDefined((field.autocomplete ?? traits.autocomplete) as 'on' | undefined)}
    spellcheck=${ifDefined((field.type ?? 'text') === 'text' && !secret ? undefined : 'false')}
    autocapitalize=${ifDefined(field.type === 'password' ? 'none' : undefined)}
    min=${ifDefined(traits.min as number | undefined)}
    max=${ifDefined(traits.max as number | undefined)}
    aria-describedby=${ifDefined(described || undefined)}
    aria-invalid=${invalid}
    aria-required=${required}
    value=${value as string}
    @input=${take}
    @change=${take}
    @sweep=${take}
    @blur=${tidy}
  />`;
  return prefix || suffix ? extrasPart.get().affixed(control, input, prefix, suffix, dir) : input;
}

function passwordView(control: Control, traits: InputTraits): unknown {
  const { state, form, label, say } = control;
  const isShown = form.live.localOf(state.key) === true;
  const toggle = (): void => form.live.setLocal(state.key, !isShown);
  return html`<div class="usecase-password">
    ${inputView(control, isShown ? { ...traits, type: 'text' } : traits)}
    ${form.button(say(isShown ? 'hide' : 'show'), toggle, 'secondary', label)}
  </div>`;
}

export const textView: FieldView = {
  render(control) {
    const { field } = control.state;
    const traits = TRAITS[field.type ?? '']?.(field);
    return traits?.type === 'password' ? passwordView(control, traits) : inputView(control, traits);
  },
};

/** On paper, a textarea would show only the lines that fit it on screen. */
export const printedView = (text: string): unknown =>
  text ? html`<div class="usecase-printed" hidden>${text}</div>` : nothing;

export const textareaView: FieldView = {
  render(control) {
    const { state, form, id, name, describedBy, invalid, required } = control;
    const { value, take } = typing(control);
    return html`<textarea
        id=${id}
        name=${name}
        class=${form.look.classes('input')}
        rows="4"
        cols=${ifDefined(widthOf(control))}
        placeholder=${ifDefined(placeholderOf(control))}
        inputmode=${ifDefined(state.field.inputMode)}
        data-typed
        autocomplete=${ifDefined(state.field.autocomplete as 'on' | undefined)}
        aria-describedby=${ifDefined(describedBy)}
        aria-invalid=${invalid}
        aria-required=${required}
        data-text=${value as string}
        @input=${take}
        @sweep=${take}
      ></textarea
      >${printedView(state.secret ? '' : toText(state.raw))}`;
  },
};
