import { css } from 'lit';

/** Computed values, the rows of a list, and files. */
export const rareControls = css`
  div:where(.usecase-theme) {
    :where(.usecase-input[readonly]) {
      border-color: transparent;
      background: var(--_tint);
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
