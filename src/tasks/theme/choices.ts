import { css } from 'lit';

/** What is chosen rather than typed: options and files. */
export const choices = css`
  div:where(.usecase-theme) {
    :where(.usecase-option) {
      display: grid;
      grid-template-columns: auto 1fr;
      gap: 0 0.75rem;
      min-block-size: 2.75rem;
      margin: 0.5rem 0 0;
      padding: 0.5625rem 0.875rem;
      border: 1px solid var(--_border);
      border-radius: var(--_radius);
      cursor: pointer;
    }

    :where(.usecase-option:hover, .usecase-option:has(:checked)) {
      border-color: var(--_accent);
    }

    :where(.usecase-option:has(:checked)) {
      background: var(--_tint);
    }

    :where(.usecase-option[data-exclusive]:not(:first-child)) {
      margin-block-start: 1.25rem;
    }

    :where(.usecase-option input) {
      inline-size: 1.25rem;
      block-size: 1.25rem;
      margin: 0.125rem 0;
      color: inherit;
      font: inherit;
      accent-color: var(--_accent);
    }

    :where(.usecase-option .usecase-hint) {
      grid-column: 2;
    }

    :where(.usecase-file) {
      display: flex;
      align-items: center;
      justify-content: space-between;
      gap: 1rem;
      margin: 0.25rem 0 0;
    }

    :where(.usecase-input)::file-selector-button {
      margin: 0;
      margin-inline-end: 0.75rem;
      padding: 0.125rem 0.75rem;
      border: 1px solid var(--_control);
      border-radius: var(--_radius);
      background: var(--_tint);
      color: inherit;
      font: inherit;
    }
  }
`;
