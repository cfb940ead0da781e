import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { complaintsOf, serveBuild } from '../hosts/serve.js';
import { expect, htmlPage } from '../support/journey.js';
import { greet, readJson, run, test } from './consumer.js';

test('a Vite app runs a usecase', async ({ consumer, page, server, heard }) => {
  await consumer.npx('vite', 'build');
  serveBuild(server, join(consumer.folder, 'dist'), ['/']);
  const complaints = complaintsOf(page);
  await page.goto(server.url);
  await greet(page);
  expect(await heard('usecase-error')).toEqual([]);
  expect(complaints).toEqual([]);
});

test('everything in exports is there', ({ consumer: { manifest, library } }) => {
  const files = Object.values(manifest.exports).flatMap((target) =>
    typeof target === 'string' ? target : Object.values(target),
  );
  expect(files.filter((file) => !existsSync(join(library, file.replace('*', ''))))).toEqual([]);
});

test("every entry's declarations pass a type check of their own", async ({ consumer }) => {
  const imports = consumer.entries('types').map((entry) => `import type {} from '${entry}';`);
  writeFileSync(join(consumer.folder, 'entries.ts'), imports.join('\n'));
  expect(await consumer.npx('tsc')).toBe('');
});

test('every entry but the inspector imports in Node', async ({ consumer }) => {
  for (const entry of consumer.entries('default').filter((each) => !each.endsWith('/inspector'))) {
    const script = `console.log(String(Object.keys(await import('${entry}')).length))`;
    expect(
      Number(await run(consumer.folder, 'node', '--input-type=module', '-e', script)),
      entry,
    ).toBeGreaterThan(0);
  }
});

test('the server entry brings no driver, and says that it needs one', async ({ consumer }) => {
  for (const name of ['pg', '@electric-sql', '@hono']) {
    expect(existsSync(join(consumer.folder, 'node_modules', name)), name).toBe(false);
  }
  const script = `await (await import('usecases-elements/server')).createBackend({ user() {} })`;
  await expect(run(consumer.folder, 'node', '--input-type=module', '-e', script)).rejects.toThrow(
    'a Pool of pg',
  );
});

test('the render entry names the package that it needs, and with it serves a first screen', async ({
  consumer,
  page,
  server,
}) => {
  const { folder, library } = consumer;
  await expect(consumer.npx('usecases', 'render', 'greet.json')).rejects.toThrow('npm install @lit-labs/ssr');
  const version = readJson('package.json').devDependencies['@lit-labs/ssr'];
  await run(
    folder,
    'npm',
    'install',
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
    `@lit-labs/ssr@${version}`,
  );

  const script = `import usecase from './greet.json' with { type: 'json' };
    console.log(await (await import('usecases-elements/render')).renderFirstScreen(usecase))`;
  const markup = await run(folder, 'node', '--input-type=module', '-e', script);
  expect(await consumer.npx('usecases', 'render', 'greet.json')).toBe(markup);
  expect(markup).toContain('Who are you?');
  expect(existsSync(join(library, 'dist/cdn/usecases.css'))).toBe(true);

  serveBuild(server, join(library, 'dist/cdn'));
  server.serve('/greet', readJson(folder, 'greet.json'));
  const app = `<usecases-app src="/greet" usecase-id="greet" history>${markup}</usecases-app>`;
  server.serve('/', htmlPage(app, '<script type="module" src="/usecases.js"></script>'));
  await page.goto(server.url);
  await expect(page.locator('[data-served]')).toHaveCount(0);
  await greet(page);
});

test('the command accepts a good usecase, and names the fault of a bad one', async ({ consumer }) => {
  test.skip(!consumer.manifest.bin, 'The package has no command.');
  await consumer.npx('usecases', 'validate', 'greet.json');
  const bad = { ...readJson(consumer.folder, 'greet.json'), order: ['name', 'nowhere'] };
  writeFileSync(join(consumer.folder, 'bad.json'), JSON.stringify(bad));
  await expect(consumer.npx('usecases', 'validate', 'bad.json')).rejects.toThrow('nowhere');
});
