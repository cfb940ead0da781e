import { test as base, expect, type Page } from '@playwright/test';
import { startServer, type TestServer } from './server.js';

export const STRICT_CSP = "default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html";

const RECORDER = `
  window.heard = [];
  for (const type of ['usecase-start', 'usecase-move', 'usecase-end', 'usecase-error']) {
    addEventListener(type, ({ detail }) => heard.push({ type, ...JSON.parse(JSON.stringify(detail)) }));
  }
  addEventListener('securitypolicyviolation', (event) => {
    reportError(new Error('CSP violation: ' + event.violatedDirective + ' ' + event.blockedURI));
  });`;

export const htmlPage = (body: string, head = '<script type="module" src="/cdn/usecases.js"></script>') =>
  `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
  <title>Test</title>${head}<body><main><h1>Host page</h1>${body}</main></body></html>`;

/** Every journey has a server of its own, and fails on an uncaught exception or a CSP violation. */
export const test = base.extend<{ server: TestServer; heard: (type: string) => Promise<any[]> }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  server: async ({}, use) => {
    const server = await startServer();
    await use(server);
    await server.close();
  },
  context: async ({ context }, use) => {
    const uncaught: string[] = [];
    context.on('weberror', (failure) => uncaught.push(failure.error().message));
    // Playwright catches file choosers only a moment after the first listener is added, and a key press can overtake that.
    context.on('page', (page) => page.on('filechooser', () => {}));
    await context.addInitScript(RECORDER);
    await use(context);
    expect(uncaught).toEqual([]);
  },
  heard: ({ page }, use) =>
    use((type) =>
      page.evaluate((wanted) => (window as any).heard.filter((event) => event.type === wanted), type),
    ),
});

/** Waits for the page's first `usecase-end`, which may come after the last screen, and gives its detail. */
export async function ending(page: Page) {
  const find = () => page.evaluate<any>(`heard.find(({ type }) => type === 'usecase-end')`);
  await expect.poll(find).toBeDefined();
  return find();
}

export { expect };
