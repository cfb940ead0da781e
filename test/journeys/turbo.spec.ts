import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, htmlPage, test } from '../support/journey.js';
import { go } from '../support/navigate.js';
import { answer, errorsOf, field, isAt, PLAIN, press, sees, sent } from '../support/resume.js';
import type { TestServer } from '../support/server.js';

const HEAD = `<script type="module" src="/turbo.js"></script><script type="module" src="/cdn/usecases.js"></script>
  <meta name="turbo-prefetch" content="false"><meta name="turbo-refresh-method" content="morph">`;
const LINKS = '<a href="/app">Apply</a> <a href="/about">About</a>';

const follow = (page: Page, name: string) => page.getByRole('link', { name }).click();

/** Comes to the app by a visit of Turbo's, and answers two tasks. */
async function begin(page: Page, server: TestServer, attributes = '') {
  server.serve('/turbo.js', readFileSync('node_modules/@hotwired/turbo/dist/turbo.es2017-esm.js', 'utf8'));
  server.serve('/usecases', PLAIN);
  server.serve('/about', htmlPage(`${LINKS}<h2>about</h2>`, HEAD));
  const app = `<usecases-app src="/usecases" usecase-id="u" history ${attributes}></usecases-app>`;
  server.serve('/app', () => htmlPage(`${LINKS}${app}<p>Load ${sent(server, '/app').length}</p>`, HEAD));
  await page.goto(`${server.url}/about`);
  await follow(page, 'Apply');
  await isAt(page, 'a', 0);
  await answer(page, 'a', 'b');
  await isAt(page, 'c', 2);
}

test.afterEach(async ({ page, server }) => {
  expect(await errorsOf(page)).toEqual([]);
  // The browser has loaded only the first page.
  expect(server.requests.filter(({ headers }) => headers['sec-fetch-dest'] === 'document')).toHaveLength(1);
});

test('under Turbo Drive, Back and Forward keep a run that has no store', async ({ page, server }) => {
  await begin(page, server);
  await go(page, -1);
  await isAt(page, 'b', 1);
  await expect(field(page, 'b')).toHaveValue('b!');
  await press(page, 'Back');
  await isAt(page, 'a', 0);
  await go(page, 2);
  await isAt(page, 'c', 2);
  expect(sent(server, '/app')).toHaveLength(1);
  await go(page, -3);
  await sees(page, 'about');
});

test("Turbo's Back from another page gives the stored run, and the trail behind it", async ({
  page,
  server,
}) => {
  await begin(page, server, 'persist="session"');
  await follow(page, 'About');
  await sees(page, 'about');
  await go(page, -1);
  await isAt(page, 'c', 2);
  await go(page, -1);
  await isAt(page, 'b', 1);
  await go(page, 2);
  await sees(page, 'about');
});

test('a permanent app outlasts a refresh by morphing', async ({ page, server }) => {
  await begin(page, server, 'id="apply" data-turbo-permanent');
  await field(page, 'c').fill('half');
  await page.evaluate(`Turbo.visit(location.href, { action: 'replace' })`);
  await expect(page.getByText('Load 2')).toBeVisible();
  await expect(field(page, 'c')).toHaveValue('half');
  await go(page, -1);
  await isAt(page, 'b', 1);
  await go(page, 1);
  await isAt(page, 'c', 2);
  await expect(field(page, 'c')).toHaveValue('half');
});
