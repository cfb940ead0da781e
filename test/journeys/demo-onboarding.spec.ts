import { expect, expectAccessible, heading, press, test } from '../support/demo.js';
import { ending } from '../support/journey.js';

test.beforeEach(async ({ page }) => {
  const reply = await page.goto('/onboarding.html');
  expect(await reply!.text()).toContain('Track expenses');
  await expect(page.locator('[data-served]')).toHaveCount(0);
});

test('a step can be skipped, and the checklist follows the choice', async ({ page }) => {
  await page.getByRole('radio', { name: 'Track expenses' }).check();
  await press(page, 'Continue');
  await page.getByLabel('Their email address').fill('half an address');
  await press(page, 'Skip');
  await page.getByRole('checkbox', { name: 'bank details' }).check();
  await expect(page.getByRole('checkbox', { name: 'customers' })).toBeHidden();
  await press(page, 'Continue');
  await expect(page.getByRole('alert')).toContainText('Tick these to continue: I have this month’s receipts');
  await page.getByRole('checkbox', { name: 'receipts' }).check();
  await press(page, 'Continue');

  await expect(heading(page, 'You are ready')).toBeFocused();
  const { data } = await ending(page);
  expect(data).toEqual({ goal: 'expenses', ready: ['bank', 'receipts'] });
});

test('the language changes in mid-run, and what was typed stays', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 800 });
  await page.getByRole('radio', { name: 'Send invoices' }).check();
  await press(page, 'Continue');
  await page.getByLabel('Their email address').fill('books@thistledown.example');
  await page.getByLabel('Language').selectOption('Français');
  await expect(page.getByLabel('Son adresse e-mail')).toHaveValue('books@thistledown.example');
  await press(page, 'Continuer');
  await expectAccessible(page, 'Avant de commencer');
  for (const name of ['bancaires', 'clients']) await page.getByRole('checkbox', { name }).check();
  await press(page, 'Continuer');

  await expect(heading(page, 'Tout est prêt')).toBeVisible();
  const { data } = await ending(page);
  expect(data).toEqual({
    goal: 'invoices',
    colleague: 'books@thistledown.example',
    ready: ['bank', 'customers'],
  });
});
