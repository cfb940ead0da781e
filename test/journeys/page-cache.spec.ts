import type { Page } from '@playwright/test';
import { leanChromium } from '../support/browser.js';
import { expect } from '../support/journey.js';
import { go } from '../support/navigate.js';
import { test } from '../support/redirect.js';
import { answer, isAt, sees, SENDING, sent, serveApp } from '../support/resume.js';

// Playwright turns the back/forward cache off, and Chromium's headless shell has none unless it is asked to.
const { args, ...chromium } = await leanChromium();
test.use({
  launchOptions: {
    ...chromium,
    args: [...args, '--enable-bfcache'],
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
  },
});

/** Drives a page without locators, which lose track of one that comes out of the cache, and counts how often it does. */
async function watch(page: Page) {
  await page.evaluate(
    `window.restored = 0; addEventListener('pageshow', (event) => (restored += event.persisted))`,
  );
  const devtools = await page.context().newCDPSession(page);
  const evaluate = (expression: string) =>
    devtools
      .send('Runtime.evaluate', { expression, returnByValue: true, awaitPromise: true, userGesture: true })
      .then(
        ({ result }) => result.value,
        () => undefined,
      );
  const view = `Promise.resolve(window.app?.settle()).then(() =>
    [document.querySelector('h2')?.textContent, window.restored, !!document.querySelector('[data-loading]')])`;
  const shows = (heading: string, restored: number | null = null) =>
    expect.poll(() => evaluate(view)).toEqual([heading, restored, false]);
  return { evaluate, shows };
}

test('a cached Redirect has usable controls, does not leave again, and catches up', async ({
  page,
  bank,
  serveTrip,
}) => {
  await page.goto(serveTrip('usecase-id="u" persist="local" history'));
  const { evaluate, shows } = await watch(page);
  await answer(page, 'a');
  await sees(page, 'bank');
  await go(page, -1);
  await shows('pay', 1);
  expect(sent(bank, '/pay')).toHaveLength(1);

  await evaluate(`document.querySelector('[type=submit]').click()`);
  await shows('bank');
  await evaluate(`document.querySelector('a').click()`);
  await shows('b');
  await evaluate('history.go(-2)');
  await shows('b', 2);
  expect(sent(bank, '/pay')).toHaveLength(2);
});

test('Forward stays on a cached page that Back has left past its sealed steps', async ({ page, server }) => {
  const url = serveApp(server, 'usecase-id="u" history', { usecases: SENDING });
  await page.goto(`${server.url}/before`);
  await page.goto(url);
  const { evaluate, shows } = await watch(page);
  await answer(page, 'a', 'b');
  await isAt(page, 'c', 2);
  await go(page, -1);
  await shows('before');
  await evaluate('history.forward()');
  await shows('c', 1);
  expect([await evaluate('location.search'), sent(server).length]).toEqual(['?usecase=u.2.c', 1]);
});
