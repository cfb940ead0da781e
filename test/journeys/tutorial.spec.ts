// Follows docs/getting-started.md, with its own blocks of code.
import { once } from 'node:events';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from '@playwright/test';
import { expect, test } from '../support/journey.js';
import { blocksOf } from '../support/manual.js';
import { CDN } from '../support/server.js';

const TUTORIAL = 'getting-started.md';

/** The first block, with the edits that the later ones make. */
function finishedUsecase() {
  const [whole, ...edits] = blocksOf(TUTORIAL, 'json');
  const usecase = JSON.parse(whole!);
  for (const edit of edits.map((keys) => JSON.parse(`{${keys}}`)))
    Object.assign('order' in edit ? usecase : usecase.taskInstances, edit);
  return usecase;
}

/** The folder is inside the checkout, where `express` resolves. */
async function startTutorial(folder: string): Promise<Server> {
  const site = join(folder, 'public');
  mkdirSync(site, { recursive: true });
  copyFileSync(join(CDN, 'usecases.iife.js'), join(site, 'usecases.iife.js'));
  writeFileSync(join(site, 'index.html'), blocksOf(TUTORIAL, 'html')[0]!);
  writeFileSync(join(site, 'usecase.json'), JSON.stringify(finishedUsecase()));
  const code = blocksOf(TUTORIAL, 'js')[0]!
    .replace("'public'", JSON.stringify(site))
    .replace('app.listen(3000', 'export default app.listen(0');
  writeFileSync(join(folder, 'index.mjs'), code);
  const server: Server = (await import(pathToFileURL(join(folder, 'index.mjs')).href)).default;
  if (!server.listening) await once(server, 'listening');
  return server;
}

async function submit(page: Page, heading: string) {
  await expect(page.getByRole('heading', { name: heading })).toBeVisible();
  await page.locator('button[type=submit]').click();
}

test('the tutorial works as it says', async ({ page, context }, info) => {
  const server = await startTutorial(info.outputPath());
  const url = `http://localhost:${(server.address() as AddressInfo).port}`;
  const sent: unknown[] = [];
  page.on('request', (request) => request.method() === 'POST' && sent.push(request.postDataJSON()));
  try {
    await test.step('what is typed survives a reload', async () => {
      await page.goto(url);
      await page.getByLabel('Name').fill('Kim');
      await page.reload();
      await expect(page.getByLabel('Name')).toHaveValue('Kim');
    });

    await test.step('a changed age drops the guardian', async () => {
      await page.getByLabel('Age').fill('12');
      await submit(page, 'About you');
      await page.getByLabel("A guardian's email").fill('lee@example.com');
      await submit(page, 'Who looks after you?');
      await page.getByRole('button', { name: /Change.*Age/ }).click();
      await page.getByRole('textbox', { name: 'Age' }).fill('30');
      await submit(page, 'About you');
      await submit(page, 'Check your answers');
    });

    await test.step('the answers are sent once', async () => {
      await expect(page.getByRole('heading', { name: 'Welcome, member 1' })).toBeVisible();
      await page.reload();
      await expect(page.getByRole('heading', { name: 'Welcome, member 1' })).toBeVisible();
      expect(sent).toEqual([{ name: 'Kim', age: 30 }]);
    });

    await test.step("the backend's refusal leads to its field", async () => {
      const tab = await context.newPage();
      await tab.goto(url);
      await tab.getByLabel('Name').fill('Kim');
      await tab.getByLabel('Age').fill('30');
      await submit(tab, 'About you');
      await submit(tab, 'Check your answers');
      await tab.getByText('You are a member already.').click();
      await expect(tab.getByRole('textbox', { name: 'Name' })).toHaveValue('Kim');
    });
  } finally {
    server.closeAllConnections();
    server.close();
  }
});
