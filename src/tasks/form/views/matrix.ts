import { css, html, nothing } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { chosenIn } from '../../../catalog/fields/types/matrix.js';
import { toText } from '../../../expression/values.js';
import type { Option } from '../../../format/field-logic.js';
import { optionLabel } from '../../option-label.js';
import type { Control, FieldView } from '../control.js';
import { chosen, words } from '../shows.js';
import { clearButton } from './choices.js';

/** Roughly how wide a table must be for no word of its headings to break. */
function roomFor(labels: readonly string[]): string {
  const longestWord = (label: string): number =>
    label.split(/\s/).reduce((most, { length }) => Math.max(most, length), 0);
  const rems = labels.reduce((sum, label) => sum + Math.max(2.5, longestWord(label) * 0.45 + 0.75), 9);
  return rems <= 22 ? 'small' : rems <= 30 ? 'medium' : rems <= 38 ? 'large' : 'huge';
}

/** Each row is a question of its own to a screen reader, so it reads the same as a table and stacked. */
function rowView(control: Control, row: Option, index: number): unknown {
  const { state, form, name, invalid, required, set, say } = control;
  const { field, options } = state;
  const id = `${control.id}-${index}`;
  const key = toText(row.value);
  const ticked = chosenIn(state.value, row, options);
  const isNeeded = required && row.required;
  const isMissing = invalid && isNeeded && !ticked.length;

  function choose(option: Option, checked: boolean): void {
    const answer = form.live.stateOf(state.key)?.value as object | undefined;
    const others = chosenIn(answer, row, options).filter(
      (other) => other !== option && !(checked && (option.exclusive || other.exclusive)),
    );
    const values = (checked ? [...others, option] : others).map(({ value }) => value);
    set({ ...answer, [key]: field.multiple ? values : option.value });
  }

  const cellView = (option: Option): unknown =>
    html`<label class=${form.look.classes('option')}>
      <input
        type=${field.multiple ? 'checkbox' : 'radio'}
        name="${name}.${key}"
        value=${toText(option.value)}
        ?checked=${chosen(ticked.includes(option))}
        @change=${({ target }: Event) => choose(option, (target as HTMLInputElement).checked)}
      />
      <span>${words(optionLabel(option, say), form.look)}</span>
    </label>`;
  return html`<div
    class="usecase-matrix-row"
    role=${field.multiple ? 'group' : 'radiogroup'}
    aria-labelledby="${id}-label"
    aria-describedby=${ifDefined(row.description ? `${id}-hint` : undefined)}
    aria-required=${ifDefined(field.multiple ? undefined : isNeeded)}
    aria-invalid=${ifDefined(field.multiple ? undefined : isMissing)}
    ?data-missing=${isMissing}
  >
    <div>
      <span id="${id}-label">${words(row.label)}</span>
      ${
        row.description
          ? html`<span id="${id}-hint" class=${form.look.classes('hint')}>${words(row.description)}</span>`
          : nothing
      }
    </div>
    ${options.map(cellView)}
  </div>`;
}

export const view: FieldView = {
  frame: 'fieldset',
  render(control) {
    const { options, rows = [], field } = control.state;
    const labels = options.map((option) => optionLabel(option, control.say));
    return html`<div class="usecase-matrix" data-room=${roomFor(labels)}>
        <div>
          <div class="usecase-matrix-head" aria-hidden="true">
            <span></span>${labels.map((label) => html`<span>${words(label, control.form.look)}</span>`)}
          </div>
          ${rows.map((row, index) => rowView(control, row, index))}
        </div>
      </div>
      ${field.multiple ? nothing : clearButton(control)}`;
  },
  style: css`
    div:where(.usecase-theme) {
      /* An em in a container query is the container's, so its font size sets where the table begins. */
      :where(.usecase-matrix) {
        container-type: inline-size;
        font-size: 2.2rem;
      }

      :where(.usecase-matrix[data-room='medium']) {
        font-size: 3rem;
      }

      :where(.usecase-matrix[data-room='large']) {
        font-size: 3.8rem;
      }

      :where(.usecase-matrix[data-room='huge']) {
        font-size: 6rem;
      }

      :where(.usecase-matrix > div) {
        font-size: 1rem;
      }

      :where(.usecase-matrix-head) {
        display: none;
      }

      :where(.usecase-matrix-row) {
        margin-block-start: 1rem;
      }

      :where(.usecase-matrix-row[data-missing] > div > :first-child) {
        color: var(--_error);
        font-weight: 600;
      }

      @container (min-width: 10em) {
        :where(.usecase-matrix > div) {
          display: table;
          inline-size: 100%;
          margin-block-start: 0.25rem;
          overflow-wrap: normal;
        }

        :where(.usecase-matrix-head, .usecase-matrix-row) {
          display: table-row;
          break-inside: avoid;
        }

        :where(.usecase-matrix-head > *, .usecase-matrix-row > *) {
          display: table-cell;
          position: relative;
          inline-size: 12%;
          padding: 0.625rem 0.375rem;
          border: 0;
          border-block-end: 1px solid var(--_border);
          border-radius: 0;
          text-align: center;
          vertical-align: middle;
        }

        :where(.usecase-matrix-head > *) {
          padding-block: 0.375rem;
          color: var(--_muted);
          font-size: 0.875rem;
          line-height: 1.25;
          vertical-align: bottom;
        }

        :where(.usecase-matrix-head > :first-child, .usecase-matrix-row > :first-child) {
          inline-size: auto;
          min-inline-size: 8rem;
          padding-inline-start: 0;
          text-align: start;
          overflow-wrap: anywhere;
        }

        :where(.usecase-matrix-row input) {
          vertical-align: middle;
        }

        :where(.usecase-matrix-row > label > span) {
          position: absolute;
          inline-size: 1px;
          block-size: 1px;
          overflow: hidden;
          clip-path: inset(50%);
        }
      }
    }
  `,
};
