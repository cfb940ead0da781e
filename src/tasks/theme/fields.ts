import { css } from 'lit';

/** The fields of a form. */
export const fields = css`
  div:where(.usecase-theme) {
    :where(.usecase-field, .usecase-note) {
      min-inline-size: 0;
      margin: 1.5rem 0 0;
      padding: 0;
      border: 0;
    }

    /* A field that only moves is not painted again. The margin keeps the focus ring whole. */
    @supports (overflow-clip-margin: 1rem) {
      :where(.usecase-field[data-type]) {
        contain: layout paint;
        overflow-clip-margin: 1rem;
      }
    }

    :where(.usecase-field:has(> .usecase-field-error)) {
      padding-inline-start: 0.875rem;
      border-inline-start: 0.25rem solid var(--_error);
    }

    :where(.usecase-field > label) {
      display: inline;
    }

    /* A grid, and not "legend + *": with that rule, a field that appears restyles all those after it. */
    :where(fieldset.usecase-field, .usecase-row) {
      display: grid;
      grid-template-columns: 100%;
    }

    :where(fieldset .usecase-field) {
      margin-block-start: 1rem;
    }

    /* A floated legend is laid out like any other box. */
    :where(legend) {
      float: inline-start;
      margin: 0;
      padding: 0;
      font-size: inherit;
    }

    :where([data-type='group'] > legend, [data-type='list'] > legend) {
      margin-block-start: 0.5rem;
      font-size: 1.1875rem;
    }

    :where(.usecase-optional) {
      color: var(--_muted);
      font-size: 1rem;
      font-weight: 400;
    }

    :where(.usecase-field-error) {
      margin: 0.125rem 0 0;
      color: var(--_error);
      font-weight: 600;
    }

    :where(.usecase-field > .usecase-input) {
      margin-block-start: 0.375rem;
    }

    :where([data-type='number'], [data-type='date'], [data-type='otp'], [data-type='tel']) :where(input) {
      max-inline-size: 16rem;
    }

    :where(.usecase-input[readonly], .usecase-input[aria-readonly]) {
      border-color: transparent;
      background: var(--_tint);
    }

    :where(.usecase-input[aria-readonly] > span, .usecase-printed) {
      white-space: pre-wrap;
    }

    :where(.usecase-password) {
      display: flex;
      gap: 0.5rem;
      margin-block-start: 0.375rem;
    }

    :where(.usecase-password > .usecase-button) {
      flex: none;
      min-inline-size: 5.5rem;
    }

    :where([data-type='ticks'] > .usecase-field) {
      margin: 0;
    }

    /* A group with no label only nests its values. */
    :where([data-type='group'][data-label='']) {
      margin: 0;
    }

    :where([data-type='group'][data-label=''] > :is(.usecase-hint, .usecase-field:not([data-label='']))) {
      margin-block-start: 1.5rem;
    }

    @media print {
      :where(div.usecase-field[data-type]) {
        contain: none;
      }

      :where(textarea:has(+ .usecase-printed)) {
        display: none;
      }

      :where(.usecase-printed) {
        display: block;
        margin-block-start: 0.375rem;
        padding: 0.5rem 0.75rem;
        border: 1px solid var(--_control);
        border-radius: var(--_radius);
      }
    }

    :where(.usecase-field, .usecase-row) > :where(.usecase-button, .usecase-own-button) {
      justify-self: start;
      margin-block-start: 0.75rem;
    }

    :where(.usecase-row) {
      min-inline-size: 0;
      margin: 0;
      padding: 0.875rem 1rem;
      border: 1px solid var(--_border);
      border-radius: var(--_radius);
    }

    :where(.usecase-rows) {
      display: grid;
      gap: 0.75rem;
      padding-block-start: 0.5rem;
    }

    :where(.usecase-unseen) {
      position: absolute;
      inline-size: 1px;
      block-size: 1px;
      overflow: hidden;
      clip-path: inset(50%);
      white-space: nowrap;
    }
  }
`;
