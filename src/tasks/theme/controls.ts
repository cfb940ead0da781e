import { css } from 'lit';

/** Buttons and inputs. Custom tasks may use these classes too. */
export const controls = css`
  div:where(.usecase-theme) {
    :where(.usecase-actions) {
      display: flex;
      flex-wrap: wrap;
      gap: 0.75rem;
      margin-block-start: 1.75rem;
    }

    :where(.usecase-button) {
      min-block-size: 2.75rem;
      margin: 0;
      padding: 0.5rem 1.25rem;
      border: 1px solid transparent;
      border-radius: var(--_radius);
      background: none;
      color: var(--_accent);
      font: inherit;
      font-weight: 600;
      cursor: pointer;
    }

    :where(.usecase-button:hover) {
      background: var(--_tint);
    }

    :where(.usecase-primary) {
      background: var(--_accent);
      color: var(--_on-accent);
    }

    :where(.usecase-primary:hover) {
      background: color-mix(in srgb, var(--_accent) 82%, var(--_text));
    }

    :where(.usecase-secondary) {
      border-color: var(--_control);
      color: var(--_text);
    }

    :where(.usecase-quiet) {
      padding-inline: 0.75rem;
    }

    /* Its text lines up with the others' edge when it wraps. */
    :where(.usecase-actions > .usecase-quiet) {
      margin-inline-start: -0.75rem;
    }

    :where(.usecase-actions > :has(+ .usecase-quiet)) {
      margin-inline-end: 0.75rem;
    }

    :where(.usecase-input) {
      display: block;
      inline-size: 100%;
      min-inline-size: 0;
      min-block-size: 2.75rem;
      margin: 0;
      padding: 0.5rem 0.75rem;
      border: 1px solid var(--_control);
      border-radius: var(--_radius);
      background: var(--_surface);
      color: inherit;
      font: inherit;
    }

    :where(.usecase-input)::placeholder {
      color: var(--_muted);
      opacity: 1;
    }

    :where(.usecase-input[aria-invalid='true']) {
      border-color: var(--_error);
      box-shadow: inset 0 0 0 1px var(--_error);
    }

    :where(.usecase-button[aria-disabled='true']) {
      cursor: progress;
    }

    :where(.usecase-button[aria-disabled='true']:not(.usecase-primary)) {
      color: var(--_muted);
    }

    @media (prefers-reduced-motion: no-preference) {
      :where(.usecase-button, .usecase-card, .usecase-link) {
        transition:
          background-color 0.12s,
          border-color 0.12s;
      }
    }
  }
`;
