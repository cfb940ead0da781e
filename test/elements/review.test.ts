import { expect } from 'chai';
import { filling, formOf } from '../support/form.js';
import { EVERY_FIELD, SAMPLES } from '../support/samples.js';

const review = { type: 'Review', slots: { title: 'Review' } };
const lines = ({ text }) => text('dt').map((label, index) => `${label} = ${text('dt + dd')[index]}`);

describe('a Review', () => {
  it('shows labels rather than values, and no secret', async () => {
    const page = await filling(
      { form: formOf(EVERY_FIELD), review },
      { data: SAMPLES.Form.draft, lang: 'en-GB' },
    );
    await page.type('password', 'hunter2');
    await page.type('code', '123456');
    await page.attach('payslip', new File(['%PDF'], 'may.pdf'));
    await page.submit('Review');
    expect(lines(page)).to.eql([
      'Full name = Ada Lovelace',
      'Your story = Not answered',
      'Email = ada@example.com',
      'Phone = Not answered',
      'Website = Not answered',
      'Monthly income = 1,250.5',
      'Yearly income = 15,006',
      'Date of birth = 10 December 1990',
      'Term = One year',
      'Do you own your home? = I rent it',
      'Pets = Cat Dog',
      'I agree = Yes',
      'Payslip = may.pdf',
      'City = Oslo',
      'Age = 7',
    ]);
    expect(page.text('h4')).to.eql(['Home', 'Child 1']);
    expect(page.button('Change Child 1: Age')).not.to.equal(undefined);
    expect(page.app.innerHTML).not.to.match(/hunter2|123456/);
    expect(page.button('Change Yearly')).to.equal(undefined);
  });

  it('comes back from a change, after asking only for what the change needs', async () => {
    const page = await filling({
      kind: { type: 'Choice', slots: { title: 'Kind', name: 'kind', options: ['Person', 'Firm'] } },
      firm: { ...formOf([{ name: 'firmNumber' }, { name: 'vat' }], 'Firm'), when: "data.kind == 'Firm'" },
      about: formOf([{ name: 'name', label: 'Name' }], 'About'),
      extra: { ...formOf([{ name: 'more' }], 'Extra'), skip: true },
      review,
    });
    await page.tick('Person');
    await page.submit('About');
    await page.type('name', '<b>Ada</b>');
    await page.submit('Extra');
    await page.click('Skip');
    await page.click('Change Kind');
    await page.sees('Kind');
    await page.tick('Firm');
    await page.submit('Firm');
    await page.type('firmNumber', '42');
    await page.submit('Review');
    expect(lines(page)).to.eql([
      'Kind = Firm',
      'Firm number = 42',
      'Vat = Not answered',
      'Name = <b>Ada</b>',
      'Extra = Skipped',
    ]);
  });

  /** The headings and lines in the order of the page, once the form has been sent as it is prefilled. */
  async function outline(fields: object[], data: object, properties = {}) {
    const page = await filling({ form: formOf(fields), review }, { data, lang: 'en-GB', ...properties });
    await page.submit('Review');
    return outlineOf(page);
  }
  const outlineOf = ({ app }) =>
    [...app.querySelectorAll('.usecase-answers :is(h3, h4, h5, h6, dt)')].map((part) =>
      part.localName === 'dt'
        ? `${part.textContent} = ${part.nextElementSibling.textContent.trim()}`
        : `${part.localName} ${part.textContent}`,
    );

  it('heads a group or a row once, and leaves out one with nothing to show', async () => {
    const pet = {
      name: 'pets',
      type: 'list',
      label: 'Pets',
      labels: { row: 'Pet' },
      fields: [{ name: 'kind' }, { name: 'age' }],
    };
    const fields = [
      { name: 'home', type: 'group', label: 'Home', fields: [{ name: 'town' }, pet] },
      { type: 'group', label: 'Login', fields: [{ name: 'pin', type: 'password' }] },
      { name: 'cars', type: 'list', fields: [{ name: 'make' }] },
    ];
    expect(await outline(fields, { home: { town: 'Oslo', pets: [{ kind: 'Cat' }, { age: '3' }] } })).to.eql([
      'h3 Form',
      'h4 Home',
      'Town = Oslo',
      'h5 Pets',
      'h6 Pet 1',
      'Kind = Cat',
      'Age = Not answered',
      'h6 Pet 2',
      'Kind = Not answered',
      'Age = 3',
      'Cars = Not answered',
    ]);
  });

  it('words a value as its type, its affixes and its options do', async () => {
    const boxes = ['a', 'b', 'c'].map((name) => ({ name, type: 'checkbox', label: name.toUpperCase() }));
    const fields = [
      { name: 'sure', type: 'radio', options: [true, false] },
      { name: 'rent', type: 'number', prefix: 'kr', suffix: 'a month' },
      { name: 'share', type: 'number', suffix: '%' },
      { name: 'site', type: 'url', prefix: 'https://' },
      { name: 'ticks', type: 'group', label: 'Ticks', fields: boxes },
      { name: 'stars', type: 'stars' },
    ];
    const data = {
      sure: true,
      rent: 900,
      share: 5,
      site: 'a.example',
      ticks: { a: true, c: true },
      stars: '3',
    };
    const fieldsLogic = { stars: { fieldDefinition: { text: (value) => '★'.repeat(value) } } };
    expect((await outline(fields, data, { fieldsLogic })).slice(1)).to.eql([
      'Sure = Yes',
      'Rent = kr\u00A0900\u00A0a month',
      'Share = 5%',
      'Site = https://a.example',
      'Ticks = A\nC',
      'Stars = ★★★',
    ]);
  });

  it('groups by section, and as a final task is a receipt', async () => {
    const page = await filling({
      a: { ...formOf([{ name: 'name', label: 'Name' }], 'Your name'), section: 'You' },
      b: formOf([{ name: 'town', label: 'Town' }], 'Your home'),
      c: { ...formOf([{ name: 'sum', label: 'Sum' }], 'How much?'), section: 'Money' },
      review: { ...review, final: true },
    });
    for (const heading of ['Your home', 'How much?', 'Review']) await page.submit(heading);
    expect(outlineOf(page).map((line) => line.split(' = ')[0])).to.eql([
      'h3 You',
      'h4 Your name',
      'Name',
      'h4 Your home',
      'Town',
      'h3 Money',
      'Sum',
    ]);
    expect(page.text('button')).to.eql([]);
  });
});
