import type { Page } from '@playwright/test';
import {
  ACCOUNTS,
  expect,
  expectAccessible,
  fillInLoanApplication,
  heading,
  ledger,
  press,
  test,
} from '../support/demo.js';
import { ending } from '../support/journey.js';

const answer = (page: Page, label: string) => page.locator(`dt:text-is("${label}") + dd`);
const badges = (page: Page) => page.locator('.usecase-link .usecase-badge');
const SECURITY = 'What will secure the loan?';

test.beforeEach(({ page }) => page.goto('/'));

test('an application is sent with its file, and its offer becomes a loan', async ({ page }) => {
  await fillInLoanApplication(page);
  await expect(page.locator(':text-is("Purchase 2") + dl dt:text-is("Description") + dd')).toHaveText(
    'Grinder',
  );
  await expect(answer(page, 'Amount to borrow in euros')).toHaveText('18,000');
  await expect(answer(page, 'Town')).toHaveText('Teasel');
  await expect(answer(page, 'Time to repay')).toHaveText('3 years');
  await expect(answer(page, 'Latest accounts')).toHaveText(ACCOUNTS.name);

  await press(page, 'Send the application');
  await expect(heading(page, 'We can offer you the loan')).toBeFocused();
  await expect(ledger(page)).toContainText('Thistledown Roasters applied for €18,000.00');
  await press(page, 'Accept the offer');
  await expect(ledger(page)).toContainText('Thistledown Roasters borrowed €18,000.00 on LN-301');
  await expect(page.getByRole('main').locator('strong')).toHaveText('€18,000.00');
  const { data } = await ending(page);
  expect(data).toMatchObject({
    purchases: [{ price: 16_500 }, { price: 3_500 }],
    amount: 18_000,
    months: 36,
  });
});

test('the hub locks a section until it can start, and holds the user until all are done', async ({
  page,
}) => {
  await press(page, 'Apply for a loan');
  await expect(badges(page)).toHaveText([
    'Not started',
    'Cannot start yet',
    'Not started',
    'Cannot start yet',
  ]);
  await press(page, 'Your business');
  await page.getByLabel('Business name').fill('Thistledown Roasters');
  await page.getByLabel('Email address').fill('office@thistledown.example');
  await press(page, 'Continue');
  await expect(badges(page)).toHaveText(['Done', 'Not started', 'Not started', 'Not started']);
  await press(page, 'Check your answers');
  await expect(page.getByRole('alert')).toContainText(
    'Complete this first: Your address, The loan, Your accounts',
  );
});

test('the amount follows the typing, and a contribution must leave something to borrow', async ({ page }) => {
  await press(page, 'Apply for a loan', 'The loan');
  await page.getByLabel('Price').fill('900');
  await page.getByLabel('Your own contribution').fill('150.50');
  await expect(page.getByLabel('Amount to borrow')).toHaveValue('749.5');
  await page.getByLabel('Your own contribution').fill('900');
  await press(page, 'Continue');
  await page.getByRole('alert').getByRole('link', { name: 'less than the total price' }).click();
  await expect(page.getByLabel('Your own contribution')).toBeFocused();
});

test('Change asks only for what the change made necessary', async ({ page }) => {
  const changePrice = async (price: string) => {
    await press(page, 'Change Purchase 1: Price');
    await page.getByLabel('Price').first().fill(price);
    await press(page, 'Continue');
  };
  await fillInLoanApplication(page);
  await press(page, 'Change Business name');
  await page.getByLabel('Business name').fill('Thistledown Coffee');
  await press(page, 'Continue');
  await expect(answer(page, 'Business name')).toHaveText('Thistledown Coffee');

  await changePrice('40000');
  await expect(heading(page, SECURITY)).toBeFocused();
  await page.getByRole('radio', { name: 'Property' }).check();
  await press(page, 'Continue');
  await expect(heading(page, 'Check your answers')).toBeFocused();
  await expect(answer(page, SECURITY)).toHaveText('Property');
  await expect(answer(page, 'Latest accounts')).toHaveText(ACCOUNTS.name);

  await changePrice('50000');
  await expect(answer(page, 'Amount to borrow in euros')).toHaveText('51,500');
  await changePrice('23500');
  await expect(answer(page, 'Amount to borrow in euros')).toHaveText('25,000');
  await expect(answer(page, SECURITY)).toBeHidden();
});

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 360],
] as const) {
  test(`the application is accessible and fits: ${colorScheme}, ${width} px`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await page.setViewportSize({ width, height: 800 });
    await fillInLoanApplication(page, { purchases: { Van: '30000' }, security: 'A guarantee' });
    await expectAccessible(page, 'Check your answers');
    await press(page, 'Back');
    await expectAccessible(page, 'Your loan application');
    await press(page, 'The loan');
    await page.getByLabel('Price').fill('a lot');
    await press(page, 'Continue');
    await expectAccessible(page, 'There is a problem');
  });
}
