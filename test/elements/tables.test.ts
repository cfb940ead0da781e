import { expect } from 'chai';
import { filling, form } from '../support/form.js';
import { until } from '../support/page.js';

const rows = ({ app }) =>
  [...app.querySelectorAll('tr')].map((row) => [...row.cells].map((cell) => cell.textContent.trim()));
const column = (label: string, text: string) => ({ label, text: `{{ ${text} }}` });

describe('a table', () => {
  const data = {
    items: [
      { name: '<b>Tea</b> *hot*', price: 2 },
      { name: 'Cake', price: 1200.5 },
    ],
  };
  const showing = (columns: object[], properties = {}) =>
    filling({ a: { slots: { table: { rows: 'data.items', columns } } } }, { data, ...properties });

  it('shows its cells as text, with headers, and amounts at the end of theirs', async () => {
    const page = await showing(
      [
        column('Item', 'row.name'),
        column('Price', "formatNumber(row.price, 'EUR')"),
        column('Again', 'row.name'),
      ],
      { lang: 'en' },
    );
    expect(rows(page).map((row) => row.slice(0, 2))).to.eql([
      ['Item', 'Price'],
      ['<b>Tea</b> *hot*', '€2.00'],
      ['Cake', '€1,200.50'],
    ]);
    expect(page.text('[scope=row]')).to.have.length(2);
    const aligned = [...page.app.querySelectorAll('[scope=col]')].map(
      (cell) => getComputedStyle(cell).textAlign,
    );
    expect(aligned).to.eql(['start', 'end', 'start']);
  });

  it('is a bulleted list with one column and no label', async () => {
    const page = await showing([{ text: '{{ row.name }}' }]);
    expect([page.text('ul li'), rows(page)]).to.eql([['<b>Tea</b> *hot*', 'Cake'], []]);
  });

  it('follows the typing in a note, and is given no secret', async () => {
    const columns = [column('Name', 'row'), column('Pin', 'data.pin')];
    const page = await form([
      { type: 'note', table: { rows: '[data.name, data.pin]', columns } },
      { name: 'name' },
      { name: 'pin', type: 'password' },
    ]);
    expect(rows(page)).to.eql([]);
    await page.type('pin', 'hunter2');
    await page.type('name', 'Ada');
    expect(rows(page)).to.eql([
      ['Name', 'Pin'],
      ['Ada', ''],
    ]);
  });
});

describe('a text', () => {
  it('reads named character references, but not in what is inserted', async () => {
    const text = '5 &euro; &frac12; &notaname; {{ data.typed }}';
    const page = await filling({ a: { slots: { text } } }, { data: { typed: '&euro;' } });
    expect(page.text('.usecase-text')).to.eql(['5 € ½ &notaname; &euro;']);
  });

  it('that shows a secret has only the addresses that are written out', async () => {
    const text =
      '`{{ secrets.setup }}` [help](/api/help) [out](<  /api/a {{ secrets.setup }}>) ![pic](</api/b {{ secrets.setup }}>)';
    const onEnter = { action: 'setUp', saveAs: 'setup', secret: true };
    const page = await filling(
      { a: { onEnter, slots: { text } } },
      { endpoints: '/api', actions: { setUp: () => 'K3Y_1' } },
    );
    await until(() => expect(page.text('code')).to.eql(['K3Y_1']));
    expect([page.text('.usecase-text'), page.text('a, img')]).to.eql([['K3Y_1 help out pic'], ['help']]);
  });
});
