import { css } from 'lit';

/** A task's links, which the picker's cards look like, and a run's header. */
export const lists = css`
  div:where(.usecase-theme) {
    :where(.usecase-cards, .usecase-links) {
      display: grid;
      gap: 0.75rem;
      margin: 1.25rem 0 0;
      padding: 0;
      list-style: none;
    }

    :where(.usecase-actions ~ .usecase-links) {
      margin-block-start: 1.75rem;
      padding-block-start: 1.75rem;
      border-block-start: 1px solid var(--_border);
    }

    :where(.usecase-card, .usecase-link) {
      display: grid;
      align-content: start;
      gap: 0.125rem 1rem;
      inline-size: 100%;
      block-size: 100%;
      margin: 0;
      padding: 0.875rem 1rem;
      border: 1px solid var(--_border);
      border-radius: var(--_radius);
      background: none;
      color: inherit;
      font: inherit;
      text-align: start;
      cursor: pointer;
    }

    :where(.usecase-card, .usecase-link):where(:hover:not([aria-disabled='true'])) {
      border-color: var(--_accent);
      background: var(--_tint);
    }

    :where(.usecase-card, .usecase-link):where(:not([aria-disabled='true'])) :where(.usecase-label) {
      color: var(--_accent);
    }

    :where(.usecase-link[aria-disabled='true']) {
      border-style: dashed;
      color: var(--_muted);
      cursor: not-allowed;
    }

    :where(.usecase-card, .usecase-link) :where(.usecase-badge) {
      justify-self: start;
      margin-block-start: 0.375rem;
    }

    @media (min-width: 30rem) {
      :where(.usecase-link) {
        grid-template-columns: 1fr auto;
      }

      :where(.usecase-link > *) {
        grid-column: 1;
      }

      :where(.usecase-link .usecase-badge) {
        grid-area: 1 / 2 / span 2;
        align-self: center;
        margin: 0;
      }
    }

    :where(.usecase-header) {
      display: flex;
      align-items: center;
      justify-content: space-between;
      gap: 0 1rem;
      margin-block: -0.5rem 1.5rem;
      padding-block-end: 0.5rem;
      border-block-end: 1px solid var(--_border);
      color: var(--_muted);
      font-size: 0.9375rem;
    }

    :where(.usecase-header > span) {
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }

    :where(.usecase-header .usecase-button) {
      flex: none;
      margin-inline-start: -0.75rem;
    }

    :where(.usecase-header .usecase-button)::before {
      content: '‹' / '';
      margin-inline-end: 0.375rem;
    }
  }
`;
