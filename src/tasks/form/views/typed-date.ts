import { css, html } from 'lit';
import { exampleIn } from '../../../catalog/fields/date-layout.js';
import type { FieldView } from '../control.js';
import { words } from '../shows.js';
import { inputView } from './text.js';

/**
 * A month, or a date with `entry: "text"`. Most desktop browsers have no input for months, and Chromium's does not
 * say which part is which. The example shows the order, and stays in sight while the user types.
 */
export const view: FieldView = {
  render(control) {
    const { state, form, id, say } = control;
    const describedBy = `${id}-example ${control.describedBy ?? ''}`.trim();
    const example = exampleIn(state.locale, state.field.type === 'month');
    return html`${inputView({ ...control, describedBy }, { dir: 'ltr' })}
      <p id="${id}-example" class="${form.look.classes('hint')} usecase-example">
        ${words(say('dateExample', { example }), form.look)}
      </p>`;
  },
  style: css`
    div:where(.usecase-theme) {
      :where([data-type='month'] input) {
        max-inline-size: 16rem;
      }

      :where(.usecase-example) {
        margin-block-start: 0.25rem;
        font-size: 0.9375rem;
      }
    }
  `,
};
