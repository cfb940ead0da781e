import { css } from 'lit';
import type { MomentDefinition } from '../../../catalog/fields/moments.js';
import type { FieldView } from '../control.js';
import { inputView } from './text.js';

/** With no `max`, Chromium takes six digits for the year before it moves on. */
const LATEST = '9999-12-31T23:59';

/** The browser's own input for a `time` or a `datetime`. */
export const view: FieldView = {
  render(control) {
    const { field, definition } = control.state;
    const { min, max } = (definition as Partial<MomentDefinition>).bounds?.(field) ?? {};
    return inputView(
      control,
      field.type === 'time'
        ? { type: 'time', min, max }
        : { type: 'datetime-local', min, max: max ?? LATEST },
    );
  },
  style: css`
    div:where(.usecase-theme) {
      :where([data-type='datetime'] input) {
        max-inline-size: 16rem;
      }

      :where([data-type='time'] input) {
        max-inline-size: 9.5rem;
      }
    }
  `,
};
