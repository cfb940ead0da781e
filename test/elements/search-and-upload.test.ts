import { expect } from 'chai';
import { ValidationError } from '../../src/index.js';
import { filling, form, formOf } from '../support/form.js';
import { sleep, until } from '../support/page.js';

type Page = Awaited<ReturnType<typeof form>>;

/** An action whose calls end when the test says so. */
function held() {
  const calls: { args: any; context: any; give(result: unknown): void; fail(error: unknown): void }[] = [];
  const action = (args, context) => new Promise((give, fail) => calls.push({ args, context, give, fail }));
  return { calls, actions: { act: action }, call: (index: number) => until(() => calls[index]) };
}

function typeInto(page: Page, name: string, text: string) {
  page.control(name).focus();
  return page.type(name, text);
}

async function press(key: string) {
  const event = new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true });
  document.activeElement!.dispatchEvent(event);
  await sleep();
  return event;
}

const lists = (page: Page, ...labels: string[]) =>
  until(() => expect(page.text('[role=option]')).to.eql(labels));
const says = (page: Page, text: string) => until(() => expect(page.text('form')[0]).to.contain(text));

describe('a searchable select', () => {
  const place = (options: unknown[], more = {}) => [
    { name: 'place', type: 'select', searchable: true, label: 'Place', options, ...more },
  ];

  it('renders few of 10,000 options, and reaches the rest by typing, keys and scrolling', async () => {
    const page = await form(
      place(Array.from({ length: 10_000 }, (_, value) => ({ value, label: `Town ${value}` }))),
    );
    const count = () => page.app.querySelectorAll('[role=option]').length;
    page.control('place').focus();
    await press('ArrowDown');
    expect(count()).to.equal(50);
    expect(page.text('.usecase-combobox [role=status]')).to.eql(['Suggestions: 10,000']);
    (await page.find('[role=listbox]')).scrollTop = 1e6;
    await until(() => count() > 50);

    await typeInto(page, 'place', 'town 99');
    for (let step = 0; step < 60; step++) await press('ArrowDown');
    const active = document.getElementById(page.control('place').getAttribute('aria-activedescendant')!)!;
    expect([active.textContent!.trim(), active.ariaPosInSet, active.ariaSelected]).to.eql([
      'Town 9948',
      '60',
      'true',
    ]);
    expect((await press('Enter')).defaultPrevented).to.equal(true);
    expect(page.control('place').ariaExpanded).to.equal('false');
    expect(await page.submit()).to.eql({ place: 9948 });
  });

  it('refuses a text that is no choice, even where it is optional, and takes a click', async () => {
    const page = await form(place(['Oslo', 'Osaka']));
    await typeInto(page, 'place', 'os');
    await press('Escape');
    await lists(page);
    await page.refuses('Place: Choose one of the suggestions.');
    page.control('place').click();
    (await page.find('[role=option]:last-child')).click();
    expect(await page.submit()).to.eql({ place: 'Osaka' });
  });

  it('takes what autofill puts in with no event, and is empty once its text is', async () => {
    const page = await form(place([{ value: 'NO', label: 'Norway' }]));
    page.control('place').value = 'norway';
    expect(await page.submit()).to.eql({ place: 'NO' });
    await page.click('Back');
    expect(page.control('place').value).to.equal('Norway');
    await typeInto(page, 'place', '');
    expect(await page.submit()).to.eql({});
  });
});

describe('a search', () => {
  const search = (source = {}, more = {}) => ({
    name: 'firm',
    type: 'search',
    label: 'Firm',
    source: { action: 'act', ...source },
    ...more,
  });

  it('waits for enough text, lets the latest win, and gives the whole item', async () => {
    const { actions, call, calls } = held();
    const page = await form([search({}, { optionLabel: '{{ option.name }} ({{ option.id }})' })], {
      actions,
    });
    await typeInto(page, 'firm', 'a');
    await says(page, 'Enter 2 or more characters.');
    await typeInto(page, 'firm', 'ac');
    const first = await call(0);
    await typeInto(page, 'firm', 'acm');
    await typeInto(page, 'firm', 'acme');
    (await call(1)).give({ results: [{ id: 7, name: '<b>Acme', staff: [1] }] });
    await lists(page, '<b>Acme (7)');
    first.give([{ id: 1, name: 'Acorn' }]);
    await sleep(20);
    await press('Enter');
    expect([first.context.signal.aborted, calls.map(({ args }) => args)]).to.eql([
      true,
      [{ query: 'ac' }, { query: 'acme' }],
    ]);
    expect(await page.submit()).to.eql({ firm: { id: 7, name: '<b>Acme', staff: [1] } });
    await page.click('Back');
    expect(page.control('firm').value).to.equal('<b>Acme (7)');
  });

  it('sees the answers as they are typed, and no secret', async () => {
    const { actions, call } = held();
    const args = { all: '{{ data }}', pin: '{{ data.pin }}', kept: '{{ secrets.old }}' };
    const page = await filling(
      {
        first: formOf([{ name: 'old', type: 'password' }]),
        form: formOf([{ name: 'town' }, { name: 'pin', type: 'password' }, search({ args })], 'Next'),
      },
      { actions },
    );
    await page.type('old', 'sesame');
    await page.submit('Next');
    await page.type('town', 'Oslo');
    await page.type('pin', '1234');
    await typeInto(page, 'firm', 'ac');
    expect(JSON.parse(JSON.stringify((await call(0)).args))).to.eql({
      all: { town: 'Oslo' },
      pin: null,
      kept: null,
    });
  });

  it('says at its field that it failed, tells the host, and is tried again', async () => {
    const { actions, call } = held();
    const onError = [{ when: 'error.status == 429', message: 'Too many searches.' }];
    const page = await form([{ name: 'town' }, search({ onError })], { actions });
    await page.type('town', 'Oslo');
    await typeInto(page, 'firm', 'ac');
    (await call(0)).fail(new Error('down'));
    await says(page, 'The search did not work.');
    expect(page.heard('error').map(({ code, message }) => [code, message])).to.eql([
      ['call-failed', 'The source of "firm" failed: down'],
    ]);
    await page.click('Try again');
    (await call(1)).fail({ status: 429 });
    await says(page, 'Too many searches.');
    await page.click('Try again');
    (await call(2)).give(['Acme']);
    await lists(page, 'Acme');
    expect(document.activeElement).to.equal(page.control('firm'));
    await press('Enter');
    expect(await page.submit()).to.eql({ town: 'Oslo', firm: 'Acme' });
  });

  it('may be a workflow, or a function', async () => {
    const workflows = {
      find: {
        inputs: ['query'],
        nodes: { ask: { action: 'act', deps: ['query'] } },
        outputs: { hits: 'ask' },
      },
    };
    const fields = [
      { ...search(), source: { workflow: 'find' } },
      { ...search(), name: 'other', source: ({ query }) => [`${query}?`] },
    ];
    const usecases = [
      { id: 'u', name: 'U', order: ['form'], taskInstances: { form: formOf(fields) }, workflows },
    ];
    const page = await filling({}, { usecases, actions: { act: ({ query }) => [`${query}!`] } });
    await typeInto(page, 'firm', 'ac');
    await lists(page, 'ac!');
    await typeInto(page, 'other', 'ac');
    await lists(page, 'ac?');
  });
});

describe('an upload', () => {
  const photo = (more = {}) => ({
    name: 'photo',
    type: 'file',
    label: 'Photo',
    upload: { action: 'act', args: { file: '{{ file }}', as: '{{ file.name }}' } },
    ...more,
  });
  const jpeg = (name: string, content = 'abc') => new File([content], name, { type: 'image/jpeg' });
  const record = (id: number, name: string) => ({ id, name, type: 'image/jpeg', size: 3 });

  it('shows its progress, and Continue waits for it', async () => {
    const { actions, call } = held();
    const page = await form([photo()], { actions });
    const file = jpeg('a.jpg');
    await page.attach('photo', file);
    const { args, context, give } = await call(0);
    expect(args).to.eql({ file, as: 'a.jpg' });
    context.progress(0.4);
    await until(() => page.app.querySelector<HTMLProgressElement>('.usecase-file progress')!.value === 0.4);
    await page.click('Continue');
    await page.click('Continue');
    await says(page, 'We will continue as soon as');
    give({ id: 1, name: 'renamed' });
    await page.sees('done');
    expect([page.app.run!.state.data, page.heard('move').length]).to.eql([{ photo: record(1, 'a.jpg') }, 1]);
  });

  it('does not send the form of a user who has gone on editing', async () => {
    const { actions, call } = held();
    const page = await form([photo(), { name: 'note' }], { actions });
    await page.attach('photo', jpeg('a.jpg'));
    await page.click('Continue');
    await page.type('note', 'half a sent');
    (await call(0)).give({ id: 1 });
    await says(page, 'Uploaded');
    await sleep(20);
    expect(page.app.run!.state.alias).to.equal('form');
  });

  it('is cancelled, fails and is tried again, each file by itself', async () => {
    const { actions, call, calls } = held();
    const page = await form([photo({ multiple: true, accept: 'image/*' })], { actions });
    await page.attach('photo', jpeg('a.jpg'), jpeg('b.jpg'), jpeg('c.jpg'), new File(['x'], 'd.txt'));
    await says(page, 'd.txt is the wrong kind of file');
    await page.click('Remove d.txt');
    await page.click('Cancel a.jpg');
    expect(calls.map(({ context }) => context.signal.aborted)).to.eql([true, false, false]);
    await page.click('Continue');
    calls[1].fail(new ValidationError({ file: 'It is too dark.' }));
    calls[2].give({ id: 3 });
    await page.alerts(/b.jpg has not been uploaded/);
    await says(page, 'It is too dark.');
    await page.click('Try again b.jpg');
    (await call(3)).give({ id: 2 });
    expect(await page.submit()).to.eql({ photo: [record(2, 'b.jpg'), record(3, 'c.jpg')] });
  });

  it('follows its row', async () => {
    const { actions, call } = held();
    const page = await form(
      [
        {
          name: 'items',
          type: 'list',
          label: 'Item',
          default: [{ what: 'TV' }, { what: 'Bed' }],
          fields: [{ name: 'what' }, photo()],
        },
      ],
      { actions },
    );
    await page.attach('items.1.photo', jpeg('bed.jpg'));
    await page.click('Remove Item 1');
    (await call(0)).give({ id: 1 });
    expect(await page.submit()).to.eql({ items: [{ what: 'Bed', photo: record(1, 'bed.jpg') }] });
  });

  it('stops at Back, and begins anew when the user returns', async () => {
    const { actions, call } = held();
    const page = await filling({ intro: {}, form: formOf([photo()]), done: {} }, { actions });
    await page.submit('Form');
    await page.attach('photo', jpeg('a.jpg'));
    await page.click('Back');
    await page.sees('intro');
    expect((await call(0)).context.signal.aborted).to.equal(true);
    await page.submit('Form');
    (await call(1)).give({ id: 2 });
    expect(await page.submit()).to.eql({ photo: record(2, 'a.jpg') });
  });

  it("works with a design system's own control", async () => {
    let control;
    const page = await form([photo()], {
      actions: { act: () => ({ id: 1 }) },
      renderField: (given) => ((control = given), 'A drop zone'),
    });
    await says(page, 'A drop zone');
    control.set(jpeg('a.jpg'));
    expect(await page.submit()).to.eql({ photo: record(1, 'a.jpg') });
  });

  it('keeps two different files of one name, and one of a file that is chosen twice', async () => {
    const page = await form([{ name: 'photo', type: 'file', multiple: true }]);
    for (const content of ['abc', 'xyz', 'abc']) await page.attach('photo', jpeg('shot.jpg', content));
    await until(() => page.text('.usecase-file').length === 2);
    const { photo: files } = (await page.submit()) as { photo: File[] };
    expect(await Promise.all(files.map((file) => file.text()))).to.eql(['xyz', 'abc']);
  });
});
