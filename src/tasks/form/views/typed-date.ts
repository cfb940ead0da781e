import { css, html } from 'lit';
import { exampleIn } from '../../../catalog/fields/keys/entry.js';
import type { FieldView } from '../control.js';
import { words } from '../shows.js';
import { inputView } from './text.js';

/** A date with `entry: "text"`. The example shows the order, and stays in sight while the user types. */
export const view: FieldView = {
  render(control) {
    const { state, form, id, say } = control;
    const describedBy = `${id}-example ${control.describedBy ?? ''}`.trim();
    return html`${inputView({ ...control, describedBy }, { dir: 'ltr' })}
      <p id="${id}-example" class="${form.look.classes('hint')} usecase-example">
        ${words(say('dateExample', { example: exampleIn(state.locale) }))}
      </p>`;
  },
  style: css`
    div:where(.usecase-theme) :where(.usecase-example) {
      margin-block-start: 0.25rem;
      font-size: 0.9375rem;
    }
  `,
};
