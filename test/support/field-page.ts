import type { Page } from '@playwright/test';
import { POLICIES, type FieldSample } from './field-samples.js';
import { htmlPage, STRICT_CSP } from './journey.js';
import type { TestServer } from './server.js';

/** Opens a usecase under a strict CSP, with the backend that the samples call. */
export async function openFields(
  page: Page,
  server: TestServer,
  usecase: object,
  attributes = 'persist="session"',
) {
  server.headers['content-security-policy'] = STRICT_CSP;
  server.serve('/usecases', usecase);
  server.serve('/api/policies', POLICIES);
  server.serve('/api/uploads', { id: 'f1' });
  server.serve(
    '/',
    htmlPage(`<usecases-app src="/usecases" usecase-id="u" endpoints="/api/" ${attributes}></usecases-app>`),
  );
  await page.goto(server.url);
  await page.locator('.usecase-field').first().waitFor();
}

/** Answers the field that has the focus, by the keyboard alone. */
export async function answerByKeys(page: Page, { keys, file, field }: FieldSample) {
  const chooser = file && page.waitForEvent('filechooser');
  for (const step of keys) {
    const key = /^\{(\w+)\}$/.exec(step)?.[1];
    if (key && (field.source ?? field.searchable)) await page.locator('[role=option]').first().waitFor();
    await (key ? page.keyboard.press(key) : page.keyboard.type(step));
  }
  if (file) await (await chooser)!.setFiles(file);
  if (field.upload) await page.locator('[data-status=done]').waitFor();
}
