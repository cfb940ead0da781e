import { join } from 'node:path';
import { drawSignature, PHOTO } from '../support/claim.js';
import { expect, expectAccessible, heading, press, test } from '../support/demo.js';
import { complaintsOf } from './serve.js';

const BUILD = 'demo/hosts/vue/dist';

test("the Vue host runs the demo's claim with Web Awesome, and a field of its own", async ({
  page,
  baseURL,
}) => {
  const complaints = complaintsOf(page);
  // The host's build stands in front of the demo's backend. Nothing may be fetched from anywhere else.
  await page.route('**/*', (route) => {
    const { origin, pathname } = new URL(route.request().url());
    if (origin !== baseURL) return route.abort();
    if (pathname.startsWith('/api/')) return route.continue();
    return route.fulfill({ path: join(BUILD, pathname.startsWith('/assets/') ? pathname : 'index.html') });
  });
  const choose = async (label: string, typed: string, name: RegExp) => {
    await page.getByRole('combobox', { name: label }).fill(typed);
    await page.getByRole('option', { name }).click();
  };
  const typedInto = (name: string) =>
    page.locator(`:is(wa-input, wa-textarea)[name="${name}"] :is(input, textarea)`);

  await page.goto('/claim');
  await choose('Policy number', 'Okafor', /TR-3318/);
  await press(page, 'Continue');
  await expect(heading(page, 'When and where')).toBeVisible();
  await expect(page.locator('wa-button')).toHaveText([/Continue/, /Back/]);
  await press(page, 'Continue');
  await page.getByRole('link', { name: 'Time: Enter an answer.' }).click();
  await expect(typedInto('time')).toBeFocused();
  await expect(typedInto('time')).toHaveAccessibleDescription(/Enter an answer/);
  await typedInto('date').fill('2024-03-09');
  await typedInto('time').fill('14:30');
  await choose('Country', 'Portu', /Portugal/);
  await expect(page.getByRole('alert')).toHaveCount(0);
  await typedInto('time').press('Enter');

  await typedInto('story').fill('A wave came over the quay.');
  await page.locator('stars-field').getByLabel('4 ★').check();
  await expectAccessible(page, 'What happened?');
  await press(page, 'Continue');

  await typedInto('items.0.what').fill('Camera');
  await typedInto('items.0.cost').pressSequentially('1,249.50');
  await expect(typedInto('items.0.cost')).toHaveValue('1,249.50');
  await page.getByLabel('Photo').setInputFiles({ name: 'camera.png', mimeType: 'image/png', buffer: PHOTO });
  await expectAccessible(page, 'What was damaged?');
  await press(page, 'Continue');
  await expect(heading(page, 'Sign your claim')).toBeVisible();
  await drawSignature(page);
  await press(page, 'Continue', 'Change How bad');
  await expect(page.getByLabel('4 ★')).toBeChecked();
  await press(page, 'Continue', 'Send the claim');

  await expect(page.getByText(/Your reference is CLM-.*you claimed €1,249.50/)).toBeVisible();
  expect(complaints).toEqual([]);
});
