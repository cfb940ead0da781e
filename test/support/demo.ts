import type { Page } from '@playwright/test';
import { violationsIn } from './axe.js';
import { startDemo, type Demo } from './demo-server.js';
import { expect, test as base } from './journey.js';

/** Each worker runs a demo of its own. Paths in a test are relative to its build. */
export const test = base.extend<object, { demo: Demo }>({
  demo: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use, { project }) => {
      const demo = await startDemo(project.outputDir);
      await use(demo);
      await demo.close();
    },
    { scope: 'worker', timeout: 120_000 },
  ],
  baseURL: ({ demo }, use) => use(demo.url),
});

export { expect };

/** Presses buttons in turn, each by a part of its name. */
export async function press(page: Page, ...names: string[]) {
  for (const name of names) await page.getByRole('button', { name }).click();
}

export const heading = (page: Page, name: string) => page.getByRole('heading', { name });

/** Fails if axe finds anything, or the page scrolls sideways. */
export async function expectAccessible(page: Page, title: string) {
  await expect(heading(page, title)).toBeVisible();
  expect(await violationsIn(page), title).toEqual([]);
  const width = await page.evaluate(() => document.documentElement.scrollWidth);
  expect(width, title).toBeLessThanOrEqual(page.viewportSize()!.width);
}

export const ledger = (page: Page) => page.getByRole('complementary', { name: 'Ledger' });

/** Where the desk's store keeps a usecase's run, until the first reset. */
export const runUrl = (usecaseId: string) =>
  `/api/runs/${encodeURIComponent(`usecases:lending:guest:${usecaseId}`)}`;

/** Waits until the backend holds a run with this text in it. */
export async function expectStored(page: Page, usecaseId: string, text: string) {
  await expect.poll(async () => (await page.request.get(runUrl(usecaseId))).text()).toContain(text);
}

export const ACCOUNTS = {
  name: 'accounts.pdf',
  mimeType: 'application/pdf',
  buffer: Buffer.from('%PDF-1.7'),
};

export interface LoanAnswers {
  business?: string;
  email?: string;
  /** Prices as typed, by description. */
  purchases?: Record<string, string>;
  deposit?: string;
  /** The option's label. Give it only for a loan of more than €25,000: no other is asked. */
  security?: string;
  turnover?: string;
}

/** From the picker to the Review. By default it asks for €18,000 over 3 years. */
export async function fillInLoanApplication(
  page: Page,
  {
    business = 'Thistledown Roasters',
    email = 'office@thistledown.example',
    purchases = { Roaster: '16,500', Grinder: '3500' },
    deposit = '2000',
    security,
    turnover = '240000',
  }: LoanAnswers = {},
) {
  await press(page, 'Apply for a loan', 'Your business');
  await page.getByLabel('Business name').fill(business);
  await page.getByLabel('Email address').fill(email);
  await press(page, 'Continue', 'Your address');
  await page.getByLabel('Street and number').fill('2 Mill Walk');
  await page.getByLabel('Town').fill('Teasel');
  await press(page, 'Continue', 'Yes, that is right', 'The loan');

  for (const [index, [what, price]] of Object.entries(purchases).entries()) {
    if (index) await press(page, 'Add another');
    const row = page.getByRole('group', { name: `Purchase ${index + 1}` });
    await row.getByLabel('Description').fill(what);
    await row.getByLabel('Price').fill(price);
  }
  await page.getByLabel('Your own contribution').fill(deposit);
  await page.getByRole('radio', { name: '3 years' }).check();
  await press(page, 'Continue');
  if (security) {
    await page.getByRole('radio', { name: security }).check();
    await press(page, 'Continue');
  }

  await press(page, 'Your accounts');
  await page.getByLabel('turnover').fill(turnover);
  await page.getByLabel('Latest accounts').setInputFiles(ACCOUNTS);
  await press(page, 'Continue', 'Check your answers');
  await expect(heading(page, 'Check your answers')).toBeVisible();
}
