import type { Page } from '@playwright/test';
import { expect, htmlPage, test } from '../support/journey.js';
import { errorsOf, press, sees, sent, serveApp } from '../support/resume.js';
import type { TestServer } from '../support/server.js';
import { storedPayment } from '../support/stored-payments.js';

/** Puts a stored run in the browser, on the day that it was stored, and gives the app's URL. */
async function store(page: Page, server: TestServer, name: string) {
  const { snapshot, usecase } = storedPayment(name);
  const url = serveApp(server, 'usecase-id="bank" persist="local" endpoints="/api /bank"', {
    usecases: usecase,
  });
  server.serve('/api/confirm', {});
  server.serve('/bank', ({ query }) => htmlPage(`<a href="${query.get('back')}?code=C-9">Return</a>`, ''));
  await page.clock.setFixedTime('2026-12-21T12:00Z');
  await page.goto(`${server.url}/before`);
  await page.evaluate((json) => localStorage.setItem('usecases:::bank', json), JSON.stringify(snapshot));
  return url;
}

async function isConfirmedOnce(page: Page, server: TestServer) {
  await sees(page, 'Done');
  const requests = sent(server, '/api/confirm');
  expect(requests.map(({ body }) => JSON.parse(String(body)))).toEqual([{ sum: 25, code: 'C-9' }]);
  expect(requests[0]!.headers['idempotency-key']).toBe(storedPayment('redirect-returned').sentKey);
  expect(await errorsOf(page)).toEqual([]);
}

test('a run that 0.1.0 stored as it left for the bank takes the return', async ({ page, server }) => {
  await page.goto(`${await store(page, server, 'redirect-away')}?code=C-9`);
  await isConfirmedOnce(page, server);
  expect(sent(server, '/bank')).toEqual([]);
});

test('such a run, opened with no answer, leaves again only by its button', async ({ page, server }) => {
  await page.goto(await store(page, server, 'redirect-away'));
  await sees(page, 'To the bank');
  await press(page, 'Continue');
  await page.getByRole('link', { name: 'Return' }).click();
  await isConfirmedOnce(page, server);
  expect(sent(server, '/bank')).toHaveLength(1);
});

test('a return whose confirmation got no reply under 0.1.0 is sent again', async ({ page, server }) => {
  await page.goto(await store(page, server, 'redirect-returned'));
  await isConfirmedOnce(page, server);
  expect(sent(server, '/bank')).toEqual([]);
});
