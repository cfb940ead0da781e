import { expect } from 'chai';
import { html, LitElement } from 'lit';
import { FormController, registerField, TaskElement } from '../../src/index.js';
import { filling, form, formOf } from '../support/form.js';
import { define, freshTag, running, sleep, until, usecaseOf } from '../support/page.js';

/** A control in a shadow root, as design systems make them. */
const starsClass = () =>
  class extends LitElement {
    static properties = { value: {}, field: {} };
    declare value: number | null;
    declare field: { count: number };

    render() {
      const pick = (value: number) => Object.assign(this, { value }).dispatchEvent(new Event('change'));
      return Array.from(
        { length: this.field.count },
        (_, at) => html`<button type="button" @click=${() => pick(at + 1)}>${at + 1}</button>`,
      );
    }
  };
const fieldDefinition = {
  check: (value) => (value > 1 ? null : 'Be kinder.'),
  text: (value) => '★'.repeat(value),
};
const rating = {
  name: 'rating',
  type: 'stars',
  label: 'Rating',
  hint: 'Be fair',
  count: '{{ 1 + 2 }}',
  required: true,
};
const star = async (page, tag: string, count: number) => {
  await until(() => page.app.querySelector(tag)?.shadowRoot?.querySelector('button'));
  page.app.querySelector(tag).shadowRoot.querySelectorAll('button')[count - 1].click();
  await sleep();
};

describe("a host's field", () => {
  it('gets its properties, and from the Form its label, errors, focus, draft and Review', async () => {
    const tag = define(starsClass());
    const page = await filling(
      { form: formOf([rating]), done: { type: 'Review' } },
      { fieldsLogic: { stars: { tag, fieldDefinition } } },
    );
    const element = await page.find(tag);
    expect(element).to.include({ name: 'rating', required: true, disabled: false });
    expect(element.field).to.include({ count: 3, label: 'Rating' });
    await star(page, tag, 1);
    expect(page.app.run!.state.draft).to.eql({ rating: 1 });
    await page.refuses('Rating: Be kinder.');
    const named = (name: string) =>
      element
        .getAttribute(name)
        .split(' ')
        .flatMap((id) => page.text(`#${id}`));
    expect([named('aria-labelledby'), named('aria-describedby')]).to.eql([
      ['Rating'],
      ['Be fair', 'Error: Be kinder.'],
    ]);
    (await page.find('[role=alert] a')).click();
    expect(element.shadowRoot.activeElement.textContent).to.equal('1');
    await star(page, tag, 3);
    expect(await page.submit()).to.eql({ rating: 3 });
    await until(() => expect(page.text('dd bdi')).to.eql(['★★★']));
    await page.click('Change');
    expect((await page.find(tag)).value).to.equal(3);
  });

  it('may be registered after the app has started, and is loaded as the usecase opens', async () => {
    const page = running(usecaseOf({ first: {}, form: formOf([{ ...rating, type: 'late' }]) }));
    await sleep(20);
    const tag = freshTag();
    registerField('late', { tag, load: async () => define(starsClass(), tag) });
    await page.sees('first');
    await until(() => customElements.get(tag));
    expect(() => registerField('late', 'nodash')).to.throw(/Cannot register the field "late"/);
  });

  it('under a built-in name keeps its reading, and what is being typed', async () => {
    const tag = define(class extends HTMLElement {});
    const page = await form(
      [
        { name: 'a', type: 'number' },
        { name: 'p', type: 'password' },
      ],
      { fieldsLogic: { number: tag, password: tag } },
    );
    await page.find(tag);
    const [number, password] = page.app.querySelectorAll<any>(tag);
    Object.assign(password, { value: 'sesame' }).dispatchEvent(new Event('input'));
    Object.assign(number, { value: '1,50' }).dispatchEvent(new Event('input'));
    await sleep();
    expect([number.value, page.app.run!.state.draft]).to.eql(['1,50', { a: 1.5 }]);
    expect([await page.submit(), page.app.run!.secrets]).to.eql([{ a: 1.5 }, { p: 'sesame' }]);
  });

  const boom = (): never => {
    throw new Error('Boom');
  };
  const faults: Record<string, (isBroken: () => boolean) => object> = {
    load: (isBroken, tag = freshTag()) => ({
      tag,
      load: async () => (isBroken() ? boom() : define(starsClass(), tag)),
    }),
    constructor: (isBroken) => ({
      tag: define(
        class extends starsClass() {
          broken = isBroken() && boom();
        },
      ),
    }),
    setter: (isBroken) => ({
      tag: define(
        class extends starsClass() {
          set name(_) {
            if (isBroken()) boom();
          }
        },
      ),
    }),
    render: (isBroken) => ({
      tag: define(
        class extends starsClass() {
          render() {
            return isBroken() ? boom() : super.render();
          }
        },
      ),
    }),
  };
  for (const [where, logicOf] of Object.entries(faults)) {
    it(`that fails in its ${where} is named, keeps the other answers, and can be tried again`, async () => {
      let broken = true;
      const stars: any = logicOf(() => broken);
      const page = await form([{ name: 'who' }, rating], { fieldsLogic: { stars } });
      await page.type('who', 'Kim');
      await page.alerts(/could not show this question.*The field "rating" \(stars\) failed: Boom/);
      expect(page.heard('error').map(({ message }) => message)).to.eql([
        'The field "rating" (stars) failed: Boom',
      ]);
      broken = false;
      await page.click('Try again');
      await star(page, stars.tag, 2);
      expect(await page.submit()).to.eql({ who: 'Kim', rating: 2 });
    });
  }
});

describe('a design system', () => {
  const renderField = (control) =>
    control.type === 'number'
      ? html`<label
            >${control.label} (${control.max})<input
              class="mine"
              .value=${control.value ?? ''}
              @input=${({ target }) => control.set(target.value)} /></label
          ><b>${control.error}</b>`
      : undefined;
  const renderButton = ({ label, kind, press }) =>
    html`<my-button class="my-${kind}" @click=${press} @keydown=${press}>${label}</my-button>`;

  it('draws fields and buttons, in rows too', async () => {
    const fields = [
      { name: 'who' },
      {
        name: 'rows',
        type: 'list',
        label: 'Row',
        fields: [{ name: 'n', type: 'number', label: { en: 'Age' }, max: 9 }],
      },
    ];
    const page = await form(fields, { renderField, renderButton });
    expect(page.app.querySelector('form button')).to.equal(null);
    const add = await page.find('.my-secondary');
    expect(add.parentElement.offsetWidth).to.be.below(page.app.offsetWidth / 2);
    add.click();
    const input = await page.find('.mine');
    await until(() => document.activeElement === input);
    const type = (value: string) => Object.assign(input, { value }).dispatchEvent(new Event('input'));
    type('10');
    (await page.find('.my-primary')).click();
    await until(() =>
      expect(page.text('label:has(.mine), b, [role=alert] a')).to.eql([
        'Row 1: Age: Enter 9 or less.',
        'Age (9)',
        'Enter 9 or less.',
      ]),
    );
    (await page.find('[role=alert] a')).click();
    expect(document.activeElement).to.equal(input);
    type('1.');
    await sleep();
    expect([input.value, page.text('b')]).to.eql(['1.', ['']]);
    (await page.find('.my-primary')).click();
    await page.sees('done');
    expect(page.app.run!.state.data).to.eql({ rows: [{ n: 1 }] });
  });

  it('whose hooks throw gets the default views, and is told', async () => {
    const broken = () => JSON.parse('{');
    const page = await form([{ name: 'a' }], { renderField: broken, renderButton: broken });
    await page.type('a', 'x');
    expect(page.heard('error').map(({ message }) => message.split(' ')[0])).to.have.members([
      'renderField',
      'renderButton',
    ]);
    expect(await page.submit()).to.eql({ a: 'x' });
  });
});

describe('FormController', () => {
  const myForm = () =>
    define(
      class extends TaskElement {
        form = new FormController(this);

        render() {
          return html`<form>
            ${this.form.fields.map(({ name, label, value, error, set }) => html`<label>${label}<input name=${name} .value=${value ?? ''} @input=${({ target }) => set(target.value)} /><b>${error}</b></label>`)}
            <button type="button" @click=${() => this.form.submit()}>Continue</button>
          </form>`;
        }
      },
    );

  it('gives a custom Form its live fields, drafts and errors', async () => {
    const fields = [
      { name: 'why', label: 'Why {{ data.n }}?', when: 'data.n > 1', required: true },
      { name: 'n', type: 'number' },
      { name: 'p', type: 'password' },
    ];
    const page = await form(fields, { tasksLogic: { Form: { ...FormController.logic, tag: myForm() } } });
    await page.type('n', '2');
    await page.type('p', 'sesame');
    expect([page.text('label'), page.app.run!.state.draft]).to.eql([['Why 2?', 'n', 'p'], { n: 2 }]);
    await page.refuses('Enter an answer.');
    await page.type('why', 'So');
    expect(page.text('[role=alert], b').join('')).to.equal('');
    expect(await page.submit()).to.eql({ why: 'So', n: 2 });
  });

  it('says what to do when the task lacks the logic of a Form', async () => {
    const page = running(usecaseOf({ a: formOf([{ name: 'a' }]) }), { tasksLogic: { Form: myForm() } });
    await page.alerts(/FormController\.logic/);
  });
});
