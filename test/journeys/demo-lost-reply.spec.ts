import { expect, ledger, press, test } from '../support/demo.js';

test('the switch loses one reply, and the payment that is sent again counts once', async ({ page }) => {
  const lose = page.getByRole('switch', { name: 'Lose the next reply' });
  const payments = ledger(page).getByText('Saltmarsh Bakery paid');
  await page.goto('/');
  await press(page, 'Settle an invoice', 'Continue');
  await Promise.all([
    page.waitForResponse((reply) => reply.request().method() === 'PUT' && reply.url().endsWith('/settings')),
    lose.check(),
  ]);

  await press(page, 'Settle in full');
  await expect(page.getByRole('button', { name: 'Try again' })).toBeVisible();
  await expect(payments).toHaveCount(1);
  await expect(lose).not.toBeChecked();

  const repeat = page.waitForResponse('**/payments');
  await press(page, 'Try again');
  expect((await repeat).headers()['idempotent-replayed']).toBe('true');
  await expect(page.getByRole('main')).toContainText('PAY-5001');
  await expect(payments).toHaveCount(1);
});
