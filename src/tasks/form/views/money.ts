import { css } from 'lit';
import { decimalsOf, signOf } from '../../../catalog/fields/types/money.js';
import type { FieldView } from '../control.js';
import { inputView } from './text.js';

export const view: FieldView = {
  render(control) {
    const { field, locale } = control.state;
    const keypad = decimalsOf(field) ? 'decimal' : 'numeric';
    return inputView(control, {
      ...((field.prefix ?? field.suffix) === undefined && signOf(field, locale)),
      // A phone's keypads have no minus sign.
      inputMode: Number(field.min) >= 0 ? keypad : undefined,
    });
  },
  style: css`
    div:where(.usecase-theme) :where([data-type='money'] input:not([size])) {
      max-inline-size: 13.75rem;
    }
  `,
};
