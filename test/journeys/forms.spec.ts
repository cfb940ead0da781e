import type { Page } from '@playwright/test';
import { chunksWith, requestsFor, withhold } from '../support/chunks.js';
import { expect, STRICT_CSP, test } from '../support/journey.js';
import { open } from '../support/sample-page.js';
import { EVERY_FIELD, EVERY_MARK } from '../support/samples.js';
import type { TestServer } from '../support/server.js';

const formOf = (fields: object[], text?: string) => ({
  id: 'u',
  name: 'A usecase',
  order: ['form', 'done'],
  taskInstances: {
    form: { type: 'Form', slots: { title: 'About you', text, fields } },
    done: { type: 'Information', slots: { title: 'Thank you' } },
  },
});

/** The keyboard waits for nothing, so every field must be there first. */
async function openForm(page: Page, server: TestServer, fields: any[], text?: string) {
  await open(page, server, formOf(fields, text));
  for (const { name } of fields.filter(({ name, type }) => name && type !== 'hidden'))
    await expect(page.locator(`[name="${name}"], [name^="${name}."]`).first()).toBeAttached();
}

async function submitted(page: Page) {
  await expect(page.getByRole('heading', { name: 'Thank you' })).toBeFocused();
  return page.evaluate(() => document.querySelector('usecases-app')!.run!.state.data);
}

test('a password manager can find a sign-in form from the document', async ({ page, server }) => {
  const user = { name: 'user', type: 'email', autocomplete: 'username' };
  await open(
    page,
    server,
    formOf([user, { name: 'password', type: 'password' }, { name: 'code', type: 'otp' }]),
  );
  const inputs = () =>
    page.evaluate(() =>
      [...document.querySelector('form')!.querySelectorAll('input')].map(({ type, name, autocomplete }) =>
        [type, name, autocomplete].join(' '),
      ),
    );
  await expect
    .poll(inputs)
    .toEqual(['email user username', 'password password current-password', 'text code one-time-code']);
});

test('the error summary takes the focus each time, and its links lead to the fields', async ({
  page,
  server,
}) => {
  await page.setViewportSize({ width: 400, height: 400 });
  await openForm(page, server, EVERY_FIELD);
  const summary = page.getByRole('alert');
  await page.getByLabel('Full name').press('Enter');
  await expect(summary).toBeFocused();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Full name')).toBeFocused();
  await expect(page.getByLabel('Full name')).toHaveAccessibleDescription(
    'As in your passport Error: Enter an answer.',
  );
  await page.keyboard.type('Ada\n');
  await expect(summary).toBeFocused();
  await expect(summary).not.toContainText('Full name');
  // The build minifies templates, and may take a space with it.
  await expect(page.getByRole('group', { name: 'Pets (optional)' })).toBeVisible();

  await summary.getByRole('link', { name: 'Do you own your home? Choose an option.' }).press('Enter');
  await expect(page.getByRole('radio', { name: 'I own it' })).toBeFocused();
  await expect(page.locator('legend', { hasText: 'Do you own' })).toBeInViewport();
  expect(page.url()).toBe(`${server.url}/`);
});

test('a whole form with Markdown is filled in by keyboard, under a strict CSP', async ({ page, server }) => {
  server.headers['content-security-policy'] = STRICT_CSP;
  await openForm(page, server, EVERY_FIELD, EVERY_MARK);
  await expect(page.getByRole('table')).toHaveCSS('border-collapse', 'collapse');
  const { keyboard } = page;
  const tabThrough = async (...texts: string[]) => {
    for (const text of texts) {
      await keyboard.press('Tab');
      await keyboard.type(text);
    }
  };
  await tabThrough('', 'Ada', 'a\nb', 'a@b.no', '555', 'b.no', 'pw', '', '12', '10', '', '12101990');
  // A date's input ends in the button of its picker.
  await tabThrough('', 'One', '');
  await keyboard.press('ArrowDown');
  await tabThrough('', ' ', ' ');
  const chooser = page.waitForEvent('filechooser');
  await tabThrough('');
  await keyboard.press('Space');
  await (await chooser).setFiles({ name: 'may.pdf', mimeType: 'application/pdf', buffer: Buffer.from('x') });
  await expect(page.getByRole('button', { name: 'may.pdf' })).toBeVisible();
  await tabThrough('', 'Oslo', '7', '', '\n');
  await expect(page.locator('[name="children.1.age"]')).toBeFocused();
  await keyboard.type('9\n');
  expect(await submitted(page)).toMatchObject({
    name: 'Ada',
    story: 'a\nb',
    email: 'a@b.no',
    tel: '555',
    site: 'https://b.no',
    yearly: 120,
    born: '1990-12-10',
    term: 12,
    owner: false,
    pets: ['Dog'],
    agreed: true,
    payslip: {},
    home: { city: 'Oslo' },
    children: [{ age: 7 }, { age: 9 }],
  });
});

test('the focus and the caret stay while fields come and go', async ({ page, server }) => {
  await open(
    page,
    server,
    formOf([
      { type: 'note', text: 'Above', when: 'context.above' },
      { name: 'a' },
      { name: 'b', when: 'size(data.a) == 3' },
    ]),
  );
  await page.getByLabel('a', { exact: true }).pressSequentially('15');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('2');
  await expect(page.getByLabel('b', { exact: true })).toBeVisible();
  await page.evaluate(() => void (document.querySelector('usecases-app')!.context = { above: true }));
  await expect(page.getByText('Above')).toBeVisible();
  await page.keyboard.type('34\n');
  expect(await submitted(page)).toEqual({ a: '12345' });
});

test('an IME composition is not interrupted', async ({ page, server }) => {
  await openForm(page, server, [
    { name: 'name' },
    { name: 'age', type: 'number' },
    { type: 'note', text: 'Hello {{ data.name }}' },
  ]);
  const ime = await page.context().newCDPSession(page);
  async function compose(steps: string[], text: string) {
    await page.keyboard.press('Tab');
    for (const step of steps) {
      await ime.send('Input.imeSetComposition', {
        text: step,
        selectionStart: step.length,
        selectionEnd: step.length,
      });
    }
    await ime.send('Input.insertText', { text });
    await expect(page.locator(':focus')).toHaveValue(text);
  }
  await compose(['y', 'や', 'やm', 'やま'], '山');
  await compose(['４', '４２'], '４２');
  await page.keyboard.press('Enter');
  expect(await submitted(page)).toEqual({ name: '山', age: 42 });
});

test('a decimal comma is read, and left as it was typed', async ({ page, server }) => {
  await open(
    page,
    server,
    formOf([
      { name: 'sum', type: 'number' },
      { name: 'twice', compute: 'data.sum * 2' },
    ]),
    { lang: 'de' },
  );
  await page.getByLabel('sum').pressSequentially('1.234,50');
  await expect(page.getByLabel('twice')).toHaveValue('2.469');
  await expect(page.getByLabel('sum')).toHaveValue('1.234,50');
  await page.keyboard.press('Enter');
  expect(await submitted(page)).toEqual({ sum: 1234.5, twice: 2469 });
});

test('a half-typed date is refused and kept, and can be finished or emptied', async ({ page, server }) => {
  await open(page, server, formOf(['from', 'to'].map((name) => ({ name, type: 'date' }))));
  await page.getByLabel('from').pressSequentially('1210');
  await page.getByLabel('to').pressSequentially('11');
  await page.keyboard.press('Enter');
  const links = page.getByRole('alert').getByRole('link');
  await expect(links).toHaveText([/^from: Enter a real date/, /^to: Enter a real date/]);
  await links.first().click();
  await expect(page.getByLabel('from')).toBeFocused();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  await page.keyboard.type('1990');
  await links.last().click();
  await expect(page.getByLabel('to')).toBeFocused();
  await page.keyboard.press('Backspace');
  await page.keyboard.press('Enter');
  expect(await submitted(page)).toEqual({ from: '1990-12-10' });
});

test('the tokenizer is fetched only for a text that needs it, and a text shows without it', async ({
  page,
  server,
}) => {
  const tokenizer = chunksWith(/node_modules\/marked\//);
  const fetched = () => requestsFor(server, tokenizer).length;
  await open(
    page,
    server,
    formOf([{ name: 'a' }, { type: 'note', text: 'Hello, {{ data.a }} (2 of 3).' }], 'Plain.\n\nText!'),
  );
  await page.getByRole('textbox').fill('*Ada*');
  await expect(page.locator('.usecase-note')).toHaveText('Hello, *Ada* (2 of 3).');
  expect(fetched()).toBe(0);

  const restore = withhold(server, tokenizer);
  await open(page, server, formOf([{ name: 'a' }], 'Some **strong** words'));
  await expect(page.locator('.usecase-text p:not([data-loading])')).toHaveText('Some **strong** words');

  restore();
  server.requests.length = 0;
  await page.reload();
  await expect(page.locator('strong')).toHaveText('strong');
  expect(fetched()).toBe(1);
});
