import { css, html, nothing } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { isSignature } from '../../../catalog/fields/types/signature.js';
import type { Control, FieldView } from '../control.js';
import { onElement, shows, words } from '../shows.js';
import { HEIGHT, penOf, pictureOf, showSignature, WIDTH, wipe, writeName } from './signature-canvas.js';

/** A tap, as on the way to scrolling, is no signature. It does count as the dot of one that is begun. */
const LEAST_STROKE = 12;

/** The name that was typed, while the picture is still of that. */
function typedName({ state, form }: Control): string {
  const typed = form.live.localOf(state.key) as { name: string; picture: unknown } | undefined;
  return typed && typed.picture === state.value ? typed.name : '';
}

/** Follows one stroke to its end. */
function draw(control: Control, start: PointerEvent): void {
  const { state, form, set } = control;
  if (start.button || !start.isPrimary || state.locked || form.ended) return;
  const canvas = start.currentTarget as HTMLCanvasElement;
  const pointOf = ({ clientX, clientY }: PointerEvent): [number, number] => {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    return [((clientX - left) / width) * WIDTH, ((clientY - top) / height) * HEIGHT];
  };
  const isBegun = state.value !== undefined && !typedName(control);
  let last = pointOf(start);
  let isDrawn = false;

  function extend(event: PointerEvent): void {
    const point = pointOf(event);
    const isLong = Math.hypot(point[0] - last[0], point[1] - last[1]) >= LEAST_STROKE;
    if (event.pointerId !== start.pointerId || !(isBegun || isDrawn || isLong)) return;
    if (!isBegun && !isDrawn) wipe(canvas);
    const pen = penOf(canvas);
    pen.beginPath();
    pen.moveTo(...last);
    // A line of no length draws nothing.
    pen.lineTo(point[0] + 0.01, point[1]);
    pen.stroke();
    last = point;
    isDrawn = true;
    canvas.dataset.drawing = '';
  }

  const stroke = new AbortController();
  function end({ pointerId }: PointerEvent): void {
    if (pointerId !== start.pointerId) return;
    stroke.abort();
    delete canvas.dataset.drawing;
    if (isDrawn) set(pictureOf(canvas));
  }
  // On the document, since a stroke may leave the canvas.
  const listen = (type: 'pointermove' | 'pointerup' | 'pointercancel', listener: typeof end): void =>
    canvas.ownerDocument.addEventListener(type, listener, { signal: stroke.signal });
  listen('pointermove', extend);
  listen('pointerup', end);
  listen('pointercancel', end);
  start.preventDefault();
  extend(start);
}

export const view: FieldView = {
  frame: 'fieldset',
  showsLocked: true,
  render(control) {
    const { state, form, id, name, label, describedBy, invalid, set, say } = control;
    const { value, raw, key, locked } = state;
    const typed = typedName(control);

    function write({ target }: Event): void {
      const input = target as HTMLInputElement;
      const canvas = input.closest('[data-field]')?.querySelector('canvas');
      if (!canvas || input.value === typedName({ ...control, state: form.live.stateOf(key) ?? state }))
        return;
      writeName(canvas, input.value.trim());
      const picture = input.value.trim() ? pictureOf(canvas) : undefined;
      form.live.setLocal(key, { name: input.value, picture });
      set(picture ?? null);
    }

    function clear(): void {
      form.live.setLocal(key, undefined);
      set(null);
      void form.focusOn(key);
    }

    const padName = say(value === undefined ? (locked ? 'notAnswered' : 'drawHere') : 'signed');
    const pad = html`<div class="usecase-pad">
      <canvas
        width=${WIDTH}
        height=${HEIGHT}
        role="img"
        lang=${ifDefined(form.look.langOf(padName))}
        aria-label=${padName}
        ?data-invalid=${invalid}
        ${onElement((canvas) => void showSignature(canvas as HTMLCanvasElement, value))}
        @pointerdown=${(event: PointerEvent) => draw(control, event)}
      ></canvas>
      ${value === undefined && !locked ? html`<span aria-hidden="true">${words(say('drawHere'), form.look)}</span>` : nothing}
    </div>`;
    return html`${pad}${
      locked
        ? nothing
        : html`<div class="usecase-typed-name">
            <label for="${id}-name">${words(say('typeName'), form.look)}</label>
            <input
              type="text"
              id="${id}-name"
              name=${name}
              class=${form.look.classes('input')}
              autocomplete="off"
              autocapitalize="words"
              spellcheck="false"
              aria-describedby=${ifDefined(describedBy)}
              aria-invalid=${invalid}
              value=${shows(typed, (input) => input.value === typed) as string}
              @input=${write}
            />
            ${raw == null ? nothing : form.button(say('clear'), clear, 'quiet', label)}
          </div>`
    }`;
  },
  renderAnswer: ({ value }, text) =>
    isSignature(value)
      ? html`<canvas
          width=${WIDTH}
          height=${HEIGHT}
          role="img"
          aria-label=${text}
          ${onElement((canvas) => void showSignature(canvas as HTMLCanvasElement, value))}
          >${text}</canvas
        >`
      : undefined,
  style: css`
    div:where(.usecase-theme) {
      :where(.usecase-pad) {
        position: relative;
        max-inline-size: 30rem;
        margin-block-start: 0.5rem;
        break-inside: avoid;
      }

      :where(.usecase-pad > canvas) {
        display: block;
        box-sizing: border-box;
        inline-size: 100%;
        border: 1px solid var(--_control);
        border-radius: var(--_radius);
        background: #fff;
        cursor: crosshair;
        touch-action: pinch-zoom;
      }

      :where(.usecase-pad > [data-invalid]) {
        border: 2px solid var(--_error);
      }

      :where(.usecase-pad > span) {
        position: absolute;
        inset: auto 1rem 0.375rem;
        padding-block-start: 0.125rem;
        border-block-start: 1px dashed #6b7487;
        color: #535c6e;
        font-size: 0.875rem;
        pointer-events: none;
        forced-color-adjust: none;
      }

      :where(.usecase-pad > [data-drawing] + span) {
        visibility: hidden;
      }

      :where(.usecase-typed-name) {
        display: grid;
        grid-template-columns: 1fr auto;
        row-gap: 0.25rem;
        max-inline-size: 30rem;
        margin-block-start: 0.75rem;
      }

      :where(.usecase-typed-name > label) {
        grid-column: 1 / -1;
      }

      :where(.usecase-typed-name > .usecase-button) {
        margin-inline-start: 0.5rem;
      }

      @media print {
        :where(.usecase-typed-name) {
          display: none;
        }
      }
    }
  `,
};
