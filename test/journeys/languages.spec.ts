import { languageFile, withhold } from '../support/chunks.js';
import { expect, htmlPage, test } from '../support/journey.js';

const usecase = { id: 'u', name: 'U', order: ['a'], taskInstances: { a: { type: 'Information' } } };

const SCRIPTS = {
  module: '<script type="module" src="/cdn/usecases.js"></script>',
  'classic script': '<script src="/cdn/usecases.iife.js"></script>',
};

const pageIn = (lang: string, script: string) =>
  htmlPage(
    `<usecases-app lang="${lang}" usecase-id="u"><script type="application/json">${JSON.stringify(usecase)}</script></usecases-app>`,
    script,
  );

for (const [name, script] of Object.entries(SCRIPTS)) {
  test(`the ${name} fetches the page's language, and no other`, async ({ page, server }) => {
    server.serve('/deep/page', pageIn('zh-TW', script));
    await page.goto(`${server.url}/deep/page`);
    await expect(page.locator('[type=submit]')).toHaveText('繼續');
    const fetched = server.requests.map(({ url }) => url).filter((url) => url.includes('language-'));
    expect(fetched).toEqual([languageFile('zh-Hant')]);
  });
}

test('the classic script alone still has German, and falls back to English for Japanese', async ({
  page,
  server,
}) => {
  withhold(server, ['de', 'ja'].map(languageFile));
  server.serve('/', pageIn('ja', SCRIPTS['classic script']));
  await page.goto(server.url);
  await expect(page.locator('[type=submit] [lang=en]')).toHaveText('Continue');
  await page.locator('usecases-app').evaluate((app) => app.setAttribute('lang', 'de'));
  await expect(page.locator('[type=submit]')).toHaveText('Weiter');
});
