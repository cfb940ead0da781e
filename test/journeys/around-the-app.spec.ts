// What an app does to the page, the frame and the window that it is in.
import type { Dialog, Page } from '@playwright/test';
import { expect, htmlPage } from '../support/journey.js';
import { saved } from '../support/navigate.js';
import { test } from '../support/redirect.js';
import { answer, field, sees, serveApp, usecaseOf } from '../support/resume.js';
import { startServer } from '../support/server.js';

test('the next heading is in sight under a fixed header', async ({ page, server }) => {
  await page.goto(serveApp(server, 'usecase-id="u"'));
  await page.addStyleTag({
    content: `body { margin: 120px 0 200vh } h1 { position: fixed; inset: 0 0 auto; z-index: 1; height: 120px; margin: 0; background: #ddd }`,
  });
  await field(page, 'a').focus();
  await page.evaluate('scrollTo(0, 150)');
  await page.keyboard.press('Enter');
  await sees(page, 'b');
  await expect(page.locator('h2')).toBeFocused();
  expect((await page.locator('h2').boundingBox())!.y).toBeGreaterThanOrEqual(120);

  // A heading that is in sight leaves the page where it is.
  await page.evaluate('scrollTo(0, 20)');
  await answer(page, 'b');
  await expect(page.locator('h2')).toBeFocused();
  expect(await page.evaluate('scrollY')).toBe(20);
});

test.describe('confirm-leave', () => {
  /** Follows a link, and says no if the browser asks. */
  async function asksOnLeaving(page: Page) {
    let refuse!: (dialog: Dialog) => void;
    const asked = new Promise((resolve) => (refuse = (dialog) => resolve(dialog.dismiss()))).then(() => true);
    const left = page.waitForURL('**/before').then(
      () => false,
      () => asked,
    );
    page.on('dialog', refuse);
    await page.locator('h1').click();
    await page.evaluate(`void setTimeout(() => location.assign('/before'))`);
    return Promise.race([asked, left]).finally(() => page.off('dialog', refuse));
  }
  const open = (page: Page, url: string) => page.goto(url, { waitUntil: 'networkidle' });

  test('asks only while an answer would be lost', async ({ page, server }) => {
    const url = serveApp(server, 'usecase-id="u" confirm-leave');
    await open(page, url);
    await field(page, 'a').fill('typed');
    expect(await asksOnLeaving(page)).toBe(true);
    await answer(page, 'a', 'b', 'c', 'd');
    expect(await asksOnLeaving(page)).toBe(false);
  });

  test('does not ask about a form that is untouched', async ({ page, server }) => {
    await open(page, serveApp(server, 'usecase-id="u" confirm-leave'));
    expect(await asksOnLeaving(page)).toBe(false);
  });

  test('with a store, asks only about a file', async ({ page, server }) => {
    const fields = [
      { name: 'a', label: 'A' },
      { name: 'b', label: 'B', type: 'file' },
    ];
    const usecases = usecaseOf({ a: { type: 'Form', slots: { fields } } });
    const url = serveApp(server, 'usecase-id="u" confirm-leave persist="local"', { usecases });
    await open(page, url);
    await field(page, 'a').fill('typed');
    expect(await asksOnLeaving(page)).toBe(false);
    await open(page, url);
    await expect(field(page, 'a')).toHaveValue('typed');
    await page
      .locator('[type=file]')
      .setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('a') });
    await saved(page);
    expect(await asksOnLeaving(page)).toBe(true);
  });
});

test.describe('a Redirect with the target _top', () => {
  const slotsFor = (bank: string) => ({
    title: 'pay',
    url: `${bank}/pay?back={{ returnUrl }}`,
    params: ['code'],
    target: '_top',
  });
  const framing = (url: string) =>
    htmlPage(`<iframe title="App" src="${url}" width="600" height="500"></iframe>`, '');

  test('takes the whole page to the bank, and comes back to the page around the frame', async ({
    page,
    server,
    bank,
    serveTrip,
  }) => {
    server.serve('/outer', framing(serveTrip('usecase-id="u" confirm-leave', { slots: slotsFor(bank.url) })));
    await page.goto(`${server.url}/outer?team=7`);
    const frame = page.frameLocator('iframe');
    await frame.getByLabel('A').fill('a!');
    await frame.getByRole('button', { name: 'Continue' }).click();
    await sees(page, 'bank');
    await page.getByRole('link', { name: 'Return' }).click();
    await expect(frame.getByRole('heading', { name: 'b', exact: true })).toBeVisible();
    await expect(page).toHaveURL(`${server.url}/outer?team=7`);
    expect(await page.evaluate('frames[0].app.run.state.data')).toEqual({ a: 'a!', code: 'a b' });
  });

  test('comes back to the app alone from a page on another origin', async ({
    page,
    server,
    bank,
    serveTrip,
  }) => {
    const outer = await startServer();
    outer.serve('/', framing(serveTrip('usecase-id="u" persist="local"', { slots: slotsFor(bank.url) })));
    await page.goto(outer.url);
    await page.frameLocator('iframe').getByRole('button', { name: 'Continue' }).click();
    await page.getByRole('link', { name: 'Return' }).click();
    await sees(page, 'b');
    await expect(page).toHaveURL(`${server.url}/app`);
    await outer.close();
  });
});
