// What a page fetches, and when: all that a usecase needs as it opens, and nothing that waits for the user.
import { readFileSync } from 'node:fs';
import { chunksWith, delay, withhold } from '../support/chunks.js';
import { expect, htmlPage, test } from '../support/journey.js';
import { saved } from '../support/navigate.js';
import {
  answer,
  ask,
  errorsOf,
  field,
  post,
  press,
  sees,
  sent,
  serveApp,
  usecaseOf,
} from '../support/resume.js';

const FIXED = 'usecase-id="u"';
const calls = () => chunksWith(/run\/calls\/perform\.ts/);
const form = (...fields: object[]) =>
  usecaseOf({ a: { type: 'Form', slots: { title: 'a', fields } }, b: ask('b') });
const chunksAskedOf = ({ requests }) =>
  requests.map(({ url }) => url).filter((url) => url.includes('/chunks/'));
const AGE = [
  { name: 'age', label: 'AGE', type: 'number' },
  { name: 'job', label: 'JOB', type: 'text', when: 'data.age >= 18' },
];
const review = { type: 'Review', slots: { title: 'review' } };
const end = { type: 'Information', slots: { title: 'end', text: 'All **done**' }, final: true };

/** Has one of each kind of part, some of them only in a sibling or in an inline sub-usecase. */
const RICH = [
  usecaseOf(
    {
      a: ask('a'),
      sibling: { type: 'Usecase', slots: { usecase: 'v' } },
      inline: { type: 'Usecase', slots: { usecase: usecaseOf({ c: ask('c'), review }, { id: 'w' }) } },
      work: { type: 'Work', onSubmit: { workflow: 'send' } },
      end,
    },
    { workflows: { send: { nodes: { send: post('/api/send') } } } },
  ),
  usecaseOf({ b: ask('b') }, { id: 'v', order: undefined, requirements: [{ id: 'b', task: 'b' }] }),
];

/** Once the first task shows and the page has all that it asked for, has the server fail every further chunk. */
async function disconnect(page, server) {
  await sees(page, 'a');
  await page.waitForLoadState('networkidle');
  withhold(server, chunksWith(/./));
  server.requests.length = 0;
}

async function openThenDisconnect(page, server, usecases: object, attributes = '') {
  await page.goto(serveApp(server, `${FIXED} ${attributes}`, { usecases }));
  await disconnect(page, server);
}

for (const attributes of ['', 'persist="local" history']) {
  test(`two forms and a Review can be changed and finished offline ${attributes}`, async ({
    page,
    context,
    server,
    browserName,
  }) => {
    await openThenDisconnect(page, server, usecaseOf({ a: ask('a'), b: ask('b'), review, end }), attributes);
    if (browserName === 'chromium') await context.setOffline(true);
    await answer(page, 'a', 'b');
    await page.getByRole('button', { name: 'Change' }).first().click();
    await field(page, 'a').fill('changed');
    await press(page, 'Continue');
    await sees(page, 'review');
    await press(page, 'Continue');
    await expect(page.locator('strong')).toHaveText('done');
    expect(await page.evaluate('app.run.state.result.data')).toEqual({ a: 'changed', b: 'b!' });
    expect([await errorsOf(page), chunksAskedOf(server)]).toEqual([[], []]);
  });
}

test('a journey of plain forms fetches only what its size limit counts', async ({ page, server }) => {
  await page.goto(serveApp(server, FIXED));
  await answer(page, 'a', 'b', 'c', 'd');
  await sees(page, 'Completed: Apply');
  const [{ path }] = JSON.parse(readFileSync('.size-limit.json', 'utf8'));
  const counted = new RegExp([path].flat().join('|').replaceAll('*', '.*'));
  const fetched = server.requests.map(({ url }) => `dist${url}`).filter((file) => file.endsWith('.js'));
  expect(fetched.filter((file) => !counted.test(file))).toEqual([]);
});

test('a run that was resumed ends at the picker with no further chunk', async ({ page, server }) => {
  const url = serveApp(server, 'persist="local"', { usecases: usecaseOf({ a: ask('a') }) });
  await page.goto(url);
  await press(page, 'Apply');
  await sees(page, 'a');
  await page.reload();
  await disconnect(page, server);
  await answer(page, 'a');
  await expect(page.getByText('Completed: Apply')).toBeVisible();
});

test("an HTTP store's code does not wait for the run's", async ({ page, server }) => {
  await delay(page, server, chunksWith(/storing\/persistence\.ts/));
  await page.goto(serveApp(server, `${FIXED} store-url="/api/runs"`), { waitUntil: 'commit' });
  await expect.poll(() => chunksAskedOf(server)).toContain(chunksWith(/browser\/http-store\.ts/)[0]);
});

test('sub-usecases, requirements and a workflow need no further chunk', async ({ page, server }) => {
  await openThenDisconnect(page, server, RICH);
  await answer(page, 'a', 'b', 'c');
  await press(page, 'Continue');
  await expect(page.locator('strong')).toHaveText('done');
  expect([sent(server).length, await errorsOf(page), chunksAskedOf(server)]).toEqual([1, [], []]);
});

test('nor does a sub-usecase that a template gives', async ({ page, server }) => {
  const given = { type: 'Usecase', slots: { usecase: '{{ context.rest }}' } };
  await openThenDisconnect(page, server, usecaseOf({ a: ask('a'), given, z: ask('z') }));
  const rest = usecaseOf({ b: ask('b', { onSubmit: post('/api/send') }), review }, { id: 'v' });
  await page.evaluate(
    (rest) => Object.assign((window as any).app, { context: { rest } }).updateComplete,
    rest,
  );
  await answer(page, 'a', 'b');
  await sees(page, 'review');
  await press(page, 'Continue');
  await sees(page, 'z');
  expect([sent(server).length, await errorsOf(page), chunksAskedOf(server)]).toEqual([1, [], []]);
});

test('no request for a chunk waits for another', async ({ page, server }) => {
  const url = serveApp(server, `${FIXED} persist="local" history`, { usecases: RICH });
  await page.goto(url);
  await answer(page, 'a', 'b', 'c');
  await press(page, 'Continue');
  await sees(page, 'end');
  const needed = chunksAskedOf(server).sort();
  expect(needed.length).toBeGreaterThan(8);

  await page.evaluate('localStorage.clear()');
  server.requests.length = 0;
  // Over HTTP/1 a browser has six requests under way at most, so they are counted before they leave it.
  const asked: string[] = [];
  await page.route('**/chunks/*', (route) => void asked.push(new URL(route.request().url()).pathname));
  await page.goto(url, { waitUntil: 'commit' });
  await expect.poll(() => asked.toSorted()).toEqual(needed);
});

test('any chunk that has failed is fetched again by Try again, shared or not', async ({ page, server }) => {
  const url = serveApp(server, `${FIXED} persist="local"`, { usecases: RICH });
  const restore = withhold(server, chunksWith(/./));
  await page.goto(url);
  await expect(page.getByRole('alert')).toBeVisible();
  restore();
  await press(page, 'Try again');
  await answer(page, 'a', 'b', 'c');
  await press(page, 'Continue');
  await expect(page.locator('strong')).toHaveText('done');
  expect(sent(server)).toHaveLength(1);
});

test('moves that wait for a part are made once, and in their order', async ({ page, server }) => {
  const usecases = usecaseOf({ a: ask('a', { onSubmit: post('/api/send') }), b: ask('b'), c: ask('c') });
  const release = await delay(page, server, calls());
  await page.goto(serveApp(server, FIXED, { usecases }), { waitUntil: 'commit' });
  await field(page, 'a').fill('typed');
  await press(page, 'Continue');
  await expect(page.locator('form')).toHaveAttribute('aria-busy', 'true');
  await page.evaluate(`void (window.second = app.run.next({ a: 'again' }))`);
  release();
  await sees(page, 'b');
  expect(await page.evaluate('second')).toMatchObject({ code: 'busy' });
  expect([sent(server).length, await page.evaluate('app.run.state.data')]).toEqual([1, { a: 'typed' }]);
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

test('a script that does not wait for its moves gets their results in order', async ({ page, server }) => {
  for (const [what, [script, codes, alias, data]] of Object.entries(SCRIPTS)) {
    await page.goto(serveApp(server, FIXED));
    await sees(page, 'a');
    await page.evaluate(`{
      const { run } = app, { task } = run, answer = { a: 'given' };
      window.results = Promise.all(${script}).then((all) => all.map(({ ok, code }) => ok || code));
    } 0`);
    const outcome = () =>
      page.evaluate('results.then((codes) => [codes, app.run.state.alias, app.run.state.data])');
    await expect.poll(outcome, what).toEqual([codes, alias, data]);
  }
});

test('a refusal of a run from core is worded by the page', async ({ page, server }) => {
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

test('a tab that waits for a part to catch up overwrites no progress when it is reloaded', async ({
  page,
  context,
  server,
}) => {
  const usecases = usecaseOf({ a: ask('a'), b: ask('b', { onEnter: post('/api/send') }), c: ask('c') });
  const url = serveApp(server, `${FIXED} persist="local"`, { usecases });
  const release = await delay(page, server, calls());
  await page.goto(url, { waitUntil: 'commit' });
  await field(page, 'a').fill('draft');
  await saved(page);
  const other = await context.newPage();
  await other.goto(url);
  await press(other, 'Continue');
  await answer(other, 'b');
  await saved(other);
  await other.close();

  await page.evaluate(`dispatchEvent(new Event('focus'))`);
  await field(page, 'a').fill('stale');
  await page.reload({ waitUntil: 'commit' });
  release();
  await sees(page, 'c');
  expect(await page.evaluate('app.run.state.data')).toEqual({ a: 'draft', b: 'b!' });
});

const FIRST_TASKS = {
  'a Work task': [{ type: 'Work', onSubmit: post('/api/send') }, 'b'],
  'an onEnter': [ask('a', { onEnter: post('/api/send') }), 'a'],
} as const;

for (const [what, [first, then]] of Object.entries(FIRST_TASKS)) {
  test(`${what} at the start goes on by one Try again`, async ({ page, server }) => {
    const restore = withhold(server, calls());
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
