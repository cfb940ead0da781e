import { violationsIn } from '../support/axe.js';
import { expect, htmlPage, STRICT_CSP, test } from '../support/journey.js';
import { saved } from '../support/navigate.js';
import { press, sees, usecaseOf } from '../support/resume.js';

test('a receipt is whole after a reload and in print, under a strict CSP', async ({ page, server }) => {
  const columns = [...'abcde'].map((label) => ({ label, text: '{{ row }}' }));
  const fields = [
    { name: 'signature', type: 'signature' },
    { name: 'story', type: 'textarea' },
  ];
  server.serve(
    '/usecases',
    usecaseOf({
      a: { type: 'Form', section: 'One', slots: { title: 'a', text: '5 &euro;', fields } },
      b: { type: 'Information', section: 'Two', slots: { title: 'b', table: { rows: '[1, 2]', columns } } },
      receipt: { type: 'Review', final: true, slots: { title: 'receipt' } },
    }),
  );
  server.serve('/', htmlPage('<usecases-app src="/usecases" usecase-id="u" persist="local"></usecases-app>'));
  server.headers['content-security-policy'] = STRICT_CSP;
  const story = Array.from({ length: 40 }, (_, line) => `Line ${line + 1}`).join('\n');

  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 320, height: 640 });
  await page.goto(server.url);
  await expect(page.getByText('5 €')).toBeVisible();
  await page.getByLabel('Or type your full name').fill('Ada Lovelace');
  await page.getByLabel('story').fill(story);
  await press(page, 'Continue');
  await expect(page.getByRole('columnheader')).toHaveCount(5);
  expect(await violationsIn(page, 'usecases-app')).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);
  await press(page, 'Continue');
  await sees(page, 'receipt');
  await saved(page);

  await page.reload();
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByRole('img', { name: 'Signed' })).toBeVisible();
  expect((await page.locator('dt + dd').last().innerText()).trim()).toBe(story);
  await expect(page.locator('.usecase-theme')).toHaveCSS('background-color', 'rgb(255, 255, 255)');
});
