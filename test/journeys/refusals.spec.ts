// What the user reads when a backend says no.
import { writeFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { callsTo, heading, post, press, reply, tells, visit } from '../support/backend.js';
import { expect, test } from '../support/journey.js';
import { usecaseOf } from '../support/runs.js';

const form = (title: string, fields: object[], more = {}) => ({
  type: 'Form',
  slots: { title, fields },
  ...more,
});
const EMAIL = { name: 'email', label: 'Email' };
const ITEMS = {
  name: 'items',
  label: 'Item',
  type: 'list',
  min: 1,
  fields: [{ name: 'sku', label: 'Code' }],
};
const ORDER = usecaseOf({
  order: form('Order', [EMAIL, ITEMS], { onSubmit: post('/api') }),
  end: tells('End'),
});

const alert = (page: Page) => page.getByRole('alert');
const lines = (page: Page) => alert(page).locator('p:not(.usecase-detail), li');

test("each framework's refusal shows at its field", async ({ page, server }) => {
  await visit(page, server, ORDER);
  await page.getByLabel('Code').fill('tea');
  const bodies: [string, number, (text: string) => object][] = [
    ['Email', 400, (text) => ({ email: [text] })],
    ['Email', 422, (msg) => ({ detail: [{ loc: ['body', 'email'], msg }] })],
    ['Email', 400, (text) => ({ errors: { Email: [text] } })],
    ['Code', 400, (text) => ({ errors: { 'items[0].sku': [text] } })],
    ['Email', 400, (msg) => ({ errors: [{ path: 'email', msg, value: 'v' }] })],
  ];
  for (const [index, [label, status, body]] of bodies.entries()) {
    server.serve('/api', reply(status, body(`Taken ${index}`)));
    await press(page);
    await expect(page.getByLabel(label)).toHaveAccessibleDescription(new RegExp(`Taken ${index}$`));
    await expect(lines(page)).toHaveText([new RegExp(`${label}: Taken ${index}`)]);
  }
});

test('a blank row, which the backend never saw, does not shift its errors', async ({ page, server }) => {
  server.serve('/api', reply(400, { items: [{ sku: ['Sold out'] }] }));
  await visit(page, server, ORDER);
  await press(page, 'Add another');
  await page.getByLabel('Code').nth(1).fill('tea');
  await press(page);
  await expect(page.getByLabel('Code').nth(1)).toHaveAccessibleDescription(/Sold out/);
  await expect(page.getByLabel('Code').first()).not.toHaveAccessibleDescription(/Sold out/);
});

test('every reason shows as text, and no refusal is called unconfirmed', async ({ page, server }) => {
  await visit(page, server, ORDER);
  await page.getByLabel('Code').fill('tea');
  const no = 'This did not go through. Your answers are kept.';
  for (const [status, body, ...expected] of [
    [422, { errors: ['One', '<b>Two</b>'] }, 'One', '<b>Two</b>'],
    [400, { message: ['Why'] }, 'Why'],
    [400, { statusCode: 400, message: ['Three', 'Four'], error: 'Bad Request' }, no, 'Three', 'Four'],
    [
      400,
      { non_field_errors: ['Five'], email: ['Taken'], owner: ['Needed'] },
      'Five',
      'Email: Taken',
      'owner: Needed',
    ],
    [402, { detail: 'Card declined' }, no, 'Card declined'],
    [403, '<h1>Forbidden</h1>', no],
    [401, { detail: 'Bad token' }, no, 'Bad token', /sign in again/],
  ] as [number, unknown, ...(string | RegExp)[]][]) {
    server.serve('/api', reply(status, body));
    await press(page);
    await expect(lines(page)).toHaveText(expected);
    await expect(page.locator('usecases-app')).not.toContainText(/confirm|safe to/);
  }
});

test('a task that cannot be entered says why', async ({ page, server }) => {
  server.serve('/api', reply(401));
  await visit(page, server, usecaseOf({ a: tells('Hello', { onEnter: post('/api') }) }));
  await expect(alert(page)).toContainText('sign in again');
  server.serve('/api', reply(400, { errors: { a: 'One', b: 'Two' } }));
  await press(page, 'Try again');
  await expect(lines(page)).toHaveText(['One', 'Two']);
  server.serve('/api', {});
  await press(page, 'Try again');
  await expect(heading(page)).toHaveText('Hello');
});

test('a file that was edited after it was chosen is not sent, and the user is told', async ({
  page,
  server,
}, info) => {
  const path = info.outputPath('slip.txt');
  writeFileSync(path, 'first');
  const upload = form('Upload', [{ name: 'slip', label: 'Slip', type: 'file' }]);
  await visit(
    page,
    server,
    usecaseOf({ upload, send: tells('Send', { onSubmit: post('/api') }), end: tells('End') }),
  );
  await page.getByLabel('Slip').setInputFiles(path);
  await press(page);
  await expect(heading(page)).toHaveText('Send');
  server.serve('/api', reply(402, { detail: 'Not yet' }));
  await press(page);
  await expect(alert(page)).toContainText('Not yet');
  writeFileSync(path, 'the second');
  await press(page);
  await expect(alert(page)).toContainText('A file has changed');
  await expect(alert(page)).not.toContainText(/confirm|safe to/);
  expect(callsTo(server)).toHaveLength(1);
});
