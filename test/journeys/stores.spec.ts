import type { Page } from '@playwright/test';
import { expect, test } from '../support/journey.js';
import { reload, saved } from '../support/navigate.js';
import {
  answer,
  errorsOf,
  field,
  KEY,
  PICKER,
  press,
  sees,
  SENDING,
  sent,
  serveApp,
  stored,
} from '../support/resume.js';
import type { TestServer } from '../support/server.js';

const LOCAL = 'usecase-id="u" persist="local"';
const OVER_HTTP = { script: `app.store = httpStore('/runs')`, usecases: SENDING };

/** A backend for httpStore that insists on a precondition. */
function serveRuns(server: TestServer) {
  const runs = { run: undefined as any, version: 0, down: false, refused: 0, gate: Promise.resolve() };
  server.serve(`/runs/${encodeURIComponent(KEY)}`, async ({ method, headers, body }, response) => {
    if (runs.down) return response.writeHead(503).end();
    if (method === 'PUT') await runs.gate;
    const etag = `"v${runs.version}"`;
    if (method === 'GET')
      return runs.run ? (response.setHeader('etag', etag), runs.run) : response.writeHead(404).end();
    if (method === 'PUT' && (runs.run ? headers['if-match'] !== etag : headers['if-none-match'] !== '*')) {
      runs.refused++;
      return response.writeHead(412).end();
    }
    runs.run = method === 'PUT' ? JSON.parse(String(body)) : undefined;
    return response.writeHead(204, { etag: `"v${++runs.version}"` }).end();
  });
  return runs;
}

/** Returns to a tab until it shows something, since it does not ask its store while a request is under way. */
const comeBack = (page: Page, read: () => Promise<string | null>, wanted: string) =>
  expect.poll(() => page.evaluate(`dispatchEvent(new Event('focus'))`).then(read)).toBe(wanted);

test('typing in a stale tab catches it up, and the other tab keeps its progress', async ({
  page,
  context,
  server,
}) => {
  const url = serveApp(server, `${LOCAL} history`);
  await page.goto(url);
  await answer(page, 'a');
  await saved(page);
  const other = await context.newPage();
  await other.goto(url);
  await answer(other, 'b', 'c');
  await expect.poll(async () => (await stored(page))?.alias).toBe('d');

  await field(page, 'b').fill('stale');
  await sees(page, 'd');
  await expect(page.getByRole('status')).toContainText('another tab');
  await expect(page).toHaveURL(/u\.3\.d/);
  await reload(other);
  await sees(other, 'd');
  expect(await other.evaluate('app.run.state.data')).toEqual({ a: 'a!', b: 'b!', c: 'c!' });
  expect(await errorsOf(page)).toEqual([]);
});

test('a tab catches up when the user comes back to it, and typing in both loses no key', async ({
  page,
  context,
  server,
}) => {
  const url = serveApp(server, LOCAL);
  await page.goto(url);
  await answer(page, 'a');
  await saved(page);
  const other = await context.newPage();
  await other.goto(url);
  await field(other, 'b').fill('there');
  await expect.poll(async () => (await stored(page))?.drafts?.b).toEqual({ b: 'there' });
  await field(page, 'b').pressSequentially('here');
  await expect(field(page, 'b')).toBeFocused();
  await expect.poll(async () => (await stored(other))?.drafts?.b).toEqual({ b: 'here' });
  await comeBack(other, () => field(other, 'b').inputValue(), 'here');
});

test('two devices share a run through httpStore, and the stale one sends nothing again', async ({
  page,
  browser,
  server,
}) => {
  const runs = serveRuns(server);
  const url = serveApp(server, 'usecase-id="u"', OVER_HTTP);
  await page.goto(url);
  await answer(page, 'a');
  await field(page, 'b').fill('b!');
  await expect.poll(() => runs.run?.drafts?.b).toEqual({ b: 'b!' });
  await saved(page);

  const phone = await browser.newPage();
  await phone.goto(url);
  await expect(field(phone, 'b')).toHaveValue('b!');
  await press(phone, 'Continue');
  await expect.poll(() => runs.run?.alias).toBe('c');
  await saved(phone);
  await press(page, 'Continue');
  await sees(page, 'c');
  expect(sent(server)).toHaveLength(1);

  await answer(page, 'c');
  await expect.poll(() => runs.run?.alias).toBe('d');
  await field(phone, 'c').fill('stale');
  await sees(phone, 'd');
  expect([runs.refused > 0, runs.run.trail[2].output]).toEqual([true, { c: 'c!' }]);
  expect(await errorsOf(page)).toEqual([]);
  await phone.close();
});

test('the picker waits for the last save of a run before it marks it', async ({ page, server }) => {
  const runs = serveRuns(server);
  await page.goto(serveApp(server, '', OVER_HTTP));
  await press(page, 'Apply');
  await answer(page, 'a', 'b', 'c');
  await expect.poll(() => runs.run?.alias).toBe('d');
  await saved(page);
  let open: () => void;
  runs.gate = new Promise((resolve) => (open = resolve));
  await answer(page, 'd');
  await sees(page, PICKER);
  await page.locator('.usecase-card').waitFor();
  open!();
  await expect
    .poll(() => [runs.run.result?.outcome, sent(server, '/runs').at(-1)!.method])
    .toEqual(['completed', 'GET']);
  await expect(page.locator('.usecase-card')).toHaveText('Apply');
});

test('a store that is down is reported once, and what it holds is taken up when it is back', async ({
  page,
  server,
}) => {
  const runs = serveRuns(server);
  await page.goto(serveApp(server, 'usecase-id="u"', OVER_HTTP));
  await answer(page, 'a', 'b');
  // A save that is not yet confirmed would be kept with the tab.
  await saved(page);
  runs.down = true;
  await page.reload();
  await press(page, 'Start without my saved answers');
  await answer(page, 'a');
  runs.down = false;
  await comeBack(page, () => page.locator('h2').textContent(), 'c');
  await expect
    .poll(() => errorsOf(page))
    .toMatchObject([
      {
        code: 'store-unavailable',
        phase: 'store',
        message: expect.stringMatching(/could not load "usecases:::u".*503/),
      },
    ]);
});

test('a store that never answers is reported once, and holds up no call', async ({ page, server }) => {
  server.serve(`/runs/${encodeURIComponent(KEY)}`, () => undefined);
  await page.clock.install();
  await page.goto(serveApp(server, 'usecase-id="u"', OVER_HTTP));
  await expect.poll(() => sent(server, '/runs').length).toBe(1);
  await page.clock.fastForward(4_000);
  await press(page, 'Start without my saved answers');
  await answer(page, 'a', 'b');
  expect(sent(server)).toHaveLength(1);
  await expect
    .poll(() => errorsOf(page))
    .toMatchObject([{ message: expect.stringContaining('did not answer within 4000 ms') }]);
});

test('storage that is denied is reported once, and the run goes on', async ({ page, server }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException('Access is denied.', 'SecurityError');
    };
    for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(window, name, { get });
  });
  await page.goto(serveApp(server, 'persist="local" history', { usecases: SENDING }));
  await press(page, 'Apply');
  await answer(page, 'a', 'b', 'c', 'd');
  await expect(page.getByText('Completed: Apply')).toBeVisible();
  await expect
    .poll(() => errorsOf(page))
    .toMatchObject([{ code: 'store-unavailable', message: expect.stringContaining('Access is denied') }]);
});

test('storage that is full is reported once, keeps its last save, and is used again when there is room', async ({
  page,
  server,
}) => {
  await page.goto(serveApp(server, LOCAL));
  await answer(page, 'a');
  await saved(page);
  await page.evaluate(() => {
    for (let size = 2 ** 23, filler = ''; size >= 1; size /= 2) {
      try {
        localStorage.setItem('filler', filler + 'x'.repeat(size));
        filler += 'x'.repeat(size);
      } catch {
        // It does not fit, so half as much is tried.
      }
    }
  });
  await answer(page, 'b', 'c');
  await expect
    .poll(() => errorsOf(page))
    .toMatchObject([{ code: 'store-unavailable', message: expect.stringMatching(/could not save.*quota/) }]);
  expect((await stored(page)).alias).toBe('b');
  await page.evaluate(`localStorage.removeItem('filler')`);
  await reload(page);
  await sees(page, 'd');
});

const UNREADABLE: [name: string, text: string, why: RegExp][] = [
  ['cut off', '{"format":1,"usecaseId":"u","tra', /JSON/],
  ['no snapshot', '0', /format undefined/],
  ['misshapen', '{"format":1,"usecaseId":"u","trail":[7]}', /\/trail\/0/],
  ['from a newer format', '{"format":2,"steps":[]}', /format 2/],
];

for (const [name, text, why] of UNREADABLE) {
  test(`a stored run that is ${name} is reported and left as it is, and the new one is kept beside it`, async ({
    page,
    server,
  }) => {
    const url = serveApp(server, 'persist="local"');
    await page.goto(`${server.url}/before`);
    await page.evaluate(([key, value]) => localStorage.setItem(key, value), [KEY, text]);
    await page.goto(url);
    await press(page, 'Apply');
    await answer(page, 'a');
    await expect
      .poll(() => errorsOf(page))
      .toMatchObject([{ code: 'store-unreadable', message: expect.stringMatching(why) }]);
    await press(page, 'All options');
    await sees(page, PICKER);
    await reload(page);
    await press(page, 'In progress');
    await sees(page, 'b');
    expect(await page.evaluate((key) => localStorage.getItem(key), KEY)).toBe(text);
  });
}

test('what is typed while a save is under way survives a reload', async ({ page, server }) => {
  const runs = serveRuns(server);
  await page.goto(serveApp(server, 'usecase-id="u"', OVER_HTTP));
  await answer(page, 'a');
  await expect.poll(() => runs.run?.alias).toBe('b');
  await saved(page);
  await page.route('**/*', (route) => (route.request().method() === 'PUT' ? undefined : route.continue()));
  const saving = page.waitForRequest((request) => request.method() === 'PUT');
  await field(page, 'b').fill('first');
  await saving;
  await field(page, 'b').fill('first and second');
  await reload(page);
  await expect(field(page, 'b')).toHaveValue('first and second');
});
