import { chunksWith, requestsFor, withhold } from '../support/chunks.js';
import { expect, test } from '../support/journey.js';
import { reload, saved } from '../support/navigate.js';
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
  stored,
  usecaseOf,
} from '../support/resume.js';

const LOCAL = 'usecase-id="u" persist="local"';
const declined = { type: 'Information', slots: { title: 'declined' }, final: true };
const usecases = usecaseOf({
  a: ask('a', { onSubmit: post('/api/send', { onError: 'declined' }) }),
  b: ask('b'),
  declined,
});
const waysOn = (page) => page.getByRole('alert').getByRole('button');

for (const source of [/calls\/attempts\.ts/, /browser\/http\.ts/]) {
  test(`a call whose ${source} cannot be fetched offers Try again, and follows no onError`, async ({
    page,
    server,
  }) => {
    const restore = withhold(server, chunksWith(source));
    await page.goto(serveApp(server, 'usecase-id="u"', { usecases }));
    await field(page, 'a').fill('typed');
    await press(page, 'Continue');
    await expect(waysOn(page)).toHaveText(['Try again']);
    expect(await errorsOf(page)).toMatchObject([{ code: 'call-failed' }]);

    restore();
    await press(page, 'Try again');
    await sees(page, 'b');
    expect([sent(server).length, await page.evaluate('app.run.state.data')]).toEqual([1, { a: 'typed' }]);
  });
}

test('a chunk that never comes is given up on', async ({ page, server }) => {
  const chunks = chunksWith(/calls\/attempts\.ts/);
  for (const path of chunks) server.serve(path, () => undefined);
  await page.clock.install();
  await page.goto(serveApp(server, 'usecase-id="u"', { usecases }));
  await press(page, 'Continue');
  await expect(page.locator('form')).toHaveAttribute('aria-busy', 'true');
  await expect.poll(() => requestsFor(server, chunks).length).toBe(1);
  await page.clock.fastForward(15_000);
  await expect(waysOn(page)).toHaveText(['Try again']);
});

const fetching = { onEnter: { action: 'http', args: { url: '/api/list' }, saveAs: 'list' } };

for (const [what, more] of Object.entries({ a: {}, 'a sealed': { onSubmit: post('/api/send') } })) {
  test(`${what} step that cannot be replayed for want of a chunk is not taken for a changed one`, async ({
    page,
    server,
  }) => {
    const usecases = usecaseOf({ a: ask('a', { ...fetching, ...more }), b: ask('b'), c: ask('c') });
    server.serve('/api/list', [1]);
    await page.goto(serveApp(server, LOCAL, { usecases }));
    await answer(page, 'a', 'b');
    const restore = withhold(server, chunksWith(/calls\/attempts\.ts/));
    await reload(page);
    await expect(waysOn(page)).toHaveText(['Try again']);
    restore();
    await press(page, 'Try again');
    await sees(page, 'c');
    expect(sent(server, '/api/list')).toHaveLength(1);
  });
}

test('a tab that cannot catch up overwrites nothing, and pays no second time', async ({
  page,
  context,
  server,
}) => {
  const usecases = usecaseOf({
    a: ask('a'),
    b: ask('b', fetching),
    c: ask('c', { onSubmit: post('/api/send') }),
    d: ask('d'),
  });
  server.serve('/api/list', [1]);
  const url = serveApp(server, LOCAL, { usecases });
  // For this tab alone.
  const calls = chunksWith(/calls\/attempts\.ts/);
  await page.route(
    ({ pathname }) => calls.includes(pathname),
    (route) => route.fulfill({ status: 503, contentType: 'text/javascript' }),
  );
  await page.goto(url);
  await sees(page, 'a');
  const other = await context.newPage();
  await other.goto(url);
  await answer(other, 'a', 'b', 'c');
  await saved(other);

  await page.evaluate(`dispatchEvent(new Event('focus'))`);
  await expect.poll(() => errorsOf(page)).toMatchObject([{ code: 'store-unavailable' }]);
  await page.evaluate(`app.run.saveDraft({ a: 'stale' }).then(() => app.run.task.settle()).catch(() => {})`);
  expect((await stored(page)).alias).toBe('d');

  await page.unrouteAll();
  await page.evaluate(`app.run.task.settle()`);
  await sees(page, 'd');
  expect(sent(server)).toHaveLength(1);
});

test("a store's code is fetched while the usecases are still on their way", async ({ page, server }) => {
  const url = serveApp(server, LOCAL);
  server.serve('/usecases', () => undefined);
  await page.goto(url, { waitUntil: 'commit' });
  await expect.poll(() => requestsFor(server, chunksWith(/storing\/persistence\.ts/)).length).toBe(1);
});
