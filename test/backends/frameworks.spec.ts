// A page with no code, against backends that know nothing of this library.
import type { Page } from '@playwright/test';
import { heading, press } from '../support/backend.js';
import { expect, test } from '../support/journey.js';
import { reload, saved } from '../support/navigate.js';
import { startNginx, startPython, type Started } from './debian-servers.js';

const isAt = (page: Page, title: string) => expect(heading(page)).toHaveText(title);
const alert = (page: Page) => page.getByRole('alert');

async function answer(page: Page, label: string, value: string) {
  await page.getByLabel(label).last().fill(value);
  await press(page);
}

function using(app: string) {
  const backend = {} as Started;
  test.describe.configure({ mode: 'default' });
  test.beforeAll(async () => void Object.assign(backend, await startPython(app)));
  test.afterAll(() => backend.stop?.());
  return backend;
}

async function orderWithRefusals(page: Page, url: string, words: { sku: string; name: string }) {
  await page.goto(url);
  await answer(page, 'Email', 'ada@example.com');

  await page.getByLabel('Code').fill('tea');
  await press(page, 'Add another');
  await expect(page.getByLabel('Code')).toHaveCount(2);
  await answer(page, 'Code', 'gin');
  await expect(page.getByLabel('Code').last()).toHaveAccessibleDescription(new RegExp(words.sku));
  await expect(page.getByLabel('Code').first()).not.toHaveAttribute('aria-invalid', 'true');
  await answer(page, 'Code', 'jam');

  // `full_name` is the earlier task's `fullName`, which was left empty.
  await isAt(page, 'Check your order');
  await press(page);
  await alert(page).getByRole('link', { name: words.name }).click();
  await expect(page.getByLabel('Full name')).toHaveAccessibleDescription(new RegExp(words.name));
  await answer(page, 'Full name', 'Nobody');

  await isAt(page, 'Check your order');
  await press(page);
  await expect(alert(page)).toContainText(/We do not know you\.\s*Call the shop\./);
  await expect(alert(page)).not.toContainText(/confirm|safe to/);
  await page.getByRole('button', { name: /Change.*Full name/ }).click();
  await answer(page, 'Full name', 'Ada');

  await isAt(page, 'Check your order');
  await press(page);
  // The backend has this from `usecases verify`.
  await isAt(page, 'Order 1: tea');
}

test.describe('Django REST Framework', () => {
  const django = using('django_app.py');

  test('a journey passes the CSRF check, and its refusals reach their fields', async ({ page, heard }) => {
    await orderWithRefusals(page, django.url, { sku: 'is not a valid choice', name: 'may not be null' });
    expect((await heard('usecase-error')).filter(({ phase }) => phase === 'store')).toEqual([]);
    const bare = await page.evaluate(async () => (await fetch('/api/basket', { method: 'POST' })).json());
    expect(bare.detail).toMatch(/^CSRF Failed/);
  });

  test('a session that has ended is a no with its reason, and the answer goes once it is back', async ({
    page,
    context,
  }) => {
    await page.goto(django.url);
    await answer(page, 'Email', 'ada@example.com');
    await saved(page);
    const cookies = await context.cookies();
    await context.clearCookies({ name: 'sessionid' });
    await answer(page, 'Code', 'tea');
    await expect(alert(page)).toContainText('Authentication credentials were not provided.');
    await expect(alert(page)).not.toContainText(/confirm|safe to/);
    await context.addCookies(cookies);
    await press(page);
    await isAt(page, 'Check your order');
  });

  test('the HTTP store saves through nginx with gzip, which weakens its tags', async ({ page, heard }) => {
    const nginx = await startNginx(django.url);
    const seen: string[] = [];
    page.on('response', (reply) => {
      const { etag = '', 'content-encoding': encoding = 'plain' } = reply.headers();
      if (reply.url().includes('/runs/')) seen.push(`${reply.status()} ${encoding} ${etag}`);
    });
    try {
      await page.goto(nginx.url);
      await answer(page, 'Email', 'ada@example.com');
      await saved(page);
      await reload(page);
      await answer(page, 'Code', 'jam');
      await isAt(page, 'Check your order');
      await saved(page);
      expect(await heard('usecase-error')).toEqual([]);
      await page.evaluate('sessionStorage.clear()');
      await reload(page);
      await isAt(page, 'Check your order');
      expect(seen).toContainEqual(expect.stringMatching(/^200 gzip W\/"\d+"$/));
      expect(seen).not.toContainEqual(expect.stringMatching(/^412/));
    } finally {
      await nginx.stop();
    }
  });
});

test.describe('FastAPI', () => {
  const fastapi = using('fastapi_app.py');

  test("a journey's refusals reach their fields", ({ page }) =>
    orderWithRefusals(page, fastapi.url, { sku: 'unexpected value', name: 'none is not an allowed value' }));
});
