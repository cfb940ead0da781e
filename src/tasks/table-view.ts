import { css, html, nothing } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { ifDefined } from 'lit/directives/if-defined.js';
import { tablePart, type Table, type TableSlot } from '../catalog/table-part.js';
import type { Appearance } from '../elements/base/appearance.js';
import type { FieldView } from './form/control.js';
import { words } from './form/shows.js';
import { noteView } from './form/views/layout.js';

/** With more columns, a phone shows each row as a block. */
const MOST_COLUMNS_ON_A_PHONE = 2;
/** With more, a table may have to scroll on any screen. */
const MOST_COLUMNS_THAT_FIT = 4;

/** A number as people write it, perhaps with a currency or a short unit. */
const AMOUNT =
  /^[-−+]?([A-Z]{0,2}\p{Sc}|[A-Z]{3}\s|kr\.?\s)?\s?[-−]?\p{Nd}[\p{Nd}\s.,'’٫٬]*([A-Z]{0,2}\p{Sc}|[%٪]|\s\p{L}{1,3}\.?)?$/u;

function holdsAmounts(rows: Table['rows'], column: number): boolean {
  const texts = rows.map((row) => row[column]?.replace(/\p{Cf}/gu, '')).filter(Boolean) as string[];
  return texts.length > 0 && texts.every((text) => text.length < 40 && AMOUNT.test(text));
}

/** @param labelledBy The id of the heading that it stands under. */
export function tableView({ labels, rows }: Table, look: Appearance, labelledBy: string): unknown {
  if (!rows.length) return nothing;
  const hasHead = labels.some(Boolean);
  if (labels.length === 1 && !hasHead) {
    return html`<ul class=${look.classes('table')}>
      ${rows.map(([text = '']) => (text ? html`<li><bdi>${words(text)}</bdi></li>` : nothing))}
    </ul>`;
  }

  const isAmount = labels.map((_, column) => column > 0 && holdsAmounts(rows, column));
  const labelView = (label: string, column: number): unknown =>
    label ? html`<th scope="col" ?data-amount=${isAmount[column]}>${words(label)}</th>` : html`<td></td>`;
  const cellView = (text: string, column: number): unknown =>
    column || !text || labels.length === 1
      ? html`<td data-label=${labels[column] ?? ''} ?data-amount=${isAmount[column]}>
          <bdi>${words(text)}</bdi>
        </td>`
      : html`<th scope="row"><bdi>${words(text)}</bdi></th>`;
  const rowView = (cells: unknown[]): unknown =>
    html`<tr>
      ${cells}
    </tr>`;
  const scrolls = labels.length > MOST_COLUMNS_THAT_FIT;
  // Safari lets the keyboard scroll only what can take the focus.
  return html`<div
    class=${look.classes('table')}
    ?data-stacks=${labels.length > MOST_COLUMNS_ON_A_PHONE}
    role=${ifDefined(scrolls ? 'group' : undefined)}
    tabindex=${ifDefined(scrolls ? 0 : undefined)}
    aria-labelledby=${ifDefined(scrolls ? labelledBy : undefined)}
  >
    <table>
      ${
        hasHead
          ? html`<thead>
              ${rowView(labels.map(labelView))}
            </thead>`
          : nothing
      }
      <tbody>
        ${rows.map((row) => rowView(row.map(cellView)))}
      </tbody>
    </table>
  </div>`;
}

export const style = css`
  div:where(.usecase-theme) {
    :where(.usecase-table) {
      margin-block: 1.5rem 0;
      container-type: inline-size;
    }

    :where(.usecase-note + .usecase-table) {
      margin-block-start: 0.5rem;
    }

    :where(.usecase-tone > .usecase-table:not(.usecase-note + *)) {
      margin-block-start: 0;
    }

    :where(.usecase-text + ul.usecase-table) {
      margin-block-start: -1rem;
    }

    :where(ul.usecase-table) {
      padding: 0;
      padding-inline-start: 1.5rem;
      list-style: disc;
    }

    :where(.usecase-table > table) {
      inline-size: 100%;
      border-collapse: collapse;
    }

    :where(.usecase-table :is(th, td)) {
      box-sizing: border-box;
      min-inline-size: min(4.5rem, 18vw);
      padding: 0.625rem 0;
      border-block-end: 1px solid var(--_border);
      font-weight: 400;
      text-align: start;
      vertical-align: baseline;
    }

    :where(.usecase-table :not([data-amount]) > bdi) {
      white-space: pre-line;
    }

    :where(.usecase-table tr > * + *) {
      padding-inline-start: 1rem;
    }

    :where(.usecase-table thead tr > *) {
      border-color: var(--_control);
      font-weight: 700;
      overflow-wrap: break-word;
      vertical-align: bottom;
    }

    :where(.usecase-table [data-amount]) {
      font-variant-numeric: tabular-nums;
      text-align: end;
    }

    :where(.usecase-table td[data-amount]) {
      white-space: nowrap;
    }

    :where(.usecase-tone .usecase-table tbody > :last-child > *) {
      border: 0;
    }

    :where(.usecase-table tr) {
      break-inside: avoid;
    }

    @media screen {
      :where(.usecase-table[tabindex]) {
        overflow-x: auto;
        overflow-wrap: normal;
      }
    }

    @container (max-width: 26rem) {
      :where(.usecase-table[data-stacks]) {
        :where(table, tbody, tr, th) {
          display: block;
          overflow-wrap: anywhere;
        }

        /* A screen reader still has the headers. */
        :where(thead) {
          position: absolute;
          inline-size: 1px;
          block-size: 1px;
          overflow: hidden;
          clip-path: inset(50%);
        }

        :where(tr) {
          padding-block: 0.5rem;
        }

        :where(tr:not(.usecase-tone tr:last-child)) {
          border-block-end: 1px solid var(--_border);
        }

        :where(th, td) {
          padding: 0.125rem 0;
          border: 0;
        }

        :where(th) {
          font-weight: 700;
        }

        :where(td) {
          display: flex;
          flex-wrap: wrap;
          justify-content: space-between;
          gap: 0 1rem;
        }

        :where(td)::before {
          content: attr(data-label) / '';
          color: var(--_muted);
          white-space: normal;
        }
      }
    }
  }
`;

/** A note that has a table. */
export const view: FieldView = {
  frame: 'none',
  render(control) {
    const { state, form } = control;
    const { field, scope, literal } = state;
    // A state's expressions have one budget, however often it is rendered.
    const table = guard([state, form.look], () =>
      tableView(
        tablePart.get().buildTable(field.table as TableSlot, scope, literal),
        form.look,
        form.headingId,
      ),
    );
    return noteView.render(control, table);
  },
  style,
};
