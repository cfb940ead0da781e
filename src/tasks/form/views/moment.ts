import { css } from 'lit';
import type { MomentDefinition } from '../../../catalog/fields/moments.js';
import type { FieldView } from '../control.js';
import { inputView } from './text.js';

/** With no `max`, Chromium takes six digits for the year before it moves on. */
const LATEST: Partial<Record<string, string>> = { month: '9999-12', datetime: '9999-12-31T23:59' };

/** The browser's own input for a `time`, a `month` or a `datetime`. */
export const view: FieldView = {
  render(control) {
    const { field, definition } = control.state;
    const { type = '' } = field;
    const { min, max = LATEST[type] } = (definition as Partial<MomentDefinition>).bounds?.(field) ?? {};
    return inputView(control, {
      type: type === 'datetime' ? 'datetime-local' : type,
      min,
      max,
      // Only a browser that has no input for months shows it.
      placeholder: type === 'month' ? control.say('dateExample', { example: '03/2007' }) : undefined,
    });
  },
  style: css`
    div:where(.usecase-theme) {
      :where([data-type='month'], [data-type='datetime']) :where(input) {
        max-inline-size: 16rem;
      }

      :where([data-type='time'] input) {
        max-inline-size: 9.5rem;
      }
    }
  `,
};
