// `npx tsx test/field-pictures.ts` takes the manual's picture of each type of field, from the CDN build.
// With a folder as its argument, it writes sheets there instead, to check the look by: all the types, empty, refused
// and answered, in light, dark, right-to-left, 320 px and print.
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { leanChromium } from './support/browser.js';
import { answerByKeys, openFields } from './support/field-page.js';
import { FIELD_SAMPLES, usecaseFor } from './support/field-samples.js';
import { startServer } from './support/server.js';

const PICTURES = join(import.meta.dirname, '../docs/images/fields');
const NOTE = { type: 'note', tone: 'info', text: 'Keep your receipts until the claim is **settled**.' };
const MARGIN = 8;

const [sheets] = process.argv.slice(2);
const server = await startServer();
const browser = await chromium.launch(await leanChromium());

async function openAll(page: Page, attributes: string, names = Object.keys(FIELD_SAMPLES)): Promise<void> {
  const usecase = usecaseFor({});
  const fields = names.map((name) => ({ name, required: true, ...FIELD_SAMPLES[name].field }));
  usecase.taskInstances.form.slots.fields = [...fields, { name: 'note', required: false, ...NOTE }];
  await openFields(page, server, usecase, attributes);
  await page.locator('.usecase-note strong').waitFor();
}

const fieldOf = (page: Page, name: string) => page.locator(`[data-field="${name}"]`);

async function answer(page: Page, name: string, steps?: number): Promise<void> {
  const sample = FIELD_SAMPLES[name];
  await fieldOf(page, name).locator('input, select, textarea, button').first().focus();
  await answerByKeys(page, { ...sample, keys: sample.keys.slice(0, steps) });
}

const blur = (page: Page) => page.evaluate('document.activeElement.blur()');

async function takePictures(): Promise<void> {
  const page = await browser.newPage({ viewport: { width: 480, height: 900 }, colorScheme: 'light' });
  async function shoot(name: string, ...selectors: string[]): Promise<void> {
    const boxes = await Promise.all(selectors.map((selector) => page.locator(selector).boundingBox()));
    const [{ x, y, width }, last] = [boxes[0]!, boxes.at(-1)!];
    const clip = {
      x: x - MARGIN,
      y: y - MARGIN,
      width: width + 2 * MARGIN,
      height: last.y + last.height - y + 2 * MARGIN,
    };
    await page.screenshot({ path: join(PICTURES, `${name}.png`), clip });
  }

  for (const [name, { field }] of Object.entries(FIELD_SAMPLES)) {
    await openAll(page, '', [name]);
    if (field.source ?? field.searchable) {
      // With its list open.
      await page.getByRole('combobox').pressSequentially(field.source ? 'ho' : 'new');
      await page.getByRole('option').first().waitFor();
      await page.keyboard.press('ArrowDown');
      await page
        .locator('.usecase-tone, .usecase-actions')
        .evaluateAll((all) => all.forEach((each) => (each.style.visibility = 'hidden')));
      await shoot(name, `[data-field="${name}"]`, '[role=listbox]');
      continue;
    }
    await answer(page, name);
    await blur(page);
    await shoot(name, `[data-field="${name}"]`);
  }
  await shoot('note', '.usecase-tone');
}

async function takeSheets(folder: string): Promise<void> {
  const looks = { light: 760, dark: 760, rtl: 760, narrow: 320, print: 760 };
  for (const [look, width] of Object.entries(looks)) {
    const page = await browser.newPage({
      viewport: { width, height: 900 },
      colorScheme: look === 'dark' ? 'dark' : 'light',
    });
    const shoot = async (state: string): Promise<void> => {
      await page.emulateMedia({ media: look === 'print' ? 'print' : 'screen' });
      await page.locator('form').screenshot({ path: join(folder, `${look}-${state}.png`) });
      await page.emulateMedia({ media: 'screen' });
    };
    await openAll(page, look === 'rtl' ? 'lang="ar" dir="rtl"' : '');
    await shoot('empty');
    await page.locator('[type=submit]').click();
    await page.getByRole('alert').waitFor();
    await shoot('refused');
    // No English word is in an Arabic list of countries.
    for (const name of Object.keys(FIELD_SAMPLES))
      await answer(page, name, look === 'rtl' && name === 'select-searchable' ? 1 : undefined);
    await blur(page);
    await shoot('answered');
    await page.close();
  }
}

try {
  await mkdir(sheets ?? PICTURES, { recursive: true });
  await (sheets ? takeSheets(sheets) : takePictures());
} finally {
  await browser.close();
  await server.close();
}
