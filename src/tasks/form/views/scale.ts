import { css, html, nothing } from 'lit';
import { endLabel, pointsOf } from '../../../catalog/fields/types/scale.js';
import type { FieldView } from '../control.js';
import { chosen, words } from '../shows.js';
import { clearButton } from './choices.js';

export const view: FieldView = {
  frame: 'radiogroup',
  render(control) {
    const { state, form, id, name, set } = control;
    const { field, value, locale } = state;
    const points = pointsOf(field);
    const pointView = (point: number): unknown => {
      const label = endLabel(point, field, locale);
      return html`<label class=${form.look.classes('option')}>
        <input
          type="radio"
          id="${id}-${point}"
          name=${name}
          value=${point}
          ?checked=${chosen(point === value)}
          @change=${() => set(point)}
        />
        <bdi>${words(point.toLocaleString(locale))}</bdi>
        ${label ? html`<span class="usecase-unseen">${words(label)}</span>` : nothing}
      </label>`;
    };
    // They name their points, since a long row wraps on a phone.
    const ends = [...new Set([points[0], points.at(-1)])].map((point) => {
      const label = endLabel(point, field, locale);
      return label && `${point?.toLocaleString(locale)} – ${label}`;
    });
    return html`<div class="usecase-scale" ?data-long=${points.length > 7}>${points.map(pointView)}</div>
      ${
        ends.some(Boolean)
          ? html`<p class="${form.look.classes('hint')} usecase-scale-ends" aria-hidden="true">
              ${ends.map((end) => html`<span>${words(end)}</span> `)}
            </p>`
          : nothing
      }
      ${clearButton(control)}`;
  },
  style: css`
    div:where(.usecase-theme) {
      :where(.usecase-scale) {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(1.75rem, 1fr));
        gap: 0.375rem;
        margin-block-start: 0.5rem;
      }

      /* One row where there is room, else rows of six: never one point left over by itself. */
      :where(.usecase-scale[data-long]) {
        grid-template-columns: repeat(
          auto-fit,
          minmax(clamp(2rem, (26rem - 100%) * 999, 100% / 6 - 0.375rem), 1fr)
        );
      }

      :where(.usecase-scale > .usecase-option) {
        position: relative;
        grid-template-columns: 100%;
        justify-items: center;
        margin: 0;
        padding: 0.5rem 0 0.375rem;
        white-space: nowrap;
      }

      :where(.usecase-scale-ends) {
        display: flex;
        justify-content: space-between;
        gap: 1.5rem;
        margin-block-start: 0.375rem;
        font-size: 0.9375rem;
      }

      :where(.usecase-scale-ends > * + *) {
        text-align: end;
      }
    }
  `,
};
