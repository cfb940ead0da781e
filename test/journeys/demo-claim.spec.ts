import type { Page } from '@playwright/test';
import { addItem, describeIncident, drawSignature, PHOTO } from '../support/claim.js';
import { expect, expectAccessible, heading, press, test } from '../support/demo.js';
import { saved } from '../support/navigate.js';

const answers = async (page: Page) => {
  const [labels, values] = await Promise.all(
    ['dt', 'dt + dd'].map((part) => page.locator(part).allTextContents()),
  );
  return labels.map((label, index) => `${label} = ${values[index].trim()}`);
};

/** How many of a canvas's pixels are dark. */
const inkOn = (canvas: HTMLCanvasElement) =>
  canvas
    .getContext('2d')!
    .getImageData(0, 0, canvas.width, canvas.height)
    .data.filter((value, index) => index % 4 === 0 && value < 100).length;

test('a claim that is begun on a phone is sent from another device, photos included', async ({
  page,
  browser,
  baseURL,
}) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await page.goto('/claim.html');
  await describeIncident(page, (title) => expectAccessible(page, title));
  await addItem(page, 1, 'Camera', '1,249.50');
  await addItem(page, 2, 'Jacket', '€180');
  await expectAccessible(page, 'What was damaged?');
  await saved(page);
  await page.getByRole('link', { name: 'Go on in another browser' }).click();
  const link = await page.getByRole('link').getAttribute('href');

  const device = await browser.newContext({ baseURL });
  const other = await device.newPage();
  await other.goto(link!);
  await expect(other).toHaveTitle('What was damaged? – Harbourlight Insurance');
  await expect(other.getByRole('group', { name: 'Item 2' })).toContainText('jacket.png');
  await press(other, 'Continue');
  await expect(other.getByRole('row', { name: 'Camera €1,249.50' })).toBeVisible();
  await drawSignature(other);
  await expectAccessible(other, 'Sign your claim');
  await press(other, 'Continue');
  await expectAccessible(other, 'Check your answers');
  const sent = other.waitForRequest('/api/claims');
  await press(other, 'Send the claim');

  await expectAccessible(other, 'We have your claim');
  await expect(other.getByText(/Your reference is CLM-8001.*you claimed €1,429.50/)).toBeVisible();
  expect(await answers(other)).toEqual([
    'Policy number or holder = TR-3318, Amara Okafor',
    'Date = 9 March 2024',
    'Time = 14:30',
    'Country = Portugal',
    'In your own words = A wave came over the quay.\nMy bag was under it.',
    'How bad is the damage? = 5 – Beyond repair',
    'Description = Camera',
    'Cost to repair or replace = €1,249.50',
    'Photo = camera.png',
    'Description = Jacket',
    'Cost to repair or replace = €180.00',
    'Photo = jacket.png',
    'Signature = Signed',
  ]);
  await expect.poll(() => other.getByRole('img', { name: 'Signed' }).evaluate(inkOn)).toBeGreaterThan(1_000);
  const { photos } = (await sent).postDataJSON();
  expect(photos).toHaveLength(2);
  for (const id of photos)
    expect((await (await other.request.get(`/api/uploads/${id}`)).body()).equals(PHOTO)).toBe(true);

  await other.emulateMedia({ media: 'print' });
  await expect(other.getByRole('button')).toHaveCount(0);
  await device.close();
});

test('a claim is held to the policy’s limit, on the page and by the backend', async ({ page }) => {
  await page.goto('/claim.html');
  await describeIncident(page);
  await addItem(page, 1, 'Camera', '3000.01');
  await press(page, 'Continue');
  await expect(page.getByRole('alert')).toContainText('Your policy covers up to €3,000.00 for one claim.');
  await page.getByLabel('Cost').fill('2999');
  await press(page, 'Continue');
  await page.getByLabel('Or type your full name').fill('Amara Okafor');
  await press(page, 'Continue');
  const request = page.waitForRequest('/api/claims');
  await press(page, 'Send the claim');
  await expect(heading(page, 'We have your claim')).toBeVisible();

  const body = (await request).postDataJSON();
  const statusOf = async (data: object) => {
    const headers = { 'idempotency-key': crypto.randomUUID() };
    return (await page.request.post('/api/claims', { data, headers })).status();
  };
  expect(await statusOf(body)).toBe(200);
  expect(await statusOf({ ...body, photos: ['none'] })).toBe(422);
  const raised = JSON.stringify(body).replaceAll('"cost":2999', '"cost":5000');
  expect(await statusOf(JSON.parse(raised))).toBe(422);
  expect(await statusOf(JSON.parse(raised.replaceAll('"limit":3000', '"limit":9000')))).toBe(422);
});
