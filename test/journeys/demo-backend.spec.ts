import type { APIRequestContext } from '@playwright/test';
import { SNAPSHOT } from '../support/backend-client.js';
import { ACCOUNTS, expect, runUrl, test } from '../support/demo.js';

const INVOICE = '/api/invoices/INV-1042/payments';
const LOAN = '/api/loans/LN-231/payments';

const pay = (request: APIRequestContext, url: string, cents: unknown, key: string = crypto.randomUUID()) =>
  request.post(url, { data: { cents }, headers: { 'idempotency-key': key } });

const ledger = async (request: APIRequestContext) => (await request.get('/api/ledger')).json();

test('a repeated payment gets the first receipt, and its key serves no other payment', async ({
  request,
}) => {
  const receipt = await (await pay(request, LOAN, 100, 'key')).json();
  expect(await (await pay(request, LOAN, 100, 'key')).json()).toEqual(receipt);
  expect((await pay(request, LOAN, 200, 'key')).status()).toBe(422);
  expect((await ledger(request)).activity).toHaveLength(1);
});

test('a payment that the book does not allow changes nothing', async ({ request }) => {
  const before = await ledger(request);
  for (const cents of [0, -5, 1.5, '100', null, 18_750_01]) {
    expect((await pay(request, LOAN, cents)).status(), String(cents)).toBe(422);
  }
  expect((await pay(request, INVOICE, 100)).status()).toBe(422);
  expect((await pay(request, '/api/loans/LN-0/payments', 100)).status()).toBe(404);
  expect((await request.post(LOAN, { data: { cents: 100 } })).status()).toBe(400);
  const post = (body: object) =>
    request.post(LOAN, { ...body, headers: { 'idempotency-key': crypto.randomUUID() } });
  expect((await post({ data: [] })).status()).toBe(400);
  expect((await post({ form: { cents: 100 } })).status()).toBe(415);
  expect((await pay(request, LOAN, 'x'.repeat(2_000_000))).status()).toBe(413);
  expect(await ledger(request)).toEqual(before);
});

test('an invoice is settled once, and only in the book of that browser', async ({ request, page }) => {
  expect((await pay(request, INVOICE, 1_284_50)).status()).toBe(200);
  expect((await pay(request, INVOICE, 1_284_50)).status()).toBe(409);
  expect((await ledger(request)).overdueCents).toBe(0);
  expect((await ledger(page.request)).overdueCents).toBe(1_284_50);
});

test('a run is stored only by one who has seen its latest version', async ({ request }) => {
  const url = runUrl('any');
  const put = (revision: number, headers = {}) =>
    request.put(url, { data: { ...SNAPSHOT, revision }, headers });
  expect((await put(1)).status()).toBe(428);
  expect((await put(1, { 'if-match': '*' })).status()).toBe(412);
  const { etag: first } = (await put(1, { 'if-none-match': '*' })).headers();
  expect((await put(9, { 'if-none-match': '*' })).status()).toBe(412);
  const { etag: second } = (await put(2, { 'if-match': first })).headers();
  expect((await put(9, { 'if-match': first })).status()).toBe(412);
  expect((await request.delete(url, { headers: { 'if-match': first } })).status()).toBe(412);

  const stored = await request.get(url);
  expect([stored.headers().etag, await stored.json()]).toEqual([second, { ...SNAPSHOT, revision: 2 }]);
  expect((await request.get(url, { headers: { 'if-none-match': second } })).status()).toBe(304);
  await request.delete(url);
  expect((await request.get(url)).status()).toBe(204);
});

test('an upload is served to its own browser, until a reset', async ({ request, page }) => {
  const { id } = await (await request.post('/api/uploads', { multipart: { file: ACCOUNTS } })).json();
  const url = `/api/uploads/${id}`;
  expect(await (await request.get(url)).body()).toEqual(ACCOUNTS.buffer);
  expect((await page.request.get(url)).status()).toBe(404);
  await request.post('/api/reset', { data: {} });
  expect((await request.get(url)).status()).toBe(404);
});
