import { expect } from 'chai';
import { html } from 'lit';
import { gate, mount, sleep, until, usecaseOf } from '../support/page.js';

const pay = usecaseOf(
  { amount: {}, check: {} },
  { id: 'pay', name: 'Pay an invoice', description: 'At the café' },
);
const move = usecaseOf({ address: {} }, { id: 'move', name: 'Move house' });
const CARDS = '.usecase-card .usecase-label';

async function search(page, text: string) {
  const input = await page.find('input[type=search]');
  input.value = text;
  input.dispatchEvent(new InputEvent('input', { bubbles: true }));
  input.form.requestSubmit();
}

describe('the picker', () => {
  it('asks the loader at first, on a search, and when the user is back from a run', async () => {
    const queries: string[] = [];
    const page = mount({ usecasesLoader: (query) => (queries.push(query), query ? [move] : [pay, move]) });
    await search(page, ' house ');
    await until(() => expect(page.text(CARDS)).to.eql(['Move house']));
    await page.press('Move house');
    await page.press('Continue');
    await until(() => expect(page.text(CARDS)).to.have.length(2));
    expect(queries).to.eql(['', 'house', '']);
    expect(page.text('.usecase-notice')).to.eql(['Completed: Move house']);
    expect(document.activeElement!.textContent).to.contain('What would you like');
  });

  it('shows the later of two searches whose replies cross, and aborts the earlier', async () => {
    const requests: any = {};
    const page = mount({
      usecasesLoader: (query, { signal }) => new Promise((reply) => (requests[query] = { reply, signal })),
    });
    await search(page, 'first');
    await search(page, 'second');
    requests.second.reply([move]);
    await sleep();
    requests.first.reply([pay]);
    await sleep(20);
    expect(page.text(CARDS)).to.eql(['Move house']);
    expect([requests.first.signal.aborted, requests.second.signal.aborted]).to.eql([true, false]);
  });

  it('searches a given list itself, whatever the case and accents', async () => {
    const page = mount({ usecases: [pay, move] });
    await search(page, 'CAFE pay');
    await until(() => expect(page.text(CARDS)).to.eql(['Pay an invoice']));
    await search(page, '<b>');
    await until(() => expect(page.text('[role=status]')).to.eql(['Nothing matches “<b>”.']));
    await page.press('Show everything');
    await until(() => expect(page.text(CARDS)).to.have.length(2));
    expect((await page.find('input')).value).to.equal('');
  });

  it('has a loading, a failed and an empty state', async () => {
    let tries = 0;
    const reply = gate();
    const page = mount({
      usecasesLoader: () => reply.opened.then(() => (tries++ ? [] : Promise.reject(new Error('Down')))),
    });
    await until(() => expect(page.text('[role=status]')).to.eql(['Loading…']));
    reply.open();
    await page.alerts(/could not load.*loader-failed: Down/);
    expect(page.heard('error')).to.have.length(1);
    await page.press('Try again');
    await until(() => expect(page.text('[role=status]')).to.eql(['There is nothing to do right now.']));
  });

  it('reads a child script, even one that is added later', async () => {
    const page = mount({ introTitle: 'Hello', introSubtitle: 'Pick one', hideSearch: true });
    await page.sees('Hello');
    page.app.append(
      Object.assign(document.createElement('script'), {
        type: 'application/json',
        text: JSON.stringify(move),
      }),
    );
    await until(() => expect(page.text(CARDS)).to.eql(['Move house']));
    expect([page.text('.usecase-hint'), page.text('[role=search]')]).to.eql([['Pick one'], []]);
  });

  it('lets the user out of a run, and back in where they were', async () => {
    const page = mount({ usecasesLoader: () => structuredClone([pay, move]) });
    await page.press('Pay');
    await page.press('Continue');
    await page.sees('check');
    await page.press('All options');
    await until(() => expect(page.text('.usecase-badge')).to.eql(['In progress']));
    await page.press('Pay');
    await page.sees('check');
    await until(() => expect(document.activeElement!.textContent).to.contain('check'));
  });

  it('finishes a move that was under way when the user left, and loads the list again', async () => {
    let loads = 0;
    const page = mount({ usecasesLoader: () => (loads++, [move]) });
    await page.press('Move house');
    await page.sees('address');
    const guard = gate();
    page.app.run!.guard(() => guard.opened);
    await page.press('Continue');
    await page.press('All options');
    await until(() => loads === 2);
    guard.open();
    await until(() => expect(page.text('.usecase-notice')).to.eql(['Completed: Move house']));
    expect([loads, page.text('.usecase-badge')]).to.eql([3, []]);
  });

  it('replaces an ended run on start(id), and names an id that is not there', async () => {
    const page = mount({ usecases: [usecaseOf({ a: {}, done: { final: true } })] });
    await (await page.app.start('u'))!.next();
    await page.sees('done');
    expect((await page.app.start('u'))!.state.alias).to.equal('a');
    expect(await page.app.start('uu')).to.equal(undefined);
    await page.alerts(/no usecase "uu". Did you mean "u"/);
    await page.press('All options');
    await page.sees('What would you like to do?');
  });

  it('takes render hooks, class names and messages', async () => {
    const page = mount({
      usecases: [pay, move],
      classNames: { primary: 'btn btn-blue' },
      messages: { next: 'Onward' },
      renderSearch: ({ search: find }) => html`<button @click=${() => find('house')}>Houses</button>`,
      renderCard: ({ name }, { start }) => html`<button class="mine" @click=${start}>${name}</button>`,
      renderTask: ({ alias }, view) => html`<article aria-label=${alias}>${view}</article>`,
    });
    await page.press('Houses');
    await until(() => expect(page.text('.mine')).to.eql(['Move house']));
    await page.press('Move house');
    expect(
      (await page.find('article[aria-label=address] .usecase-primary.btn.btn-blue')).textContent,
    ).to.contain('Onward');
  });

  it('falls back to its own view when a hook throws', async () => {
    const page = mount({ usecases: [pay, move], renderCard: () => expect.fail('Oops') });
    await until(() => expect(page.text(CARDS)).to.have.length(2));
    expect(page.heard('error').map(({ code }) => code)).to.eql(['hook-failed']);
  });
});
