import { expect } from 'chai';
import { filling, formOf } from '../support/form.js';

const meters = [{ kind: 'Gas {cellar}' }, { kind: { en: 'Water', de: 'Wasser' } }, { id: 3 }];
const open = (row: unknown, lang = 'en') =>
  filling(
    {
      form: formOf([
        {
          name: 'meters',
          type: 'list',
          label: 'Meters',
          each: 'context.meters',
          as: 'meter',
          labels: { row },
          fields: [{ name: 'reading', default: '1' }],
        },
      ]),
      review: { type: 'Review', slots: { title: 'Review' } },
    },
    { context: { meters }, lang },
  );

describe('a row for each entry', () => {
  it('is headed by its entry, on the form and in a Review, and by its number if that gives nothing', async () => {
    const page = await open('{{ meter.kind }}');
    const headings = ['Gas {cellar}', 'Water', 'Meters 3'];
    expect(page.text('.usecase-row legend')).to.eql(headings);
    await page.submit('Review');
    expect(page.text('h4')).to.eql(headings);
  });

  it('has a heading in each language, with its number where that is asked for', async () => {
    const page = await open({ en: 'Meter', de: 'Zähler {number} {{ meter.id }}' }, 'de');
    expect(page.text('.usecase-row legend')).to.eql(['Zähler 1', 'Zähler 2', 'Zähler 3 3']);
  });

  it('is numbered if its name is no template', async () => {
    const page = await open('Meter');
    expect(page.text('.usecase-row legend')).to.eql(['Meter 1', 'Meter 2', 'Meter 3']);
  });
});
