import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { expect, expectAccessible, heading, press, test } from '../support/demo.js';
import { htmlPage, STRICT_CSP } from '../support/journey.js';

const sample = readFileSync(new URL('../../demo/playground/sample.json', import.meta.url), 'utf8');

async function write(page: Page, text: string) {
  await page.getByRole('textbox', { name: 'The usecase, as JSON' }).press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

test('the playground marks faults at their places, and keeps the user’s place', async ({ page }) => {
  await page.goto('/playground.html');
  await expect(page.getByText('No problems.')).toBeVisible();
  await page.getByLabel('Days').fill('9');
  await page.getByLabel('Your age').fill('30');
  await press(page, 'Continue');
  await expect(heading(page, 'A deposit is due')).toBeVisible();

  const findings = page.getByRole('list', { name: 'Diagnostics' });
  await write(page, sample.replace('"to": "deposit"', '"to": "deposti"'));
  await findings.getByRole('button', { name: /Line 15, error: .*"deposit"/ }).click();
  await expect(page.locator('.cm-lintRange-error')).toHaveText('"deposti"');
  await write(page, sample.replace('"Hire a bike",', '"Hire a bike"'));
  await expect(findings).toHaveText('Line 4, error: expected a comma.');
  await expect(heading(page, 'A deposit is due')).toBeVisible();

  await write(page, sample.replace('A deposit is due', 'Pay first'));
  await expect(heading(page, 'Pay first')).toBeVisible();
  await press(page, 'Continue');
  await expectAccessible(page, 'Your bike is ready');
  await expect(page.getByText('Passed over helmet')).toBeVisible();
  await page.getByRole('tab', { name: 'Calls' }).click();
  await expect(page.getByRole('row', { name: /^reserve pretend done \d+ ms/ })).toBeVisible();
});

test('from the CDN under a strict CSP, the inspector exports a run and imports it', async ({
  page,
  server,
}) => {
  const usecase = JSON.parse(sample);
  delete usecase.workflows;
  delete usecase.taskInstances.book.onSubmit;
  server.headers['content-security-policy'] = STRICT_CSP;
  server.serve('/usecase.json', usecase);
  const scripts = ['inspector', 'usecases'].map(
    (name) => `<script type="module" src="/cdn/${name}.js"></script>`,
  );
  const body = `<usecases-inspector for="app"></usecases-inspector>
    <usecases-app id="app" src="/usecase.json" usecase-id="hire-a-bike"></usecases-app>`;
  server.serve('/', htmlPage(body, scripts.join('')));
  await page.goto(server.url);
  await page.getByLabel('Days').fill('9');
  await page.getByLabel('Your age').fill('30');
  await press(page, 'Continue');
  await expect(page.getByText('data.days = 9')).toBeVisible();

  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Export')]);
  const file = await download.path();
  await page.reload();
  await page.getByLabel('Import').setInputFiles(file);
  await expect(page.getByRole('img', { name: 'The path taken: trip, deposit' })).toBeVisible();
  await page.getByRole('slider', { name: 'Time travel' }).press('ArrowLeft');
  await expect(page.getByText('At the start: trip')).toBeVisible();
});

test('the playground runs a pasted Form.io or SurveyJS form, and turns it into a usecase', async ({
  page,
}) => {
  const scripts: Promise<string>[] = [];
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.text()));
  // One of acorn's messages, and one of parse5's.
  const parsersLoaded = async () => {
    const code = (await Promise.all(scripts)).join();
    return ['Unterminated string constant', 'eof-in-doctype'].map((message) => code.includes(message));
  };
  await page.goto('/playground.html');
  await expect(page.getByText('No problems.')).toBeVisible();
  expect(await parsersLoaded()).toEqual([false, false]);
  const components = [
    { type: 'textfield', key: 'town', label: 'Your town' },
    { type: 'stars', key: 'rating' },
  ];
  await write(page, JSON.stringify({ title: 'Feedback', components }, null, 2));
  await expect(page.getByLabel('Your town')).toBeVisible();
  expect(await parsersLoaded()).toEqual([true, true]);
  await expect(page.getByRole('list', { name: 'Diagnostics' })).toHaveText(
    /^Line 9, warning: "rating": There is no field/,
  );

  await write(
    page,
    JSON.stringify({ title: 'Poll', elements: [{ type: 'comment', name: 'why', title: 'Why not?' }] }),
  );
  await expect(page.getByText('Imported with no losses.')).toBeVisible();
  await page.getByLabel('Why not?').fill('No time');
  await press(page, 'Edit it as a usecase');
  await expect(page.getByText('No problems.')).toBeVisible();
  await expect(page.getByRole('textbox', { name: 'The usecase, as JSON' })).toContainText('"taskInstances"');
  await expect(page.getByLabel('Why not?')).toHaveValue('No time');
});
