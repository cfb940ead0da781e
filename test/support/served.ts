import type { Page } from '@playwright/test';
import type { RenderOptions } from '../../src/render.js';
import { renderFirstScreen } from './built-render.js';
import { delay } from './chunks.js';
import { POLICIES } from './field-samples.js';
import { expect, htmlPage, STRICT_CSP } from './journey.js';
import type { TestServer } from './server.js';

export interface Serving extends RenderOptions {
  attributes?: string;
  script?: string;
}

/** Opens a page with a first screen, and holds its script back. With `css: false` the page has a strict CSP. */
export async function openServed(page: Page, server: TestServer, usecase: any, serving: Serving = {}) {
  const {
    attributes = '',
    script = '<script type="module" src="/cdn/usecases.js"></script>',
    ...options
  } = serving;
  const markup = await renderFirstScreen(usecase, { endpoints: '/api/', url: server.url, ...options });
  const isStrict = options.css === false;
  if (isStrict) server.headers['content-security-policy'] = STRICT_CSP;
  server.serve('/usecases', usecase);
  server.serve('/api/policies', POLICIES);
  server.serve('/api/uploads', { id: 'f1' });
  server.serve(
    '/',
    htmlPage(
      `<usecases-app src="/usecases" usecase-id="u" endpoints="/api/" ${attributes}>${markup}</usecases-app>`,
      `${isStrict ? '<link rel="stylesheet" href="/cdn/usecases.css">' : ''}${script}`,
    ),
  );
  const release = await delay(page, server, ['/cdn/usecases.js']);
  await page.goto(server.url, { waitUntil: 'commit' });
  if (!script.includes('iife')) await page.locator('[data-served]').waitFor();
  return {
    release,
    /** Lets the script come, and waits for the app. */
    async takeOver() {
      release();
      await expect(page.locator('[data-served]')).toHaveCount(0);
    },
  };
}

/** Each element of the app that shows, with its attributes, its own text, its state and its place on the page. */
export const outline = (page: Page) =>
  page.locator('.usecase-app:visible').evaluate((panel) => {
    const id = panel.querySelector('.usecase-title')!.id;
    const serverOnly = /^(data-served|data-id|method|style|value|data-text)$/;
    return [panel, ...panel.querySelectorAll<any>(':not(style)')].map((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      const attributes = [...element.attributes].filter(({ name }) => !serverOnly.test(name));
      const texts = [...element.childNodes].filter(
        (node) => node.nodeType === 3 && element.type !== 'textarea',
      );
      return [
        element.localName,
        ...attributes.map(({ name, value }) => `${name}=${value.replaceAll(id, 'ID')}`).sort(),
        texts
          .map(({ data }) => data)
          .join('')
          .replace(/\s+/g, ' ')
          .trim(),
        JSON.stringify([element.value, element.checked, x, y, width, height]),
      ].join(' ');
    });
  });
