import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { complaintsOf, serveBuild } from '../hosts/serve.js';
import { expect, htmlPage } from '../support/journey.js';
import { startServer } from '../support/server.js';
import { greet, readJson, run, test } from './consumer.js';

test('publint finds nothing', async ({ consumer }) => {
  expect(await run('.', 'npx', '--no', '--', 'publint', '--strict', consumer.source)).toContain('All good');
});

test('the types resolve for ES modules', async ({ consumer }) => {
  const report = await run('.', 'npx', '--no', '--', 'attw', '--profile', 'esm-only', consumer.source);
  for (const entry of consumer.entries('types')) expect(report).toContain(`"${entry}"`);
});

test("the editor's data has the elements, with their attributes' values", ({ consumer }) => {
  const { tags } = readJson(consumer.library, 'dist/html-custom-data.json');
  expect(tags.find(({ name }) => name === 'usecases-app').attributes).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ name: 'persist', values: [{ name: 'session' }, { name: 'local' }] }),
      expect.objectContaining({ name: 'history', valueSet: 'v' }),
    ]),
  );
});

for (const host of ['react', 'vue']) {
  test(`a page that ${host} renders on the server hydrates, and runs a usecase`, async ({
    consumer,
    page,
    server,
  }) => {
    const markup = await run(consumer.folder, 'node', `${host}/server.js`);
    expect(markup).toContain('<usecases-app usecase-id="greet"');
    // A host that gave up on hydrating would make a new element.
    const scripts = `<script>window.served = document.querySelector('usecases-app')</script><script type="module" src="/client.js"></script>`;
    writeFileSync(
      join(consumer.folder, host, 'index.html'),
      htmlPage(`<div id="root">${markup}</div>${scripts}`, ''),
    );
    await consumer.npx('vite', 'build', host);
    serveBuild(server, join(consumer.folder, host, 'dist'), ['/']);
    const complaints = complaintsOf(page);
    await page.goto(server.url);
    await greet(page);
    await expect(page.locator('output')).toHaveText('completed');
    expect(await page.evaluate('served.isConnected')).toBe(true);
    expect(complaints).toEqual([]);
  });
}

test('the ES build for a CDN works from another origin, lazy chunks included', async ({
  consumer,
  page,
  server,
  heard,
}) => {
  const cdn = await startServer();
  try {
    cdn.headers['access-control-allow-origin'] = '*';
    serveBuild(cdn, join(consumer.library, 'dist/cdn'));
    const app = '<usecases-app src="/greet" usecase-id="greet" persist="session" history></usecases-app>';
    server.serve('/', htmlPage(app, `<script type="module" src="${cdn.url}/usecases.js"></script>`));
    server.serve('/greet', readJson(consumer.folder, 'greet.json'));
    await page.goto(server.url);
    await greet(page);
    expect(await heard('usecase-error')).toEqual([]);
    expect(cdn.requests.map(({ url }) => url)).toContainEqual(
      expect.stringMatching(/^\/chunks\/render-tokens/),
    );
    expect(server.requests.filter(({ url }) => url.endsWith('.js'))).toEqual([]);

    for (const entry of consumer.entries('default')) {
      const [, name] = /^usecases-elements\/([^/]+)$/.exec(entry) ?? [];
      if (name && !['server', 'render'].includes(name))
        await page.evaluate(`import('${cdn.url}/${name}.js').then(Object.keys)`);
    }
    const declared = readJson(consumer.library, 'custom-elements.json').modules.flatMap(
      ({ declarations }) => declarations,
    );
    const tags: string[] = declared.flatMap(({ tagName }) => tagName ?? []);
    expect(await page.evaluate((all) => all.filter((tag) => customElements.get(tag)), tags)).toEqual(tags);
  } finally {
    await cdn.close();
  }
});
