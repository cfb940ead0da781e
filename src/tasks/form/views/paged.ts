import { css, html } from 'lit';
import { allRows, flatten, isFilled, isAnswered } from '../../../catalog/fields/collect.js';
import type { FieldState } from '../../../catalog/fields/field-state.js';
import { inLanguage } from '../../../catalog/wording.js';
import { humanize } from '../../humanize.js';
import { valueText } from '../../value-text.js';
import type { Control, FieldView } from '../control.js';
import { canRemove, removeRow } from '../rows.js';
import { words } from '../shows.js';
import { innerView } from './layout.js';
import { rowName } from '../row-name.js';
import { addRowButton, removeRowButton } from './list.js';

/** How many of a row's answers its summary shows. */
const MOST_LINES = 4;

const labelOf = ({ field, locale }: FieldState): string =>
  inLanguage(field.label, locale) || humanize(field.name ?? '');

/**
 * Shows one row in place of the form's fields. What is typed there is in the draft at once, so leaving loses nothing.
 * @param focused The key of the field to start at.
 */
function openRow(control: Control, index: number, focused?: string): void {
  const { form, state, within, say } = control;
  const { live } = form;
  const key = `${state.key}.${index}`;
  const name = rowName(control, index);
  const outer = form.subpage;

  function close(): void {
    const [list, row] = [live.stateOf(state.key), live.stateOf(key)];
    const isBlank = row && !isFilled(row) && !flatten(row.children).some(({ fault }) => fault);
    if (list && isBlank && canRemove(list, index)) removeRow(live, state.key, index);
    form.showSubpage(outer);
    void form.focusOn(key, state.key);
  }

  form.showSubpage({
    key,
    render() {
      const row = live.stateOf(key);
      return (
        row &&
        html`<fieldset class="usecase-row-page" data-field=${key}>
          <legend class=${form.look.classes('label')}>${words(name)}</legend>
          ${innerView(row, form, `${within}${name}: `)}
        </fieldset>`
      );
    },
    submitLabel: () => say('saveRow'),
    submit() {
      const [wrong] = live.check(flatten(live.stateOf(key)?.children).map((each) => each.key));
      if (wrong === undefined) close();
      else void form.focusOn(wrong);
    },
    back: close,
  });
  void form.focusOn(focused ?? key, key);
}

function rowView(control: Control, row: FieldState, index: number): unknown {
  const { form, within, say } = control;
  const { look, live } = form;
  const name = rowName(control, index);
  const fields = flatten(row.children);
  const answered = fields.filter((each) => isAnswered(each) && !each.secret && !each.definition.hidden);
  const wrong = fields.filter(({ key }) => live.errorOf(key));
  const lines = answered.slice(0, MOST_LINES).map(
    (each) =>
      html`<div>
        <dt>${words(labelOf(each))}</dt>
        <dd><bdi>${words(valueText(each.value, each, form), look)}</bdi></dd>
      </div>`,
  );
  // Each stands for its field, so that the error summary can name it and lead here.
  const errors = wrong.map(
    (each) =>
      html`<p
        class=${look.classes('fieldError')}
        data-field=${each.key}
        data-label="${within}${name}: ${labelOf(each)}"
      >
        <button type="button" @click=${() => openRow(control, index, each.key)}>
          ${words(labelOf(each))}: ${words(live.errorOf(each.key) ?? '', look)}
        </button>
      </p>`,
  );
  return html`<div class=${look.classes('row')} role="group" aria-label=${name} data-field=${row.key}>
    <div class="usecase-row-head">
      <span class=${look.classes('label')}>${words(name)}</span>
      ${form.button(say('change'), () => openRow(control, index), 'quiet', name)}
      ${removeRowButton(control, index)}
    </div>
    ${lines.length ? html`<dl>${lines}</dl>` : html`<p class=${look.classes('hint')}>${look.mark(say('notAnswered'))}</p>`}
    ${errors}
  </div>`;
}

export const view: FieldView = {
  frame: 'fieldset',
  render(control) {
    const rows = allRows(control.state);
    return html`<div class="usecase-rows">${rows.map((row, index) => rowView(control, row, index))}</div>
      ${addRowButton(control, () => openRow(control, rows.length))}`;
  },
  style: css`
    div:where(.usecase-theme) {
      :where(.usecase-row-page) {
        display: grid;
        grid-template-columns: 100%;
        min-inline-size: 0;
        margin: 1rem 0 0;
        padding: 0;
        border: 0;
      }

      :where(.usecase-row-page > legend) {
        font-size: 1.1875rem;
      }

      :where(.usecase-row-head) {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        margin-block-start: -0.5rem;
        margin-inline-end: -0.75rem;
      }

      :where(.usecase-row-head > .usecase-label) {
        flex: 1 1 auto;
      }

      :where(.usecase-row > dl, .usecase-row > dl dd) {
        margin: 0;
        white-space: normal;
      }

      :where(.usecase-row > dl > div) {
        display: grid;
        grid-template-columns: 2fr 3fr;
        gap: 1rem;
      }

      :where(.usecase-row > dl dt) {
        color: var(--_muted);
      }

      :where(.usecase-row > .usecase-field-error > button) {
        padding: 0.25rem 0;
        border: 0;
        background: none;
        color: inherit;
        font: inherit;
        text-align: start;
        text-decoration: underline;
        cursor: pointer;
      }
    }
  `,
};
