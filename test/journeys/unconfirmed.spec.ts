import type { Page } from '@playwright/test';
import { asks, callsTo, heading, inTurn, post, press, reply, tells, visit } from '../support/backend.js';
import { ending, expect, test } from '../support/journey.js';
import { usecaseOf } from '../support/runs.js';

const ATTRIBUTES = 'endpoints="/api" persist="local"';
const paid = reply(201, {});
const lost = reply(504);
const shop = usecaseOf({
  sum: asks('Amount', ['sum']),
  pay: { type: 'Confirmation', slots: { title: 'Pay {{ data.sum }}' }, onSubmit: post('/api/pay') },
  done: tells('Paid {{ data.sum }}', { final: true }),
});
const sent = (server) => callsTo(server).filter(({ url }) => url === '/api/pay');
const keysOf = (server) => new Set(sent(server).map(({ headers }) => headers['idempotency-key']));

async function paySum(page: Page, sum: string) {
  await page.getByLabel('sum').fill(sum);
  await press(page);
  await press(page, 'Confirm');
}

async function changeAfterLostReply(page: Page, server) {
  server.serve('/api/pay', inTurn(lost, paid));
  await visit(page, server, shop, ATTRIBUTES);
  await paySum(page, '5');
  await expect(page.getByRole('alert')).toContainText('could not confirm that this went through');
  await press(page, 'Back');
  await page.reload();
  await expect(page.getByRole('status')).toContainText('could not confirm that what you sent earlier');
  await paySum(page, '6');
  await expect(page.getByRole('alert')).toContainText('We have not sent this');
  await expect(page.getByRole('alert')).toBeFocused();
  expect(sent(server)).toHaveLength(1);
}

test('a changed sum is held after a lost reply, and the earlier one can be sent again', async ({
  page,
  server,
}) => {
  await changeAfterLostReply(page, server);
  await press(page, 'Send my earlier answers again');
  await expect(heading(page)).toHaveText('Paid 5');
  expect([keysOf(server).size, String(sent(server)[1].body)]).toEqual([1, '{"sum":"5"}']);
  await expect(page.locator('.usecase-notice')).toHaveCount(0);
});

test('on the user’s word that it did not go through, the changed sum is sent', async ({ page, server }) => {
  await changeAfterLostReply(page, server);
  await press(page, 'it did not go through');
  await expect(heading(page)).toBeFocused();
  await press(page, 'Confirm');
  await expect(heading(page)).toHaveText('Paid 6');
  expect(keysOf(server).size).toBe(2);
});

test('that word is asked for only once a second send has settled nothing', async ({ page, server }) => {
  server.serve('/api/pay', lost);
  await visit(page, server, shop, ATTRIBUTES);
  await paySum(page, '5');
  await expect(page.getByRole('alert').getByRole('button')).toHaveText(['Try again']);
  await press(page, 'Try again');
  await expect(page.getByRole('alert').getByRole('button')).toHaveText(['Try again', /did not go through/]);
});

test('a run that ends unconfirmed says so, and asks before it starts again', async ({ page, server }) => {
  server.serve('/api/pay', lost);
  await visit(page, server, shop, ATTRIBUTES);
  await paySum(page, '5');
  await expect(page.getByRole('alert')).toBeVisible();
  await press(page, 'Cancel');
  expect((await ending(page)).unconfirmed).toEqual({ alias: 'pay', held: false });
  await expect(page.getByRole('status')).toContainText('Check before you do it again');
  await press(page, 'Start again');
  await expect(page.getByText('it could be done twice')).toBeVisible();
  await press(page, 'Start again anyway');
  await expect(page.getByLabel('sum')).toHaveValue('');
});

test('a declined card can be tried again, under a new key, and is not called unconfirmed', async ({
  page,
  server,
}) => {
  server.serve('/api/pay', inTurn(reply(402, { detail: 'Card declined' }), paid));
  await visit(page, server, shop, ATTRIBUTES);
  await paySum(page, '5');
  await expect(page.getByRole('alert')).toContainText('Card declined');
  await expect(page.locator('usecases-app')).not.toContainText('could not confirm');
  await press(page, 'Confirm');
  await expect(heading(page)).toHaveText('Paid 5');
  expect(keysOf(server).size).toBe(2);
});

test('a 409 with Retry-After is waited out, though onError routes 409', async ({ page, server }) => {
  const onSubmit = post('/api/pay', {
    retry: { maxAttempts: 2, initialDelayMs: 1 },
    onError: [{ when: 'error.status == 409', to: 'taken' }],
  });
  server.serve('/api/pay', inTurn(lost, reply(409, '', { 'retry-after': '0' }), paid));
  await visit(
    page,
    server,
    usecaseOf({ pay: tells('Pay', { onSubmit }), done: tells('Paid'), taken: tells('Taken') }),
  );
  await press(page);
  await expect(heading(page)).toHaveText('Paid');
  expect([sent(server).length, keysOf(server).size]).toEqual([3, 1]);
});

test('a reload while a Work task sends is no failure: it sends again', async ({ page, server }) => {
  const onSubmit = post('/api/pay', { onError: 'failed' });
  const usecase = usecaseOf({
    start: tells('Start'),
    work: { type: 'Work', onSubmit },
    done: tells('Paid'),
    failed: tells('Failed'),
  });
  let pending;
  server.serve(
    '/api/pay',
    inTurn((_, response) => void (pending = response), paid),
  );
  await visit(page, server, usecase, ATTRIBUTES);
  await press(page);
  await expect.poll(() => pending).toBeDefined();
  await page.reload();
  await expect(heading(page)).toHaveText('Paid');
  expect([sent(server).length, keysOf(server).size]).toEqual([2, 1]);
});

test('a prompt for a lost secret shows only that field, and survives a reload', async ({ page, server }) => {
  const fields = [
    { name: 'email' },
    { name: 'pin', type: 'password', label: 'Your PIN', when: 'data.email' },
  ];
  const logIn = { type: 'Form', slots: { title: 'Sign in', fields }, onSubmit: post('/api/session') };
  const onSubmit = { action: 'http', args: { url: '/api/pay', body: { pin: '{{ secrets.pin }}' } } };
  for (const path of ['/api/session', '/api/pay']) server.serve(path, paid);
  await visit(
    page,
    server,
    usecaseOf({ logIn, pay: tells('Pay', { onSubmit }), done: tells('Paid') }),
    `${ATTRIBUTES} history`,
  );
  await page.getByLabel('email').fill('kim@example.com');
  await page.getByRole('textbox', { name: 'Your PIN' }).fill('4815');
  await press(page);
  await expect(heading(page)).toHaveText('Pay');
  await page.reload();
  await press(page);
  await expect(heading(page)).toHaveText('Sign in');
  await page.goBack();
  await expect(heading(page)).toHaveText('Pay');
  await press(page);
  await expect(heading(page)).toHaveText('Sign in');
  await page.reload();
  await expect(page.getByRole('status').first()).toContainText('Enter it again');
  await expect(page.locator('input')).toHaveCount(1);
  await page.getByRole('textbox', { name: 'Your PIN' }).fill('4815');
  await press(page);
  await expect(heading(page)).toHaveText('Pay');
  await press(page);
  await expect(heading(page)).toHaveText('Paid');
  expect(String(sent(server)[0].body)).toBe('{"pin":"4815"}');
});

test.describe('a store that is down', () => {
  const STORED = 'endpoints="/api" store-url="/runs"';
  function serveStore(server) {
    const store = { down: false, body: undefined as Buffer | undefined };
    server.serve(`/runs/${encodeURIComponent('usecases:::u')}`, ({ method, body }, response) => {
      if (store.down) return response.writeHead(503).end();
      if (method === 'PUT') store.body = body;
      return store.body
        ? response.writeHead(200, { etag: '"1"', 'content-type': 'application/json' }).end(store.body)
        : response.writeHead(404).end();
    });
    return store;
  }

  async function saveThenGoDown(page: Page, server) {
    const store = serveStore(server);
    await visit(page, server, shop, STORED);
    await page.getByLabel('sum').fill('5');
    await press(page);
    await expect.poll(() => String(store.body)).toContain('"alias":"pay"');
    store.down = true;
    return store;
  }

  async function reloadWhileDown(page: Page, server) {
    const store = await saveThenGoDown(page, server);
    await page.evaluate(() => sessionStorage.clear());
    await page.reload();
    await expect(page.getByRole('alert')).toContainText('could not load your saved answers');
    await expect(page.locator('input')).toHaveCount(0);
    return store;
  }

  test('shows no empty form, and the run is back when the store is', async ({ page, server }) => {
    const store = await reloadWhileDown(page, server);
    await press(page, 'Try again');
    await expect(page.getByRole('alert')).toBeVisible();
    store.down = false;
    await expect(heading(page)).toHaveText('Pay 5');
  });

  test('keeps a changed answer over a reload, until the store is back', async ({ page, server }) => {
    const store = await saveThenGoDown(page, server);
    await press(page, 'Back');
    await page.getByLabel('sum').fill('6');
    await press(page);
    await expect(heading(page)).toHaveText('Pay 6');
    await page.reload();
    await expect(page.getByRole('alert')).toContainText('could not load your saved answers');
    store.down = false;
    await expect(heading(page)).toHaveText('Pay 6');
    await expect.poll(() => String(store.body)).toContain('"sum":"6"');
  });

  test('lets the user start without it, says that nothing is saved, and replaces no newer answer', async ({
    page,
    server,
  }) => {
    const store = await reloadWhileDown(page, server);
    await press(page, 'Start without my saved answers');
    await page.getByLabel('sum').fill('6');
    await press(page);
    await expect(page.getByRole('status').first()).toContainText('have not been saved yet');
    store.down = false;
    await expect(page.getByLabel('sum')).toHaveValue('6', { timeout: 20_000 });
    await expect(page.getByText('have not been saved yet')).toHaveCount(0);
  });
});
