import { chunksWith, languageFile, delay, withhold } from '../support/chunks.js';
import { expect } from '../support/journey.js';
import { go, goBack, reload, settle } from '../support/navigate.js';
import { test } from '../support/redirect.js';
import {
  answer,
  ask,
  errorsOf,
  field,
  isAt,
  PICKER,
  post,
  press,
  sees,
  SENDING,
  sent,
  serveApp,
  usecaseOf,
} from '../support/resume.js';

const backOnline = (page) => page.evaluate(`dispatchEvent(new Event('online'))`);

test('a Redirect that the user left while it was saving can still leave', async ({
  page,
  server,
  serveTrip,
}) => {
  const release = await delay(page, server, chunksWith(/storing\/persistence\.ts/));
  await page.goto(serveTrip(''), { waitUntil: 'commit' });
  await press(page, 'Apply');
  await answer(page, 'a');
  await expect(page.getByText('Taking you there')).toBeVisible();
  await press(page, 'All options');
  await sees(page, PICKER);
  release();
  await expect.poll(() => page.evaluate(`sessionStorage.getItem('usecases:::u')`)).toBeTruthy();
  await press(page, 'Apply');
  await press(page, 'Continue');
  await sees(page, 'bank');
});

test('one Try again sends off a Redirect whose save could not be fetched', async ({
  page,
  server,
  serveTrip,
}) => {
  const restore = withhold(server, chunksWith(/storing\/persistence\.ts/));
  await page.goto(serveTrip('usecase-id="u"'));
  await answer(page, 'a');
  await expect(page.getByRole('alert')).toBeVisible();
  restore();
  await press(page, 'Try again');
  await sees(page, 'bank');
});

test('one Try again does a Work task whose code could not be fetched', async ({ page, server }) => {
  const usecases = usecaseOf({ a: ask('a'), w: { type: 'Work', onSubmit: post('/api/send') }, b: ask('b') });
  const restore = withhold(server, chunksWith(/work-task\.ts|browser\/http\.ts/));
  await page.goto(serveApp(server, 'usecase-id="u"', { usecases }));
  await answer(page, 'a');
  await expect
    .poll(async () => (await errorsOf(page)).map(({ code }) => code).sort())
    .toEqual(['call-failed', 'task-failed']);
  restore();
  await press(page, 'Try again');
  await sees(page, 'b');
  expect(sent(server)).toHaveLength(1);
});

test('a Back that waits for a call is dropped once the user has left that run', async ({ page, server }) => {
  const other = usecaseOf({ x: ask('x') }, { id: 'v', name: 'Other' });
  await page.goto(serveApp(server, 'history', { usecases: [SENDING, other] }));
  let reply: ((body: object) => void) | undefined;
  server.serve('/api/send', () => new Promise((resolve) => (reply = resolve)));
  await press(page, 'Apply');
  await answer(page, 'a');
  await isAt(page, 'b', 1);
  await press(page, 'Continue');
  await expect.poll(() => reply).toBeDefined();
  await go(page, -1);
  await expect(page).toHaveURL(/u\.0\.a/);
  // The app follows a Back from a shorter timer than this.
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 50)));
  await press(page, 'All options');
  await press(page, 'Other');
  await field(page, 'x').fill('typed');
  await expect(page).toHaveURL(/v\.0\.x/);

  reply!({});
  await expect.poll(() => page.evaluate(`heard.some(({ to }) => to === 'c')`)).toBe(true);
  await settle(page);
  await expect(field(page, 'x')).toHaveValue('typed');
});

test('history is fetched again when the network is back, and the old URL moves nobody', async ({
  page,
  server,
}) => {
  const restore = withhold(server, chunksWith(/app-history\.ts/));
  await page.goto(`${serveApp(server, 'usecase-id="u" history')}?usecase=u.0.a`);
  await answer(page, 'a');
  restore();
  await backOnline(page);
  await isAt(page, 'b', 1);
  await answer(page, 'b');
  await goBack(page);
  await isAt(page, 'b', 1);
});

test('a translation is fetched again when the network is back', async ({ page, server }) => {
  const restore = withhold(server, [languageFile('de')]);
  await page.goto(serveApp(server, 'usecase-id="u" lang="de"'));
  await expect(page.locator('[type=submit]')).toHaveText('Continue');
  restore();
  await expect(async () => {
    await backOnline(page);
    expect(await page.locator('[type=submit]').innerText()).toBe('Weiter');
  }).toPass({ timeout: 10_000 });
});

test('a user-key that comes after a reload leads back into the run, with history too', async ({
  page,
  server,
}) => {
  await page.goto(serveApp(server, 'persist="local" history'));
  await sees(page, PICKER);
  await page.evaluate(`app.userKey = 'kim'`);
  await press(page, 'Apply');
  await answer(page, 'a');
  await isAt(page, 'b', 1);
  await reload(page);
  await isAt(page, 'a', 0);
  await page.evaluate(`app.userKey = 'kim'`);
  await isAt(page, 'b', 1);
});

test('a Work task on the way leaves no entries behind that a revision has dropped', async ({
  page,
  server,
}) => {
  const w = { type: 'Work', onSubmit: post('/api/check', { repeatable: true }) };
  const usecases = usecaseOf({ a: ask('a'), b: ask('b'), w, c: ask('c') });
  const url = serveApp(server, 'usecase-id="u" history', { usecases });
  let reply: ((body: object) => void) | undefined;
  server.serve('/api/check', () => new Promise((resolve) => (reply = resolve)));
  await page.goto(`${server.url}/before`);
  await page.goto(url);
  await answer(page, 'a', 'b');
  await expect(page).toHaveURL(/u\.2\.w/);
  await expect.poll(() => reply).toBeDefined();
  reply!({});
  await isAt(page, 'c', 2);
  await page.evaluate(`app.run.revise('a')`);
  await isAt(page, 'a', 0);
  await goBack(page);
  await sees(page, 'before');
});
