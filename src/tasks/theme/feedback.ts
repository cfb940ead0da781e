import { css } from 'lit';

/** Problems and notices. */
export const feedback = css`
  div:where(.usecase-theme) {
    :where(.usecase-problem, .usecase-notice) {
      --_tone: var(--_error);
      margin: 0 0 1.5rem;
      padding: 1rem 1.25rem;
      border: 1px solid var(--_tone);
      border-inline-start-width: 0.375rem;
      border-radius: var(--_radius);
      background: color-mix(in srgb, var(--_tone) 5%, var(--_surface));
    }

    :where(.usecase-notice) {
      --_tone: var(--_success);
      padding-block: 0.75rem;
      font-weight: 600;
    }

    :where(.usecase-notice[data-kind='info']) {
      --_tone: var(--_accent);
      font-weight: 400;
    }

    :where(.usecase-notice[data-kind='warning']) {
      --_tone: #b26a00;
      flex-basis: 100%;
      font-weight: 400;
    }

    :where(.usecase-notice p) {
      margin: 0;
    }

    :where(.usecase-problem h2) {
      margin: 0 0 0.5rem;
      font-size: 1.125rem;
      font-weight: 700;
    }

    :where(.usecase-problem ul) {
      display: grid;
      gap: 0.375rem;
      margin: 0;
      padding: 0;
      list-style: none;
    }

    :where(.usecase-problem a) {
      color: var(--_error);
      font-weight: 600;
      text-decoration: underline;
    }

    :where(.usecase-problem .usecase-actions, .usecase-notice .usecase-actions) {
      margin-block-start: 1rem;
    }

    :where(.usecase-problem > :last-child) {
      margin-block-end: 0;
    }

    :where(.usecase-problem .usecase-detail) {
      margin-block-start: 1rem;
      padding-block-start: 0.75rem;
      border-block-start: 1px solid var(--_border);
      color: var(--_muted);
      font-size: 0.8125rem;
    }

    :where(.usecase-detail samp) {
      display: block;
      font:
        1em/1.5 ui-monospace,
        monospace;
      white-space: pre-wrap;
    }
  }
`;
