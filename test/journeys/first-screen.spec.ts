// The first screen leaves out the code for answering. These are the moments before that has come.
import { chunksWith, delay, requestsFor, withhold } from '../support/chunks.js';
import { expect, htmlPage, test } from '../support/journey.js';
import { reload, saved } from '../support/navigate.js';
import {
  answer,
  ask,
  field,
  post,
  press,
  sees,
  sent,
  serveApp,
  stored,
  usecaseOf,
} from '../support/resume.js';

const FIXED = 'usecase-id="u"';
const answering = () => chunksWith(/run\/moves\.ts/);
const form = (...fields: object[]) =>
  usecaseOf({ a: { type: 'Form', slots: { title: 'a', fields } }, b: ask('b') });
const chunksAskedOf = ({ requests }) => requests.flatMap(({ url }) => /chunks\/([^-]+)/.exec(url)?.[1] ?? []);
const AGE = [
  { name: 'age', label: 'AGE', type: 'number' },
  { name: 'job', label: 'JOB', type: 'text', when: 'data.age >= 18' },
];

test('a first visit fetches the code for answering only at a sign of life', async ({ page, server }) => {
  await page.goto(serveApp(server, `${FIXED} persist="local"`, { usecases: form(...AGE) }));
  await sees(page, 'a');
  expect(chunksAskedOf(server)).toEqual(['storing']);
  await page.mouse.move(5, 5);
  await expect.poll(() => requestsFor(server, answering()).length).toBe(1);
});

test('a run to resume has it fetched beside the usecases', async ({ page, server }) => {
  await page.goto(serveApp(server, `${FIXED} persist="local"`));
  await answer(page, 'a');
  await saved(page);
  server.serve('/usecases', () => undefined);
  await page.reload({ waitUntil: 'commit' });
  await expect.poll(() => requestsFor(server, answering()).length).toBe(2);
});

test('moves that wait for it are made once, and in their order', async ({ page, server }) => {
  const usecases = usecaseOf({ a: ask('a', { onSubmit: post('/api/send') }), b: ask('b'), c: ask('c') });
  const release = await delay(page, server, answering());
  await page.goto(serveApp(server, FIXED, { usecases }));
  await field(page, 'a').fill('typed');
  await press(page, 'Continue');
  await expect(page.locator('form')).toHaveAttribute('aria-busy', 'true');
  await page.evaluate(`void (window.second = app.run.next({ a: 'again' }))`);
  release();
  await sees(page, 'b');
  expect(await page.evaluate('second')).toMatchObject({ code: 'busy' });
  expect([sent(server).length, await page.evaluate('app.run.state.data')]).toEqual([1, { a: 'typed' }]);
});

test('a form that is sent before it comes has all that its answers have revealed', async ({
  page,
  server,
}) => {
  const release = await delay(page, server, answering());
  await page.goto(serveApp(server, FIXED, { usecases: { ...form(...AGE), data: { job: 'smith' } } }));
  await field(page, 'age').fill('18.50');
  await press(page, 'Continue');
  await expect(page.getByRole('status')).toHaveText('Working…');
  release();
  await sees(page, 'b');
  expect(await page.evaluate('app.run.state.data')).toEqual({ age: 18.5, job: 'smith' });
});

/** A host's script, and the codes of what it returns, then the task and the data that it ends with. */
const SCRIPTS = {
  'updates after a reset': [`[run.reset(), run.update({ coupon: 'X' })]`, [true, true], 'a', { coupon: 'X' }],
  'uses a handle from before a reset': [`[run.reset(), task.next({ a: 'old' })]`, [true, 'stale'], 'a', {}],
  'changes an answer that it has sent': [
    `[run.next(answer), (answer.a = '') || run.saveDraft({})]`,
    [true, true],
    'b',
    { a: 'given' },
  ],
  'aborts a move': [`[run.next(answer), run.abort()]`, ['aborted', true], 'a', {}],
  'cancels during a move': [`[run.next(answer), run.cancel()]`, ['aborted', true], undefined, {}],
  'moves from a subscriber': [
    `(run.subscribe((state) => state.alias == 'a' && run.next(answer)), [run.update({ known: 1 })])`,
    [true],
    'b',
    { known: 1, a: 'given' },
  ],
} as const;

test('a script that does not wait for it gets the results that it would have got', async ({
  page,
  server,
}) => {
  for (const [what, [script, codes, alias, data]] of Object.entries(SCRIPTS)) {
    await page.unrouteAll();
    const release = await delay(page, server, answering());
    await page.goto(serveApp(server, FIXED));
    await sees(page, 'a');
    await page.evaluate(`{
      const { run } = app, { task } = run, answer = { a: 'given' };
      window.results = Promise.all(${script}).then((all) => all.map(({ ok, code }) => ok || code));
    } 0`);
    release();
    const outcome = () =>
      page.evaluate('results.then((codes) => [codes, app.run.state.alias, app.run.state.data])');
    await expect.poll(outcome, what).toEqual([codes, alias, data]);
  }
});

test('a usecase with requirements has it from the start, to leave one that is met', async ({
  page,
  server,
}) => {
  const requirements = [
    { id: 'a', task: 'a', met: 'data.user' },
    { id: 'b', task: 'b' },
  ];
  const usecases = usecaseOf({ a: ask('a'), b: ask('b') }, { order: undefined, requirements });
  await page.goto(serveApp(server, FIXED, { usecases }));
  await sees(page, 'a');
  withhold(server, answering());
  await page.evaluate(`app.run.update({ user: 'x' })`);
  await sees(page, 'b');
});

test('a refusal of a run from core is worded once it has come', async ({ page, server }) => {
  const script = `import { createRun } from '/cdn/core.js';
    import '/cdn/usecases.js';
    customElements.define('my-task', class extends HTMLElement {});
    const run = createRun(${JSON.stringify(usecaseOf({ a: { type: 'T' } }))}, {
      tasks: { T: { tag: 'my-task' } },
      validators: { name: () => 'Enter your name' },
    });
    await run.ready;
    document.querySelector('usecase-task').task = run.task;
    run.next({ name: '' });`;
  server.serve('/app', htmlPage('<usecase-task></usecase-task>', `<script type="module">${script}</script>`));
  await page.goto(`${server.url}/app`);
  await expect(page.getByRole('alert')).toContainText('Enter your name');
  await expect(page.getByRole('alert')).toBeFocused();
});

test('what is typed is saved without it', async ({ page, server }) => {
  const restore = withhold(server, answering());
  await page.goto(serveApp(server, `${FIXED} persist="local"`));
  await field(page, 'a').fill('typed');
  await expect.poll(async () => (await stored(page))?.drafts).toEqual({ a: { a: 'typed' } });
  restore();
  await reload(page);
  await expect(field(page, 'a')).toHaveValue('typed');
});

test.describe('a tab that needs it to catch up', () => {
  const two = form({ name: 'x', label: 'X' }, { name: 'y', label: 'Y' });
  const focus = (page) => page.evaluate(`dispatchEvent(new Event('focus'))`);

  for (const reloads of [false, true]) {
    test(`keeps what is typed meanwhile${reloads ? ', over a reload' : ''}`, async ({
      page,
      context,
      server,
    }) => {
      const url = serveApp(server, `${FIXED} persist="local"`, { usecases: two });
      const release = await delay(page, server, answering());
      await page.goto(url);
      await sees(page, 'a');
      const other = await context.newPage();
      await other.goto(url);
      await field(other, 'x').fill('there');
      await saved(other);
      await other.close();

      await focus(page);
      await field(page, 'y').fill('here');
      if (reloads) await page.reload({ waitUntil: 'commit' });
      release();
      await expect(field(page, 'x')).toHaveValue('there');
      await expect(field(page, 'y')).toHaveValue('here');
    });
  }

  test('overwrites no progress when it is reloaded', async ({ page, context, server }) => {
    const url = serveApp(server, `${FIXED} persist="local"`);
    const release = await delay(page, server, answering());
    await page.goto(url);
    await field(page, 'a').fill('draft');
    await saved(page);
    const other = await context.newPage();
    await other.goto(url);
    await press(other, 'Continue');
    await sees(other, 'b');
    await saved(other);
    await other.close();

    await focus(page);
    await field(page, 'a').fill('stale');
    await page.reload({ waitUntil: 'commit' });
    release();
    await sees(page, 'b');
    expect(await page.evaluate('app.run.state.data')).toEqual({ a: 'draft' });
  });
});

test('a Skip that fails for want of it offers no button that would submit', async ({ page, server }) => {
  const usecases = usecaseOf({ a: ask('a', { skip: true, onSubmit: post('/api/send') }), b: ask('b') });
  const restore = withhold(server, answering());
  await page.goto(serveApp(server, FIXED, { usecases }));
  await press(page, 'Skip');
  await expect(page.getByRole('alert')).toContainText('safe to try again');
  await expect(page.getByRole('alert').getByRole('button')).toHaveCount(0);
  restore();
  await press(page, 'Skip');
  await sees(page, 'b');
  expect(sent(server)).toEqual([]);
});

const FIRST_TASKS = {
  'a Work task': [{ type: 'Work', onSubmit: post('/api/send') }, 'b'],
  'an onEnter': [ask('a', { onEnter: post('/api/send') }), 'a'],
} as const;

for (const [what, [first, then]] of Object.entries(FIRST_TASKS)) {
  test(`${what} at the start goes on by one Try again`, async ({ page, server }) => {
    const restore = withhold(server, answering());
    await page.goto(serveApp(server, FIXED, { usecases: usecaseOf({ a: first, b: ask('b') }) }));
    await expect(page.getByRole('alert')).toBeVisible();
    restore();
    await press(page, 'Try again');
    await sees(page, then);
    expect(sent(server)).toHaveLength(1);
  });
}

test('the library may be loaded under any URL, and under two', async ({ page, server }) => {
  const usecase = form(...AGE, {
    name: 'n',
    type: 'number',
    default: 1,
    rules: [{ check: 'value > 0', message: 'No' }],
  });
  const head = `<script type="module" src="/cdn/usecases.js?v=1"></script>
    <script type="module">window.second = await import('/cdn/usecases.js?v=2');</script>`;
  server.serve('/usecases', usecase);
  server.serve('/app', htmlPage(`<usecases-app src="/usecases" ${FIXED}></usecases-app>`, head));
  await page.goto(`${server.url}/app`);
  await field(page, 'age').fill('many');
  await press(page, 'Continue');
  await expect(page.getByRole('alert')).toContainText('Enter a number');

  await page.waitForFunction('window.second');
  const results = await page.evaluate(async (given) => {
    const { run } = new (window as any).second.RunController(
      { addController() {}, requestUpdate() {} },
      given,
    );
    await run.ready;
    return [await run.next({ age: 'many' }), await run.next({ age: '20', n: 1 }), run.state.data];
  }, usecase);
  expect(results).toMatchObject([{ code: 'invalid' }, { ok: true }, { age: 20 }]);
  expect(server.requests.filter(({ url }) => url.includes('usecases.js'))).toHaveLength(2);
});
