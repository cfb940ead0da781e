import { expect } from 'chai';
import { filling, form, formOf } from '../support/form.js';
import { sleep, until } from '../support/page.js';
import { EVERY_FIELD } from '../support/samples.js';

describe('a Form', () => {
  it('takes the common types of field together, and keeps its secrets out of the data', async () => {
    const page = await form(EVERY_FIELD);
    const payslip = new File(['x'], 'may.pdf');
    const typed = {
      name: ' Ada ',
      story: 'One\nTwo',
      email: ' ada@example.com ',
      tel: '+47 555 01 234',
      site: 'example.com',
      password: ' hunter2 ',
      code: '123 456',
      income: '0',
      born: '1990-12-10',
      term: '0',
      'home.city': 'Oslo',
      'children.0.age': '７',
    };
    for (const [name, text] of Object.entries(typed)) await page.type(name, text);
    for (const label of ['I rent it', 'Dog', 'Cat', 'I agree']) await page.tick(label);
    await page.attach('payslip', payslip);
    expect(JSON.stringify(page.app.run!.snapshot())).not.to.match(/hunter2|123 ?456/);

    expect(await page.submit()).to.eql({
      name: 'Ada',
      story: 'One\nTwo',
      email: 'ada@example.com',
      tel: '+47 555 01 234',
      site: 'https://example.com',
      income: 0,
      yearly: 0,
      born: '1990-12-10',
      term: 0,
      owner: false,
      pets: ['Cat', 'Dog'],
      agreed: true,
      payslip,
      home: { city: 'Oslo' },
      children: [{ age: 7 }],
    });
    expect(page.app.run!.secrets).to.eql({ password: ' hunter2 ', code: '123456' });
  });

  it('takes any name, even one that the form element has for itself', async () => {
    const names = [
      'a b',
      'a"]',
      '__proto__',
      'submit',
      'setAttribute',
      'insertBefore',
      'parentNode',
      'nextSibling',
      'é',
    ];
    const page = await form(names.map((name) => ({ name, required: true })));
    await page.press('Continue');
    await until(() => expect(page.text('[role=alert] a')).to.have.length(names.length));
    for (const input of page.app.querySelectorAll('input')) input.value = input.labels![0].textContent!;
    expect(Object.entries(await page.submit())).to.eql(names.map((name) => [name, name]));
    expect(page.heard('error')).to.eql([]);
  });

  it('ties a hint and an error to their control', async () => {
    const page = await form([{ name: 'a', label: 'A', hint: 'A hint', required: true }]);
    await page.refuses('A: Enter an answer.');
    const input = page.control('a');
    const described = input.getAttribute('aria-describedby')!.split(' ');
    expect(described.flatMap((id) => page.text(`#${id}`))).to.eql(['A hint', 'Error: Enter an answer.']);
    expect(input.ariaInvalid).to.equal('true');
  });

  it("names a group, not its first field, in the summary of the group's rule", async () => {
    const fields = ['from', 'to'].map((name) => ({ name, type: 'number' }));
    const rules = [{ check: 'value.from < value.to', message: 'End after you start.' }];
    const page = await form([{ name: 'stay', type: 'group', label: 'Stay', fields, rules }]);
    await page.type('stay.from', '2');
    await page.type('stay.to', '1');
    await page.refuses('Stay: End after you start.');
    (await page.find('[role=alert] a')).click();
    expect(document.activeElement!.closest('fieldset')!.dataset.field).to.equal('stay');
  });

  it('follows the typing with conditions, labels, options and computed values', async () => {
    const page = await form([
      { name: 'price', type: 'number' },
      { name: 'total', compute: 'data.price * 1000' },
      { name: 'why', label: 'Why {{ data.price }}?', when: 'data.price > 10' },
      { name: 'pay', type: 'select', options: ['cash', { value: 'loan', when: 'data.price > 10' }] },
    ]);
    await page.type('price', '20');
    expect(page.control('total')).to.include({ value: '20,000', readOnly: true });
    expect(page.text('label')).to.include('Why 20?');
    await page.type('why', 'Because');
    await page.type('pay', 'loan');
    await page.type('price', '2');
    expect([page.control('why'), page.control('pay').value]).to.eql([null, '']);
    await page.type('price', '30');
    expect([page.control('why').value, page.control('pay').value]).to.eql(['Because', 'loan']);
    expect(page.text('label')).to.include('Why 30?');
    await page.type('price', '2');
    expect(await page.submit()).to.eql({ price: 2, total: 2000 });
  });

  it('lets an optional radio be cleared', async () => {
    const page = await form([{ name: 'a', type: 'radio', options: ['Tea', 'Milk'] }]);
    await page.tick('Milk');
    await page.click('Clear');
    expect(page.app.querySelector(':checked')).to.equal(null);
    expect(document.activeElement).to.equal(page.control('a'));
    expect(await page.submit()).to.eql({});
  });

  it('keeps a number what it was when the language changes', async () => {
    const page = await form([{ name: 'a', type: 'number' }]);
    await page.type('a', '1,234');
    page.app.lang = 'nb';
    await page.press('Fortsett');
    await page.sees('done');
    expect(page.app.run!.state.data).to.eql({ a: 1234 });
  });

  it('shows the step and total of the branch taken', async () => {
    const page = await filling({
      kind: formOf([{ name: 'firm', type: 'checkbox', label: 'A firm' }]),
      firm: { when: 'data.firm' },
      done: {},
    });
    await page.submit();
    expect(page.text('.usecase-progress')).to.eql(['Step 2 of 2']);
    await page.click('Back');
    await page.tick('A firm');
    await page.submit('firm');
    expect(page.text('.usecase-progress')).to.eql(['Step 2 of 3']);
    expect(await page.find('progress')).to.include({ value: 2, max: 3 });
  });
});

describe('what a Form holds', () => {
  const abc = ['a', 'b', 'c'].map((name) => ({ name, default: 'default' }));
  const values = (page) => [...page.app.querySelectorAll('input')].map(({ value }) => value);

  it('is the draft, then the data, then the default, and follows saveDraft', async () => {
    const page = await form(abc, { data: { a: 'data', b: 'data' } });
    await page.type('c', 'typed');
    await page.app.run!.saveDraft({ a: 'draft' });
    await sleep();
    expect(values(page)).to.eql(['draft', 'data', 'default']);
    expect(await page.submit()).to.eql({ a: 'draft', b: 'data', c: 'default' });
  });

  it('survives Back, submitted or not, but for its secrets', async () => {
    const fields = [
      { name: 'n', type: 'number' },
      { name: 'p', type: 'password' },
    ];
    const page = await filling({ first: {}, form: formOf(fields), done: {} });
    await page.submit('Form');
    await page.type('n', 'twelve');
    await page.type('p', 'hunter2');
    await page.click('Back');
    await page.submit('Form');
    expect(values(page)).to.eql(['twelve', '']);
    await page.type('n', '12');
    await page.submit();
    await page.click('Back');
    expect(values(page)).to.eql(['12', '']);
  });

  it('stays empty where the user has emptied it', async () => {
    const page = await form(abc, { data: { a: 'data' } });
    await page.type('a', '');
    await page.type('b', '');
    expect(await page.submit()).to.eql({ c: 'default' });
    await page.click('Back');
    expect(values(page)).to.eql(['', '', 'default']);
  });

  it('is never refused for starting data that the user cannot see', async () => {
    const fields = [
      { name: 'a' },
      { name: 'b', type: 'select', options: ['x'] },
      { name: 'c', type: 'date' },
    ];
    const page = await form(fields, { data: { a: { not: 'text' }, b: 'gone', c: 'yesterday' } });
    expect(await page.submit()).to.eql({});
  });

  it('takes a number for a text, in a row too', async () => {
    const zip = { name: 'zip' };
    const page = await form([zip, { name: 'homes', type: 'list', fields: [zip] }], {
      data: { zip: 1234, homes: [{ zip: 5678 }] },
    });
    expect(await page.submit()).to.eql({ zip: '1234', homes: [{ zip: '5678' }] });
  });

  for (const events of [['input'], ['change'], []]) {
    it(`includes what is autofilled with ${events[0] ?? 'no'} events`, async () => {
      const page = await form([
        { name: 'user' },
        { name: 'street', type: 'textarea' },
        { name: 'country', type: 'select', options: ['NO', 'SE'] },
        { name: 'password', type: 'password' },
        { name: 'other' },
      ]);
      const filled = { user: 'ada', street: 'High Street', country: 'SE' };
      for (const [name, value] of Object.entries({ ...filled, password: 'hunter2' })) {
        page.control(name).value = value;
        for (const type of events) page.control(name).dispatchEvent(new Event(type));
      }
      await page.type('other', 'typed');
      expect(await page.submit()).to.eql({ ...filled, other: 'typed' });
      expect(page.app.run!.secrets).to.eql({ password: 'hunter2' });
    });
  }

  it('keeps what was autofilled with no events when the user goes back', async () => {
    const page = await filling({ first: {}, form: formOf([{ name: 'a' }]) });
    await page.submit('Form');
    page.control('a').value = 'filled';
    await page.click('Back');
    await page.submit('Form');
    expect(values(page)).to.eql(['filled']);
  });
});
