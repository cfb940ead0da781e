import { html } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { inLanguage } from '../../../catalog/wording.js';
import { valueText } from '../../value-text.js';
import type { FieldView } from '../control.js';
import { extrasPart } from '../extras-part.js';
import { shows, words } from '../shows.js';
import { widthOf } from './text.js';

/** A computed or read-only value. It is an input rather than text, so that a password manager can find a user name in it. */
export const view: FieldView = {
  render(control) {
    const { state, form, id, name, describedBy } = control;
    const { field, locale } = state;
    const classes = form.look.classes('input');
    const text = valueText(state.value, state, form);
    if (field.type === 'textarea' || text.includes('\n')) {
      return html`<div
        id=${id}
        class=${classes}
        role="textbox"
        tabindex="0"
        aria-readonly="true"
        aria-multiline="true"
        aria-labelledby="${id}-label"
        aria-describedby=${ifDefined(describedBy)}
      >
        <span>${words(text, form.look)}</span>
      </div>`;
    }
    const input = html`<input
      readonly
      type=${field.type === 'password' ? 'password' : 'text'}
      id=${id}
      name=${name}
      class=${classes}
      size=${ifDefined(widthOf(control))}
      autocomplete=${ifDefined(field.autocomplete as 'on' | undefined)}
      aria-describedby=${ifDefined(describedBy)}
      value=${shows(text, () => false) as string}
    />`;
    const [prefix, suffix] = [inLanguage(field.prefix, locale), inLanguage(field.suffix, locale)];
    return prefix || suffix ? extrasPart.get().affixed(control, input, prefix, suffix) : input;
  },
};
