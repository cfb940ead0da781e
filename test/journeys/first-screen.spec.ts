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
const answering = () => chunksWith(/run\/mover\.ts/);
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

test('a number typed before it comes counts once it has', async ({ page, server }) => {
  const release = await delay(page, server, answering());
  await page.goto(serveApp(server, FIXED, { usecases: form(...AGE) }));
  await field(page, 'age').fill('18.50');
  await expect(field(page, 'job')).toHaveCount(0);
  release();
  await field(page, 'job').fill('smith');
  await expect(field(page, 'age')).toHaveValue('18.50');
  await press(page, 'Continue');
  await sees(page, 'b');
  expect(await page.evaluate('app.run.state.data')).toEqual({ age: 18.5, job: 'smith' });
});

test('a prefilled text that needs reading has it fetched with no sign of life', async ({ page, server }) => {
  await page.goto(serveApp(server, FIXED, { usecases: { ...form(...AGE), data: { age: '40' } } }));
  await expect(field(page, 'job')).toBeVisible();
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

test('a form whose rare controls cannot be fetched says so, and shows whole on Try again', async ({
  page,
  server,
}) => {
  const usecases = form({ name: 'a', label: 'A' }, { name: 'cv', label: 'CV', type: 'file' });
  const restore = withhold(server, chunksWith(/file-view\.ts/));
  await page.goto(serveApp(server, FIXED, { usecases }));
  await expect(page.getByRole('alert')).toBeVisible();
  await expect(field(page, 'a')).toHaveCount(0);
  restore();
  await press(page, 'Try again');
  await expect(field(page, 'cv')).toBeVisible();
});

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
