import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';

export const PHOTO = readFileSync(new URL('../../docs/images/demo.png', import.meta.url));

const next = (page: Page) => page.getByRole('button', { name: 'Continue' }).click();

export async function addItem(page: Page, number: number, what: string, cost: string) {
  if (number > 1) await page.getByRole('button', { name: 'Add another item' }).click();
  const row = page.getByRole('group', { name: `Item ${number}` });
  await row.getByLabel('Description').fill(what);
  await row.getByLabel('Cost').fill(cost);
  const name = `${what.toLowerCase()}.png`;
  await row.locator('[type=file]').setInputFiles({ name, mimeType: 'image/png', buffer: PHOTO });
  await row.getByText('Uploaded', { exact: true }).waitFor();
}

/** From the first screen to that of the damaged items. */
export async function describeIncident(page: Page, look: (title: string) => unknown = () => {}) {
  await page.getByRole('combobox', { name: 'Policy number' }).fill('okaf');
  await page.getByRole('option', { name: 'TR-3318' }).click();
  await look('Find your policy');
  await next(page);
  await page.getByLabel('Date').fill('2024-03-09');
  await page.getByLabel('Time').fill('14:30');
  await page.getByRole('combobox', { name: 'Country' }).fill('portu');
  await page.getByRole('option', { name: 'Portugal' }).click();
  await look('When and where did it happen?');
  await next(page);
  await page.getByLabel('In your own words').fill('A wave came over the quay.\nMy bag was under it.');
  await page.getByRole('radio', { name: '5' }).check();
  await look('What happened?');
  await next(page);
}

export async function drawSignature(page: Page) {
  const pad = page.getByRole('img', { name: 'Draw your signature' });
  await pad.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await pad.boundingBox())!;
  await page.mouse.move(x + width * 0.1, y + height * 0.7);
  await page.mouse.down();
  for (let at = 2; at < 9; at++)
    await page.mouse.move(x + (width * at) / 10, y + height * (at % 2 ? 0.7 : 0.3));
  await page.mouse.up();
}
