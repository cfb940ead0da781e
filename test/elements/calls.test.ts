import { expect } from 'chai';
import { ValidationError } from '../../src/core.js';
import { filling, formOf } from '../support/form.js';
import { running, until, usecaseOf } from '../support/page.js';

/** An action whose calls the test settles. */
function held() {
  const calls: any[] = [];
  const action = (_, context) =>
    new Promise((resolve, reject) => calls.push({ resolve, reject, ...context }));
  return Object.assign(action, { calls, nth: (index: number) => until(() => calls[index]) });
}

describe('onEnter on the page', () => {
  async function entering() {
    const load = held();
    const b = { onEnter: { action: 'load', saveAs: 'name' }, slots: { title: 'Hello {{ inputs.name }}' } };
    const page = running(usecaseOf({ a: {}, b }), { actions: { load } });
    await page.press('Continue');
    await page.find('[data-loading]');
    return { ...page, load };
  }

  it('shows that it is loading, and then the task with the focus', async () => {
    const { app, load, sees } = await entering();
    expect(app.querySelector('form')).to.equal(null);
    (await load.nth(0)).resolve('Kim');
    await sees('Hello Kim');
    await until(() => document.activeElement === app.querySelector('h2'));
  });

  for (const failure of [new Error('Down'), new ValidationError({ id: 'Down' })]) {
    it(`offers Retry and Back after ${failure.name}`, async () => {
      const { load, alerts, text, press, sees } = await entering();
      (await load.nth(0)).reject(failure);
      await alerts(/Down/);
      expect(text('button')).to.eql(['Try again', 'Back']);
      await press('Try again');
      (await load.nth(1)).resolve('Kim');
      await sees('Hello Kim');
    });
  }
});

describe('Work', () => {
  const nodes = {
    credit: { action: 'credit', label: { en: 'Credit record' } },
    fraudCheck: { action: 'fraud', retry: { maxAttempts: 2, initialDelayMs: 60_000 } },
    partner: { action: 'credit', when: 'false' },
    offer: { action: 'offer', deps: ['credit', 'fraudCheck'] },
  };

  async function working(onSubmit: object = { workflow: 'checks' }) {
    const actions = { credit: held(), fraud: held(), offer: held() };
    const usecase = usecaseOf(
      { a: {}, work: { type: 'Work', onSubmit }, end: {} },
      { workflows: { checks: { nodes } } },
    );
    const page = running(usecase, { actions });
    await page.press('Continue');
    await page.sees('work');
    const shows = (...states: string[]) => until(() => expect(page.text('.usecase-badge')).to.eql(states));
    return { ...page, ...actions, shows };
  }

  it('shows each node as it waits, runs, finishes or fails, and repeats only the rest', async () => {
    const { app, credit, fraud, offer, shows, text, press, alerts, sees } = await working();
    await shows('Working…', 'Working…', 'Skipped', 'Waiting');
    expect(text('li .usecase-label')).to.eql(['Credit record', 'Fraud check', 'Partner', 'Offer']);
    expect(app.querySelector('[aria-busy=true] [aria-live]')).to.equal(null);
    (await credit.nth(0)).progress(0.5);
    await shows('50%', 'Working…', 'Skipped', 'Waiting');
    for (const action of [credit, fraud]) (await action.nth(0)).resolve(1);
    (await offer.nth(0)).reject(new Error('Down'));
    await shows('Done', 'Done', 'Skipped', 'Failed');
    await alerts(/Down/);
    await press('Try again');
    (await offer.nth(1)).resolve(1);
    await sees('end');
    expect([credit.calls.length, fraud.calls.length]).to.eql([1, 1]);
  });

  it('stops on Cancel, even in a pause, and goes on under the same keys', async () => {
    const { credit, fraud, shows, text, press, button, heard } = await working();
    (await fraud.nth(0)).reject(new Error('Down'));
    await shows('Working…', 'Trying again…', 'Skipped', 'Waiting');
    await press('Cancel');
    await shows('Waiting', 'Waiting', 'Skipped', 'Waiting');
    expect([credit.calls[0].signal.aborted, text('.usecase-work [role=status]'), heard('error')]).to.eql([
      true,
      ['Stopped.'],
      [],
    ]);
    expect(text('.usecase-notice')[0]).to.contain('could not confirm');
    await until(() => document.activeElement === button('Try again'));
    await press('Try again');
    for (const action of [credit, fraud])
      expect((await action.nth(1)).idempotencyKey).to.equal(action.calls[0].idempotencyKey);
  });

  it("shows a single action's progress", async () => {
    const { credit, find, text } = await working({ action: 'credit' });
    (await credit.nth(0)).progress(0.25);
    await find('.usecase-work progress[value="0.25"]');
    credit.calls[0].progress('<b>Nearly</b>');
    await until(() => expect(text('[role=status]')).to.eql(['<b>Nearly</b>']));
  });
});

describe('a sub-usecase on the page', () => {
  const usecase = usecaseOf(
    { city: formOf([{ name: 'city' }], 'City'), zip: formOf([{ name: 'zip' }], 'Zip') },
    { id: 'address' },
  );
  const instances = {
    about: formOf([{ name: 'name' }], 'About'),
    home: { type: 'Usecase', slots: { usecase, saveAs: 'home' } },
    review: { type: 'Review' },
    done: {},
  };

  async function atReview() {
    const page = await filling(instances);
    for (const [name, value, next] of [
      ['name', 'Kim', 'City'],
      ['city', 'Oslo', 'Zip'],
      ['zip', '0150', 'review'],
    ]) {
      await page.type(name, value);
      await page.submit(next);
    }
    return page;
  }

  it('is crossed by Back both ways, with what was typed and the focus on each heading', async () => {
    const { app, press, sees, control } = await atReview();
    for (const [title, name, value] of [
      ['Zip', 'zip', '0150'],
      ['City', 'city', 'Oslo'],
      ['About', 'name', 'Kim'],
    ]) {
      await press('Back');
      await sees(title);
      expect(control(name).value).to.equal(value);
      await until(() => document.activeElement === app.querySelector('h2'));
    }
  });

  it('has its answers on a Review, where they can be changed', async () => {
    const { app, sees, text, type, submit } = await atReview();
    expect(text('dd bdi')).to.eql(['Kim', 'Oslo', '0150']);
    app.querySelectorAll<HTMLElement>('dd button')[1].click();
    await sees('City');
    await type('city', 'Bergen');
    await submit('Zip');
    await submit('review');
    expect(text('dd bdi')).to.eql(['Kim', 'Bergen', '0150']);
  });

  it('says what is wrong with one that the backend wrote, and offers Back', async () => {
    const plan = usecaseOf({ a: { next: 'nowhere' } });
    const leg = { type: 'Usecase', slots: { usecase: '{{ data.plan }}' } };
    const { press, alerts, sees } = running(usecaseOf({ a: {}, leg }), { data: { plan } });
    await press('Continue');
    await alerts(/"leg" cannot start.*nowhere/);
    await press('Back');
    await sees('a');
  });
});
