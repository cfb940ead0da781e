// A value is taken from its option and never from the DOM, so it keeps its JSON type.
import { html, nothing } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { among } from '../../../catalog/fields/options.js';
import { inLanguage } from '../../../catalog/wording.js';
import { isEqual, isList, toText } from '../../../expression/values.js';
import type { Option } from '../../../format/field-logic.js';
import { optionLabel } from '../../option-label.js';
import type { Control, FieldView } from '../control.js';
import { chosen, words } from '../shows.js';

function optionsView(
  { state, form, id, name, invalid, say }: Control,
  type: 'radio' | 'checkbox',
  values: readonly unknown[],
  choose: (option: Option, checked: boolean) => void,
): unknown {
  const { look } = form;
  const { field, options } = state;
  const isChosen = among(values);
  const someMust = field.tickEach && field.min === undefined && options.some((option) => option.required);
  const optionView = (option: Option, index: number): unknown =>
    html`<label class=${look.classes('option')} ?data-exclusive=${option.exclusive}>
      <input
        type=${type}
        id="${id}-${index}"
        name=${name}
        value=${toText(option.value)}
        aria-labelledby="${id}-${index}-label"
        aria-describedby=${ifDefined(option.description ? `${id}-${index}-hint` : undefined)}
        aria-invalid=${ifDefined(type === 'checkbox' ? invalid : undefined)}
        ?checked=${chosen(isChosen(option))}
        @change=${({ target }: Event) => choose(option, (target as HTMLInputElement).checked)}
      />
      <span id="${id}-${index}-label">
        ${words(optionLabel(option, say), form.look)}
        ${someMust && !option.required ? html`<span class="usecase-optional">${form.look.mark(say('optional'))}</span>` : nothing}
      </span>
      ${
        option.description
          ? html`<span id="${id}-${index}-hint" class=${look.classes('hint')}
              >${words(option.description)}</span
            >`
          : nothing
      }
    </label>`;
  return html`<div class="usecase-options">${options.map(optionView)}</div>`;
}

/** Radios cannot be unticked, so an optional question needs this. */
export function clearButton({ state, form, label, required, set, say }: Control): unknown {
  const clear = (): void => {
    set(null);
    void form.focusOn(state.key);
  };
  return required || state.value === undefined ? nothing : form.button(say('clear'), clear, 'quiet', label);
}

export const radioView: FieldView = {
  frame: 'radiogroup',
  render: (control) =>
    html`${optionsView(control, 'radio', [control.state.value], ({ value }) => control.set(value))}
    ${clearButton(control)}`,
};

const listed = (value: unknown): readonly unknown[] => (isList(value) ? value : []);

export const checkboxesView: FieldView = {
  frame: 'fieldset',
  render(control) {
    const { state, form, set } = control;
    return optionsView(control, 'checkbox', listed(state.value), (option, checked) => {
      const wasTicked = among(listed(form.live.stateOf(state.key)?.value));
      const stays = (other: Option): boolean =>
        wasTicked(other) && !(checked && (option.exclusive || other.exclusive));
      set(
        state.options.filter((each) => (each === option ? checked : stays(each))).map(({ value }) => value),
      );
    });
  },
};

export const checkboxView: FieldView = {
  frame: 'unlabelled',
  render: ({ state, form, id, name, label, describedBy, invalid, required, set }) =>
    html`<label class=${form.look.classes('option')}>
      <input
        type="checkbox"
        id=${id}
        name=${name}
        aria-describedby=${ifDefined(describedBy)}
        aria-invalid=${invalid}
        aria-required=${required}
        ?checked=${chosen(state.value === true)}
        @change=${({ target }: Event) => set((target as HTMLInputElement).checked)}
      />
      <span>${words(label)}</span>
    </label>`,
};

export const selectView: FieldView = {
  render({ state, form, id, name, describedBy, invalid, required, set, say }) {
    const { field, options, value, locale } = state;
    const choose = ({ target, type: cause }: Event): void => {
      const picked = options[(target as HTMLSelectElement).selectedIndex - 1]?.value ?? null;
      if (cause !== 'sweep' || !isEqual(picked, value)) set(picked);
    };
    const placeholder = inLanguage(field.placeholder, locale) || say('choose');
    return html`<select
      id=${id}
      name=${name}
      class=${form.look.classes('input')}
      autocomplete=${ifDefined(field.autocomplete as 'on' | undefined)}
      aria-describedby=${ifDefined(describedBy)}
      aria-invalid=${invalid}
      aria-required=${required}
      ?data-narrow=${Boolean(field.width)}
      data-typed
      @sweep=${choose}
      @input=${choose}
      @change=${choose}
    >
      <option
        value=""
        lang=${ifDefined(form.look.langOf(placeholder))}
        ?selected=${chosen(value === undefined)}
      >
        ${placeholder}
      </option>
      ${options.map(
        (option) =>
          html`<option
            value=${toText(option.value)}
            lang=${ifDefined(form.look.langOf(optionLabel(option, say)))}
            ?selected=${chosen(isEqual(option.value, value))}
          >
            ${words(optionLabel(option, say))}
          </option>`,
      )}
    </select>`;
  },
};
