import { css } from 'lit';

/** A Review's answers. It is loaded with that task. */
export const answers = css`
  div:where(.usecase-theme) :where(.usecase-answers) {
    margin-block-start: 1.5rem;
    container-type: inline-size;

    &:where([data-kind='section']) {
      margin-block-start: 2.25rem;
    }

    :where(h3, h4, h5, h6) {
      margin: 1.25rem 0 0.25rem;
      color: inherit;
      font-size: 1rem;
      font-weight: 700;
      line-height: 1.3;
      break-after: avoid;
    }

    > :where(h3) {
      margin-block-start: 0;
      font-size: 1.125rem;
    }

    &:where([data-kind='section']) > :where(h3) {
      margin: 0;
      padding-block-end: 0.5rem;
      border-block-end: 2px solid var(--_control);
      font-size: 1.25rem;
    }

    :where(dl, dd) {
      margin: 0;
    }

    :where(dl > div) {
      display: grid;
      grid-template-columns: minmax(0, 1fr) auto;
      align-items: baseline;
      gap: 0 1rem;
      padding-block: 0.625rem;
      border-block-end: 1px solid var(--_border);
      break-inside: avoid;
    }

    :where(dt) {
      color: var(--_muted);
      font-weight: 400;
    }

    :where(dt + dd) {
      grid-area: 2 / 1 / auto / -1;
      font-weight: 600;
    }

    :where(bdi) {
      white-space: pre-line;
    }

    :where([data-empty]) {
      color: var(--_muted);
      font-weight: 400;
    }

    :where(canvas) {
      display: block;
      box-sizing: border-box;
      inline-size: min(100%, 15rem);
      border: 1px solid var(--_border);
      border-radius: var(--_radius);
    }

    :where(div:has(> dd > canvas)) {
      align-items: start;
    }

    :where(.usecase-button) {
      margin: -0.625rem -0.75rem;
    }

    /* A group or a row is a card, so that it is plain where it ends. */
    :where([data-kind='group'], [data-kind='row']) {
      margin-block-start: 1rem;
      padding-inline: 1rem;
      border: 1px solid var(--_border);
      border-radius: var(--_radius);
      break-inside: avoid;

      > :where(:first-child) {
        margin: 0 -1rem;
        padding: 0.625rem 1rem;
        border-start-start-radius: inherit;
        border-start-end-radius: inherit;
        background: var(--_tint);
      }

      > :where(div:last-child) {
        margin-block-end: 1rem;
      }

      > :where(dl:last-child) > :where(:last-child) {
        border: 0;
      }
    }

    :where(dl:has(+ [data-kind]) > :last-child) {
      padding-block-end: 0.25rem;
      border: 0;
    }

    :where([data-kind='list'] > :nth-child(2)) {
      margin-block-start: 0.5rem;
    }

    :where([data-kind] + dl) {
      margin-block-start: 0.5rem;
    }

    @container (min-width: 30rem) {
      /* By the section's width, so that the values in a card line up with the others. */
      :where(dl > div) {
        grid-template-columns: calc(40cqi - (100cqi - 100%) / 2) minmax(0, 1fr) auto;
      }

      :where(dt + dd) {
        grid-area: auto;
      }

      :where(dd + dd) {
        white-space: nowrap;
      }
    }

    @media print {
      :where(dd + dd) {
        display: none;
      }

      :where(dt) {
        color: inherit;
      }
    }
  }

  @media print {
    div:where(.usecase-theme:has(.usecase-answers)) {
      max-inline-size: none;
      padding: 0;
      border: 0;
      color-scheme: light;
      font-size: 0.875rem;

      :where(.usecase-header, .usecase-progress, .usecase-actions, .usecase-links) {
        display: none;
      }
    }
  }
`;
