// The keys that only change how a field looks.
import { css, html, nothing } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { inLanguage } from '../../../catalog/wording.js';
import { own } from '../../../expression/values.js';
import type { Control } from '../control.js';
import { words } from '../shows.js';

const MOST_COLUMNS = 6;

const TONE_NAMES = { success: 'successPrefix', warning: 'warningPrefix', error: 'errorPrefix' };

export function helpView({ state: { field, locale }, form, id }: Control): unknown {
  const text = form.renderText(inLanguage(field.help, locale), 'text');
  const label = inLanguage(field.helpLabel, locale);
  return label
    ? html`<details class="usecase-help">
        <summary>${words(label)}</summary>
        ${text}
      </details>`
    : html`<div id="${id}-help" class="usecase-help">${text}</div>`;
}

/**
 * A screen reader has them from the input's description.
 * @param dir The input's own, as for a web address, whose prefix is on its left on any page.
 */
export function affixed(
  { id, form }: Control,
  input: unknown,
  prefix: string,
  suffix: string,
  dir?: 'ltr',
): unknown {
  form.useStyle(style);
  const affix = (text: string, side: string): unknown =>
    text ? html`<span id="${id}-${side}" aria-hidden="true"><bdi>${words(text)}</bdi></span>` : nothing;
  return html`<div class="usecase-affixed" dir=${ifDefined(dir)}>
    ${affix(prefix, 'prefix')}${input}${affix(suffix, 'suffix')}
  </div>`;
}

export function toned({ state: { field }, form, say }: Control, note: unknown): unknown {
  const name = own(TONE_NAMES, String(field.tone));
  return html`<div class="usecase-tone" data-tone=${String(field.tone)}>
    ${name ? html`<span class="usecase-unseen">${form.look.mark(say(name))}</span>` : nothing}${note}
  </div>`;
}

export const inColumns = (fields: unknown, count: number): unknown =>
  html`<div class="usecase-columns" data-columns=${Math.min(count, MOST_COLUMNS)}>${fields}</div>`;

export const style = css`
  div:where(.usecase-theme) {
    :where(.usecase-help) {
      margin-block: 0.125rem;
      color: var(--_muted);
    }

    :where(.usecase-help > .usecase-text) {
      margin: 0;
    }

    :where(.usecase-help > summary) {
      inline-size: fit-content;
      padding-block: 0.125rem;
      color: var(--_accent);
      cursor: pointer;
    }

    :where(details.usecase-help > .usecase-text) {
      margin-block: 0.25rem 0.5rem;
      padding-inline-start: 0.875rem;
      border-inline-start: 0.25rem solid var(--_border);
      color: var(--_text);
    }

    /* The browser sizes these by their characters. */
    :where(.usecase-input[size], .usecase-input[cols], .usecase-input[data-narrow]) {
      flex: 0 1 auto;
      inline-size: auto;
      max-inline-size: 100%;
    }

    :where(.usecase-affixed) {
      display: flex;
      min-inline-size: 0;
      margin-block-start: 0.375rem;
    }

    :where(.usecase-affixed > span) {
      display: flex;
      flex: none;
      align-items: center;
      max-inline-size: 45%;
      padding-inline: 0.75rem;
      border: 1px solid var(--_control);
      border-radius: var(--_radius);
      background: var(--_tint);
      line-height: 1.2;
    }

    :where(.usecase-affixed:has([readonly]) > span) {
      border-color: transparent;
    }

    :where(.usecase-affixed > :not(:first-child)) {
      border-start-start-radius: 0;
      border-end-start-radius: 0;
    }

    :where(.usecase-affixed > :not(:last-child)) {
      border-start-end-radius: 0;
      border-end-end-radius: 0;
    }

    :where(:dir(rtl) > .usecase-affixed[dir='ltr']) {
      justify-content: flex-end;
    }

    :where(.usecase-affixed > span:first-child) {
      border-inline-end: 0;
    }

    :where(.usecase-affixed > span:last-child) {
      border-inline-start: 0;
    }

    :where(.usecase-affixed > :focus) {
      z-index: 1;
    }

    :where(.usecase-tone) {
      --_tone: var(--_accent);
      margin-block-start: 1.5rem;
      padding: 0.75rem 1rem;
      border: 1px solid var(--_tone);
      border-inline-start-width: 0.375rem;
      border-radius: var(--_radius);
      background: color-mix(in srgb, var(--_tone) 6%, var(--_surface));
    }

    :where(.usecase-tone > .usecase-note) {
      margin: 0;
    }

    :where([data-tone='success']) {
      --_tone: var(--_success);
    }

    :where([data-tone='warning']) {
      --_tone: var(--usecase-warning, light-dark(#946200, #f2c261));
    }

    :where([data-tone='error']) {
      --_tone: var(--_error);
    }

    :where(.usecase-columns) {
      --_columns: 1;
      display: grid;
      grid-template-columns: repeat(
        auto-fill,
        minmax(min(100%, max(9rem, 100% / var(--_columns) - 1rem)), 1fr)
      );
      column-gap: 1rem;
    }

    /* Inputs stay in line, though one label or hint is longer. */
    :where(.usecase-columns > div.usecase-field) {
      align-self: end;
    }

    :where(.usecase-columns > :is(.usecase-note, .usecase-tone)) {
      grid-column: 1 / -1;
    }

    :where([data-columns='2']) {
      --_columns: 2;
    }

    :where([data-columns='3']) {
      --_columns: 3;
    }

    :where([data-columns='4']) {
      --_columns: 4;
    }

    :where([data-columns='5']) {
      --_columns: 5;
    }

    :where([data-columns='6']) {
      --_columns: 6;
    }
  }
`;
