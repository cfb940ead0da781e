import { expect } from 'chai';
import { filling, form, formOf } from '../support/form.js';
import { sleep, until } from '../support/page.js';

const describing = (input: Element) =>
  input
    .getAttribute('aria-describedby')!
    .split(' ')
    .map((id) => document.getElementById(id)!.textContent!.trim());

describe("a field's keys", () => {
  it('shape its input, with no style attribute', async () => {
    const page = await form([
      {
        name: 'a',
        width: 4,
        placeholder: { en: 'Year' },
        prefix: 'kr',
        suffix: 'a month',
        inputMode: 'numeric',
        help: 'Before **tax**',
      },
      { name: 'b', help: 'Folded', helpLabel: 'Why we ask' },
      { type: 'group', columns: 2, fields: [{ name: 'c' }, { name: 'd' }] },
      { type: 'note', tone: 'warning', text: 'Careful' },
    ]);
    await page.find('.usecase-help strong');
    const [a, b, c, d] = [...'abcd'].map((name) => page.control(name).getBoundingClientRect());
    expect(page.control('a')).to.include({ placeholder: 'Year', inputMode: 'numeric' });
    expect(describing(page.control('a'))).to.eql(['kr', 'a month', 'Before tax']);
    expect([a.width < b.width / 3, c.top === d.top, c.right < d.left]).to.eql([true, true, true]);
    expect(page.text('details:not([open]) summary')).to.eql(['Why we ask']);
    expect(page.text('[data-tone=warning]')).to.eql(['Warning: Careful']);
    expect(page.app.querySelector('[style]')).to.equal(null);
  });

  it('group a masked text once it is left, and in a Review', async () => {
    const mask = '#### ## #####';
    const fields = [
      { name: 'a', mask },
      { name: 'b', mask },
    ];
    const page = await filling(
      { form: formOf(fields), done: { type: 'Review' } },
      { data: { b: '99998877777' } },
    );
    expect(page.control('b').value).to.equal('9999 88 77777');
    page.control('a').focus();
    await page.type('a', '12345678901');
    expect(page.control('a').value).to.equal('12345678901');
    page.control('a').dispatchEvent(new Event('blur'));
    expect(page.control('a').value).to.equal('1234 56 78901');
    expect(await page.submit()).to.eql({ a: '12345678901', b: '99998877777' });
    await until(() => expect(page.text('dd bdi')).to.eql(['1234 56 78901', '9999 88 77777']));
  });

  it('show a read-only value, keep a hidden one out of sight, and let no draft change either', async () => {
    const fields = [
      { name: 'id', readOnly: true },
      { name: 'ad', type: 'hidden', default: 'spring' },
      { name: 'free', readOnly: true },
    ];
    const page = await filling({ form: formOf(fields), done: { type: 'Review' } }, { data: { id: 'A1' } });
    await page.app.run!.saveDraft({ id: 'B2', ad: 'other' });
    await page.type('free', 'typed');
    expect(page.control('id')).to.include({ value: 'A1', readOnly: true });
    expect(page.app.textContent).not.to.match(/spring/);
    expect(await page.submit()).to.eql({ id: 'A1', ad: 'spring', free: 'typed' });
    await until(() => expect(page.text('dd bdi')).to.eql(['A1', 'typed']));
  });

  it('untick the others for an exclusive option, and it for any other', async () => {
    const page = await form([
      { name: 'a', type: 'checkboxes', options: ['Cat', 'Dog', { value: 'None', exclusive: true }] },
    ]);
    const ticked = () =>
      [...page.app.querySelectorAll<HTMLInputElement>(':checked')].map(({ value }) => value);
    for (const label of ['Cat', 'Dog', 'None']) await page.tick(label);
    expect(ticked()).to.eql(['None']);
    await page.tick('Dog');
    expect(ticked()).to.eql(['Dog']);
  });

  it('word its options, rows and buttons', async () => {
    const options = '{{ context.banks }}';
    const page = await form(
      [
        {
          name: 'a',
          type: 'radio',
          options,
          optionValue: 'id',
          optionLabel: '{{ option.name }}!',
          optionDescription: 'In {{ option.city }}',
        },
        { name: 'b', type: 'radio', options: [true, false], required: true },
        {
          name: 'c',
          type: 'list',
          labels: { add: 'New child', remove: 'Drop', row: 'Child' },
          fields: [{ name: 'n' }],
        },
        { name: 'd', type: 'select', options: [1], messages: { choose: 'Pick' } },
      ],
      { context: { banks: [{ id: 1, name: 'Nord', city: 'Oslo' }] } },
    );
    expect(page.text('.usecase-option, option')).to.eql(['Nord! In Oslo', 'Yes', 'No', 'Pick', '1']);
    await page.click('New child');
    expect(page.text('.usecase-row > :is(legend, button)')).to.eql(['Child 1', 'Drop Child 1']);
  });

  it("keep a row's answers while its entry is away", async () => {
    const page = await form([
      { name: 'pets', type: 'checkboxes', options: ['Cat', 'Dog'] },
      {
        name: 'names',
        type: 'list',
        each: 'data.pets',
        as: 'pet',
        fields: [{ name: 'name', label: 'Name of the {{ pet }}' }],
      },
    ]);
    await page.tick('Dog');
    await page.type('names.0.name', 'Rex');
    await page.tick('Cat');
    expect(page.text('.usecase-row label')).to.eql(['Name of the Cat', 'Name of the Dog']);
    expect(page.text('[data-field=names] button')).to.eql([]);
    await page.tick('Dog');
    await page.type('names.0.name', 'Tom');
    await page.tick('Dog');
    expect((await page.submit()).names).to.eql([
      { pet: 'Cat', name: 'Tom' },
      { pet: 'Dog', name: 'Rex' },
    ]);
  });
});

describe('a paged list', () => {
  const fields = [
    { name: 'who' },
    {
      name: 'kids',
      type: 'list',
      label: 'Child',
      paged: true,
      fields: [
        { name: 'name', label: 'Name', required: true },
        { name: 'age', label: 'Age', type: 'number' },
      ],
    },
  ];

  it('shows one row at a time, checks it, and sums the rows up', async () => {
    const page = await form(fields);
    await page.type('who', 'Kim');
    await page.click('Add one');
    expect([page.control('who'), document.activeElement]).to.eql([null, page.control('kids.0.name')]);
    await page.type('kids.0.age', '7');
    await page.click('Save');
    expect(page.text('.usecase-field-error')).to.eql(['Error: Enter an answer.']);
    await page.type('kids.0.name', 'Ada');
    await page.click('Save');
    expect([page.text('.usecase-row dd'), document.activeElement]).to.eql([
      ['Ada', '7'],
      page.button('Change Child 1'),
    ]);

    await page.click('Add another');
    await page.click('Back');
    expect(page.text('.usecase-row')).to.have.length(1);
    await page.click('Add another');
    await page.type('kids.1.name', 'Bo');
    await page.click('Save');
    await page.click('Remove Child 1');
    expect(await page.submit()).to.eql({ who: 'Kim', kids: [{ name: 'Bo' }] });
  });

  it('leads from the error summary to the field in its row', async () => {
    const page = await form(fields, { data: { kids: [{ name: 'Ada' }, { age: 3 }] } });
    await page.refuses('Child 2: Name: Enter an answer.');
    (await page.find('[role=alert] a')).click();
    (document.activeElement as HTMLElement).click();
    await until(() => document.activeElement === page.control('kids.1.name'));
    await page.type('kids.1.name', 'Bo');
    await page.click('Save');
    expect((await page.submit()).kids).to.eql([{ name: 'Ada' }, { name: 'Bo', age: 3 }]);
  });
});

it('a password can be shown, is never in the markup, and is hidden again as it is sent', async () => {
  const page = await form([
    { name: 'p', type: 'password', label: 'Password' },
    { name: 'a', required: true },
  ]);
  await page.type('p', 'sesame');
  await page.click('Show Password');
  expect(page.control('p')).to.include({ type: 'text', value: 'sesame' });
  expect([page.text('.usecase-password button'), page.app.innerHTML.includes('sesame')]).to.eql([
    ['Hide Password'],
    false,
  ]);
  await page.refuses('a: Enter an answer.');
  expect(page.control('p')).to.include({ type: 'password', value: 'sesame' });
});

it('each label names what it sends after a page translator has swapped its text', async () => {
  const options = "{{ data.big ? ['Lorry', 'Bus'] : ['Bike', 'Car'] }}";
  const page = await form([
    { name: 'big', type: 'checkbox' },
    { name: 'a', type: 'radio', options, label: "{{ data.big ? 'Heavy' : 'Light' }}" },
    { name: 'b', type: 'select', options },
  ]);
  const walker = document.createTreeWalker(page.app, NodeFilter.SHOW_TEXT);
  const texts: Text[] = [];
  while (walker.nextNode()) texts.push(walker.currentNode as Text);
  for (const text of texts)
    text.replaceWith(Object.assign(document.createElement('font'), { textContent: text.data }));
  await page.tick('big');
  await sleep();
  expect(page.heard('error').map(({ cause }) => cause.stack)).to.eql([]);
  expect(page.text('[data-field=a] :is(legend, label), option')).to.eql([
    'Heavy',
    'Lorry',
    'Bus',
    'Choose…',
    'Lorry',
    'Bus',
  ]);
});
