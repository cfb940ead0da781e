import { html } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { valueText } from '../value-text.js';
import type { Control } from './field-view.js';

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
