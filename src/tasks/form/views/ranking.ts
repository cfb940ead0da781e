import { css, html, nothing } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { repeat } from 'lit/directives/repeat.js';
import { identityOf } from '../../../catalog/fields/identity.js';
import { ranked } from '../../../catalog/fields/types/ranking.js';
import type { Option } from '../../../format/field-logic.js';
import { optionLabel } from '../../option-label.js';
import type { Control, FieldView } from '../control.js';
import { words } from '../shows.js';
import { clearButton } from './choices.js';

/** What a drag carries: the id of the field, and the place that it comes from. */
const DRAGGED = 'application/x-usecase-rank';

const arrow = (path: string): unknown =>
  html`<svg
    viewBox="0 0 20 20"
    width="20"
    height="20"
    fill="none"
    stroke="currentColor"
    stroke-width="2"
    aria-hidden="true"
  >
    <path d=${path} />
  </svg>`;

function itemView(control: Control, order: readonly Option[], place: number, isRanked: boolean): unknown {
  const { state, form, id, set, say } = control;
  const option = order[place] as Option;
  const label = optionLabel(option, say);

  function move(from: number, to: number): void {
    const moved = order[from];
    if (!moved || !order[to]) return;
    const others = order.filter((each) => each !== moved);
    set([...others.slice(0, to), moved, ...others.slice(to)].map(({ value }) => value));
    form.live.setLocal(
      state.key,
      say('movedTo', { label: optionLabel(moved, say), place: to + 1, total: order.length }),
    );
  }

  function buttonView(step: number, name: string, path: string): unknown {
    const press = ({ currentTarget }: Event): void => {
      move(place, place + step);
      // An element that is moved loses the focus. This runs after the render that `set` has asked for.
      void form.updateComplete.then(() => (currentTarget as HTMLElement).focus());
    };
    // Not `disabled`, which would drop the focus as an option reaches an end.
    return html`<button
      type="button"
      class=${form.look.classes('button', 'secondary')}
      lang=${ifDefined(form.look.langOf(name))}
      aria-label="${name}: ${label}"
      aria-disabled=${!order[place + step]}
      @click=${press}
    >
      ${arrow(path)}
    </button>`;
  }

  function drop(event: DragEvent): void {
    const [field, from] = event.dataTransfer?.getData(DRAGGED).split(' ') ?? [];
    event.preventDefault();
    if (field === id) move(Number(from), place);
  }

  return html`<li
    draggable=${form.ended ? 'false' : 'true'}
    @dragstart=${({ dataTransfer }: DragEvent) => dataTransfer?.setData(DRAGGED, `${id} ${place}`)}
    @dragover=${(event: DragEvent) => event.dataTransfer?.types.includes(DRAGGED) && event.preventDefault()}
    @drop=${drop}
  >
    <span class="usecase-rank" aria-hidden="true"
      >${isRanked ? words((place + 1).toLocaleString(state.locale)) : nothing}</span
    >
    <span>
      ${words(label)}
      ${option.description ? html`<span class=${form.look.classes('hint')}>${words(option.description)}</span>` : nothing}
    </span>
    ${form.ended ? nothing : [buttonView(-1, say('moveUp'), 'M4 13l6-6 6 6'), buttonView(1, say('moveDown'), 'M4 7l6 6 6-6')]}
  </li>`;
}

export const view: FieldView = {
  frame: 'fieldset',
  render(control) {
    const { state, form, label, set, say } = control;
    const { options, value, key } = state;
    const given = ranked(value, options);
    // An option that is new since the user answered comes last.
    const order = ranked(
      [...given, ...options].map((option) => option.value),
      options,
    );
    const isRanked = given.length === order.length;
    const keep = (): void => {
      set(order.map((option) => option.value));
      void form.focusOn(key);
    };
    return html`<ol class="usecase-ranking" role="list" ?data-ranked=${isRanked}>
        ${repeat(
          order,
          (option) => identityOf(option.value),
          (_, place) => itemView(control, order, place, isRanked),
        )}
      </ol>
      <p class="usecase-unseen" role="status">
        ${words(isRanked ? ((form.live.localOf(key) as string | undefined) ?? '') : '', form.look)}
      </p>
      ${isRanked ? clearButton(control) : form.button(say('keepOrder'), keep, 'secondary', label)}`;
  },
  style: css`
    div:where(.usecase-theme) {
      :where(.usecase-ranking) {
        display: grid;
        gap: 0.5rem;
        margin: 0.5rem 0 0;
        padding: 0;
        list-style: none;
      }

      :where(.usecase-ranking > li) {
        display: grid;
        grid-template-columns: auto 1fr auto auto;
        align-items: center;
        gap: 0.25rem;
        min-block-size: 3.25rem;
        padding: 0.25rem;
        padding-inline-start: 0.625rem;
        border: 1px solid var(--_border);
        border-radius: var(--_radius);
        break-inside: avoid;
      }

      :where(.usecase-ranking > [draggable='true']) {
        cursor: grab;
      }

      :where(.usecase-rank) {
        display: grid;
        place-content: center;
        inline-size: 1.75rem;
        block-size: 1.75rem;
        margin-inline-end: 0.375rem;
        border: 1px dashed var(--_control);
        border-radius: 50%;
        font-size: 0.9375rem;
        font-weight: 600;
      }

      :where([data-ranked] .usecase-rank) {
        border: 1px solid var(--_accent);
        background: var(--_tint);
        color: var(--_accent);
      }

      :where(.usecase-ranking .usecase-button) {
        display: grid;
        place-content: center;
        inline-size: 2.75rem;
        padding: 0;
        border-color: transparent;
        color: var(--_accent);
      }

      :where(.usecase-ranking .usecase-button[aria-disabled='true']) {
        color: var(--_border);
        cursor: default;
      }

      @media print {
        :where(.usecase-ranking .usecase-button) {
          display: none;
        }
      }
    }
  `,
};
