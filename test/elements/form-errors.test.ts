import { expect } from 'chai';
import { ValidationError } from '../../src/index.js';
import { filling, form, formOf } from '../support/form.js';
import { sleep, until } from '../support/page.js';

const shown = (page) => [page.text('[role=alert] li'), page.text('.usecase-field-error')];
const prices = {
  name: 'rows',
  type: 'list',
  label: 'Item',
  fields: [{ name: 'price', type: 'number', label: 'Price', max: 99 }],
};
const rowsOf = (...all: number[]) => ({ data: { rows: all.map((price) => ({ price })) } });

describe('an error in a Form', () => {
  it('says what is wrong now, and goes for good when it is mended', async () => {
    const page = await form([{ name: 'a', label: 'A', type: 'email', required: true }]);
    await page.refuses('A: Enter an answer.');
    page.control('a').focus();
    await page.type('a', 'kim');
    expect(page.text('[role=alert] li')).to.eql(['A: Enter an email address, like name@example.com.']);
    await page.type('a', 'kim@example.com');
    expect([...shown(page), page.text('[role=alert]'), page.control('a').ariaInvalid]).to.eql([
      [],
      [],
      [],
      'false',
    ]);
    expect(document.activeElement).to.equal(page.control('a'));
    await page.type('a', 'kim@');
    expect(shown(page)).to.eql([[], []]);
    await page.refuses('A: Enter an email address, like name@example.com.');
  });

  it('goes when another field mends or hides it', async () => {
    const page = await form([
      { name: 'phone', label: 'Phone', required: true, when: '!data.none' },
      { name: 'none', type: 'checkbox', label: 'I have no phone' },
    ]);
    await page.refuses('Phone: Enter an answer.');
    await page.tick('I have no phone');
    expect([page.control('phone'), ...shown(page)]).to.eql([null, [], []]);
    expect(await page.submit()).to.eql({ none: true });
  });

  it('goes with its row', async () => {
    const page = await form([prices], rowsOf(20, 500, 30));
    await page.refuses('Item 2: Price: Enter 99 or less.');
    await page.click('Remove Item 2');
    expect(shown(page)).to.eql([[], []]);
  });

  it("follows its row, a validator's too", async () => {
    const validators = { price: (price) => (price === 13 ? 'Unlucky' : null) };
    for (const [price, message] of [
      [500, 'Enter 99 or less.'],
      [13, 'Unlucky'],
    ] as const) {
      const page = await form([prices], { ...rowsOf(20, price, 30), validators });
      await page.refuses(`Item 2: Price: ${message}`);
      await page.click('Remove Item 1');
      expect(shown(page)).to.eql([[`Item 1: Price: ${message}`], [`Error: ${message}`]]);
      expect(page.control('rows.0.price').ariaInvalid).to.equal('true');
    }
  });

  it('follows the language', async () => {
    const page = await form([{ name: 'a', label: { en: 'Name', de: 'Vorname' }, required: true }]);
    await page.refuses('Name: Enter an answer.');
    page.app.lang = 'de';
    await until(() => /^Vorname: (?!Enter)/.test(page.text('[role=alert] li')[0]));
    expect(page.text('.usecase-field-error')[0]).not.to.match(/Enter an answer/);
  });

  it('from a backend stands until its own field changes', async () => {
    const send = () => Promise.reject(new ValidationError({ user: 'Taken' }));
    const instance = { ...formOf([{ name: 'user' }, { name: 'other' }]), onSubmit: { action: 'send' } };
    const page = await filling({ form: instance, done: {} }, { actions: { send } });
    await page.type('user', 'kim ');
    await page.refuses('user: Taken');
    await page.type('other', 'x');
    expect(page.text('[role=alert] li')).to.eql(['user: Taken']);
    await page.type('user', 'kim2');
    expect(shown(page)).to.eql([[], []]);
  });

  it('of the whole form goes when its rule holds', async () => {
    const rules = [{ check: 'data.a ?? data.b', message: 'Give one.' }];
    const page = await filling({
      form: { type: 'Form', slots: { fields: [{ name: 'a' }, { name: 'b' }], rules } },
      done: {},
    });
    await page.press('Continue');
    await page.alerts(/Give one\./);
    await page.type('b', 'x');
    await sleep();
    expect(page.text('[role=alert]')).to.eql([]);
  });
});
