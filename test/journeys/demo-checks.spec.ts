import type { Page } from '@playwright/test';
import {
  expect,
  expectAccessible,
  fillInLoanApplication,
  heading,
  ledger,
  press,
  test,
} from '../support/demo.js';
import { reload, saved } from '../support/navigate.js';

const statuses = (page: Page) => page.locator('.usecase-work .usecase-badge');

/** Holds each check's requests until the test lets that check go, and notes their idempotency keys. */
async function holdChecks(page: Page) {
  const keys: Record<string, string[]> = {};
  const release: Record<string, () => void> = {};
  for (const name of ['credit', 'identity', 'fraud']) {
    const released = new Promise<void>((resolve) => (release[name] = resolve));
    await page.route(`**/checks/${name}`, async (route) => {
      (keys[name] ??= []).push(route.request().headers()['idempotency-key']);
      await released;
      await route.continue();
    });
  }
  return { keys, release };
}

test.beforeEach(({ page }) => page.goto('/'));

test('the checks run side by side, and only the flaky one is repeated, even after a reload', async ({
  page,
}) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.setViewportSize({ width: 360, height: 800 });
  const { keys, release } = await holdChecks(page);
  await page.getByRole('switch', { name: 'Flaky fraud check' }).check();
  await fillInLoanApplication(page);
  await press(page, 'Send the application');
  await expect.poll(() => Object.keys(keys).sort()).toEqual(['credit', 'fraud', 'identity']);
  await expect(statuses(page)).toHaveText(['Working…', 'Working…', 'Working…', 'Waiting']);

  release.credit();
  release.identity();
  await expect(statuses(page)).toHaveText(['Done', 'Done', 'Working…', 'Waiting']);
  release.fraud();
  await expect(statuses(page)).toHaveText(['Done', 'Done', 'Failed', 'Waiting']);
  await expectAccessible(page, 'There is a problem');

  await saved(page);
  await reload(page);
  await expect(heading(page, 'We can offer you the loan')).toBeVisible();
  await expect(page.getByRole('switch', { name: 'Flaky fraud check' })).toBeChecked();
  expect([keys.credit.length, keys.identity.length, keys.fraud.length]).toEqual([1, 1, 4]);
  expect(new Set(keys.fraud).size).toBe(1);
  await expect(ledger(page).getByText('applied for')).toHaveCount(1);
});

test('the backend writes the next leg from its findings, and an applicant’s text stays text', async ({
  page,
}) => {
  const business = '{{ 1 + }} *Roasters*';
  await fillInLoanApplication(page, { business, email: 'me@post.example', turnover: '48000' });
  await press(page, 'Send the application');
  await page.getByLabel('Company number').fill('12345678');
  await press(page, 'Continue');
  await expect(heading(page, 'We can offer you less')).toBeFocused();
  await press(page, 'Accept the offer');
  await expect(page.getByRole('main')).toContainText(`${business} has borrowed €12,000.00 on LN-301`);
  await press(page, 'Close', 'Record an early repayment');
  await expect(page.getByRole('radio', { name: business })).toBeVisible();
});

test('an application whose reply is lost counts once, and its offer can be turned down', async ({ page }) => {
  await fillInLoanApplication(page);
  await page.evaluate(() => {
    const app = document.querySelector('usecases-app')!;
    // Not by `page.route`, which cannot pass a file on.
    let lost = false;
    app.fetch = async (url, init) => {
      const reply = await fetch(url, init);
      if (lost || init?.method !== 'POST') return reply;
      lost = true;
      throw new TypeError('The connection was lost.');
    };
  });
  await press(page, 'Send the application', 'Try again', 'No, thank you');
  await expect(heading(page, 'Your application is closed')).toBeFocused();
  await expect(ledger(page).getByText('applied for')).toHaveCount(1);
  await expect(ledger(page)).not.toContainText('borrowed');
});
