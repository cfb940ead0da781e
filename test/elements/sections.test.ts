import { expect } from 'chai';
import { filling, formOf } from '../support/form.js';
import { until, usecaseOf } from '../support/page.js';

const ask = (name: string, more: object = {}) => ({ ...formOf([{ name }], name), ...more });

/** A star marks the current section, a tick one that is done, and an arrow one that leads back. */
const stepper = ({ app }) =>
  [...app.querySelectorAll('nav li')].map(
    (item) =>
      item.textContent.trim().replace(': Done', ' ✓') +
      (item.querySelector('button') ? '←' : '') +
      (item.ariaCurrent === 'step' ? '*' : ''),
  );

async function answer(page, ...names: string[]) {
  for (const [index, name] of names.slice(0, -1).entries()) {
    await page.type(name, `${name}!`);
    await page.submit(names[index + 1]);
  }
}

const JOURNEY = {
  a: ask('a', { section: { en: 'You', de: 'Sie' } }),
  b: ask('b'),
  c: ask('c', { section: 'Home' }),
  d: ask('d', { section: 'Money' }),
};

describe('the stepper', () => {
  it('follows the journey and the language, and is gone at the end', async () => {
    const page = await filling({ ...JOURNEY, done: { final: true } });
    expect(stepper(page)).to.eql(['You*', 'Home', 'Money']);
    await answer(page, 'a', 'b');
    expect(stepper(page)).to.eql(['You*', 'Home', 'Money']);
    await answer(page, 'b', 'c');
    expect(stepper(page)).to.eql(['You ✓←', 'Home*', 'Money']);
    page.app.lang = 'de';
    await until(() => stepper(page)[0].startsWith('Sie'));
    page.app.lang = 'en';
    await answer(page, 'c', 'd', 'done');
    expect(stepper(page)).to.eql([]);
  });

  it('leads through a finished section, and then back to where the user was, with nothing lost', async () => {
    const page = await filling(JOURNEY);
    await answer(page, 'a', 'b', 'c', 'd');
    await page.type('d', 'half');
    await page.click('You');
    await page.sees('a');
    await until(() => document.activeElement!.matches('h2'));
    expect(page.control('a').value).to.equal('a!');
    await page.submit('b');
    expect(page.control('b').value).to.equal('b!');
    await page.type('b', 'new');
    expect(await page.submit('d')).to.eql({ a: 'a!', b: 'new', c: 'c!' });
    expect(page.control('d').value).to.equal('half');
  });

  it('keeps the answers of a section through a reload on the way', async () => {
    const saved = new Map();
    const store = {
      load: (key) => saved.get(key),
      save: (key, run) => void saved.set(key, JSON.parse(JSON.stringify(run))),
      clear() {},
    };
    const first = await filling(JOURNEY, { store });
    await answer(first, 'a', 'b', 'c', 'd');
    await first.click('You');
    await first.sees('a');
    await until(() => [...saved.values()][0].alias === 'a');
    first.app.remove();

    const page = await filling(JOURNEY, { store });
    await page.submit('b');
    expect(await page.submit('d')).to.eql({ a: 'a!', b: 'b!', c: 'c!' });
  });

  for (const [why, change] of Object.entries({
    'a seal': { b: ask('b', { onSubmit: () => 1 }) },
    'a task that forbids Back': { c: { ...JOURNEY.c, previous: false } },
  })) {
    it(`does not lead back past ${why}`, async () => {
      const page = await filling({ ...JOURNEY, ...change });
      await answer(page, 'a', 'b', 'c', 'd');
      expect(stepper(page)).to.eql(['You ✓', 'Home ✓←', 'Money*']);
    });
  }

  it('has the sections that the answers so far lead through, and a closing Review as its own', async () => {
    const review = { type: 'Review' };
    const page = await filling({ ...JOURNEY, c: { ...JOURNEY.c, when: 'data.a' }, review });
    expect(stepper(page)).to.eql(['You*', 'Money', 'Check your answers']);
    await answer(page, 'a', 'b');
    expect(stepper(page)).to.eql(['You*', 'Home', 'Money', 'Check your answers']);
  });

  it('looks past a route that cannot be followed yet', async () => {
    const page = await filling({ ...JOURNEY, a: { ...JOURNEY.a, next: ({ data }) => data.a.length && 'b' } });
    expect(stepper(page)).to.eql(['You*', 'Home', 'Money']);
  });

  it('stays as it is on a side trip and in a sub-usecase, and leads out of one', async () => {
    const links = [{ label: 'Help', to: 'help' }];
    const inner = { ...usecaseOf({ x: ask('x', { section: 'Inner' }), a: ask('y') }), id: 'inner' };
    const instances = {
      a: JOURNEY.a,
      c: { ...JOURNEY.c, slots: { ...JOURNEY.c.slots, links } },
      sub: { type: 'Usecase', section: 'Money', slots: { usecase: inner } },
      help: {},
    };
    const page = await filling({}, { usecases: [usecaseOf(instances, { order: ['a', 'c', 'sub'] })] });
    await answer(page, 'a', 'c');
    await page.click('Help');
    await page.sees('help');
    expect(stepper(page)).to.eql(['You ✓←', 'Home*', 'Money']);
    await page.submit('c');
    await answer(page, 'c', 'x', 'y');
    expect(stepper(page)).to.eql(['You ✓←', 'Home ✓←', 'Money*']);
    await page.click('You');
    await page.sees('a');
  });

  it('is folded where it has many sections, and closes as it leads back', async () => {
    const page = await filling(
      Object.fromEntries([...'abcdefg'].map((name) => [name, ask(name, { section: `Part ${name}` })])),
    );
    await answer(page, 'a', 'b');
    expect(page.text('summary')).to.eql(['Part b All sections']);
    (await page.find('summary')).click();
    await page.click('Part a');
    await page.sees('a');
    expect((await page.find('details')).open).to.equal(false);
  });

  it('is not there with fewer than two sections', async () => {
    expect(stepper(await filling({ a: JOURNEY.a, b: JOURNEY.b }))).to.eql([]);
  });
});

describe('the attribute titles', () => {
  it('puts the step before the title of the page, and gives that back', async () => {
    document.title = 'Shop';
    const page = await filling(
      { a: formOf([{ name: 'a', required: true }], 'First'), b: ask('b') },
      { titles: true },
    );
    await until(() => expect(document.title).to.equal('First – Shop'));
    await page.click('Continue');
    await until(() => expect(document.title).to.equal('Error: First – Shop'));
    document.title = 'Store';
    await answer(page, 'a', 'b');
    expect(document.title).to.equal('b – Store');
    page.app.remove();
    expect(document.title).to.equal('Store');
  });
});
