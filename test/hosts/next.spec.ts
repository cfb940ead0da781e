import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Page } from '@playwright/test';
import { expect, test } from '../support/journey.js';
import { goBack, goForward, settle } from '../support/navigate.js';
import { close, listen } from '../support/server.js';
import { complaintsOf } from './serve.js';

const dir = resolve('demo/hosts/next');
const HEADINGS = { name: 'Who is it for?', size: 'Which size, Ada?', sure: 'Large, at the corner shop?' };

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

async function isAt(page: Page, alias: keyof typeof HEADINGS) {
  await expect(page.getByRole('heading', { name: HEADINGS[alias] })).toBeVisible();
  await expect(page).toHaveURL(`${url}/order?usecase=order.${Object.keys(HEADINGS).indexOf(alias)}.${alias}`);
  await settle(page);
}

const server = createServer();
let url: string;
let complaints: string[];

test.describe.configure({ mode: 'default' });

test.beforeAll(async () => {
  const next = createRequire(`${dir}/`)('next')({ dir });
  await next.prepare();
  const handle = next.getRequestHandler();
  server.on('request', (request, response) =>
    request.url === '/favicon.ico' ? response.writeHead(204).end() : handle(request, response),
  );
  url = await listen(server);
});

test.afterAll(() => close(server));

test.afterEach(async ({ heard }) => {
  expect(await heard('usecase-error')).toEqual([]);
  expect(complaints).toEqual([]);
});

for (const way of ['a link', 'a load']) {
  test(`under the Next.js App Router, after ${way}, the position outlasts a refresh and a route change`, async ({
    page,
  }) => {
    complaints = complaintsOf(page);
    await page.goto(`${url}/${way === 'a link' ? 'about' : 'order'}`);
    if (way === 'a link') await page.getByRole('link', { name: 'Order' }).click();
    await isAt(page, 'name');
    await page.evaluate('window.sameDocument = true');
    await page.getByLabel('Name').fill('Ada');
    await press(page, 'Continue');
    await page.getByLabel('Large').check();
    await press(page, 'Continue');
    await isAt(page, 'sure');

    await press(page, 'Refresh');
    await expect(page.getByText('The server last saw order.2.sure')).toBeVisible();
    await isAt(page, 'sure');
    await goBack(page);
    await isAt(page, 'size');
    await goForward(page);
    await isAt(page, 'sure');

    await page.getByRole('link', { name: 'About' }).click();
    await expect(page.getByRole('heading', { name: 'About the shop' })).toBeVisible();
    for (const alias of ['sure', 'size'] as const) {
      await goBack(page);
      await isAt(page, alias);
    }
    await press(page, 'Back');
    await isAt(page, 'name');
    await expect(page.getByLabel('Name')).toHaveValue('Ada');
    expect(await page.evaluate('window.sameDocument')).toBe(true);
  });
}
