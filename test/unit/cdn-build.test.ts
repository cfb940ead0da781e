// The CDN build's plugins, on a made-up library of many lazy parts that share modules and import each other.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { cdnPlugins } from '../../scripts/cdn-plugin.js';

const root = mkdtempSync(join(tmpdir(), 'cdn-build-'));
after(() => rmSync(root, { recursive: true }));

async function library(name: string, files: Record<string, string>) {
  const folder = join(root, name);
  mkdirSync(folder);
  for (const [file, text] of Object.entries({ ...files, 'package.json': '{"type":"module"}' }))
    writeFileSync(join(folder, file), text);
  await build({
    root: folder,
    configFile: false,
    logLevel: 'silent',
    plugins: cdnPlugins,
    build: {
      minify: false,
      lib: { entry: { usecases: 'main.js' }, formats: ['es'] },
      rolldownOptions: {
        preserveEntrySignatures: 'allow-extension',
        output: { chunkFileNames: 'chunks/[name]-[hash].js' },
      },
    },
  });
  return join(folder, 'dist');
}

const NUMBERS = Array.from({ length: 30 }, (_, index) => index);
const files: Record<string, string> = {
  'state.js': 'export let count = 0; export const add = () => ++count; export class Fault extends Error {}',
  'main.js': `export * from './state.js'; export const parts = [${NUMBERS.map((n) => `() => import('./part${n}.js')`)}];`,
};
for (const n of NUMBERS) {
  if (n < 5)
    files[`shared${n}.js`] = `import { add } from './state.js'; export const shared = { id: add() };`;
  files[`part${n}.js`] = `import { count, Fault } from './state.js';
    export { shared } from './shared${n % 5}.js';
    ${n % 3 ? `import { depth as below } from './part${n - 1}.js';` : 'const below = 0;'}
    export const depth = [below + 1].at(0), fault = new Fault(), seen = () => count;`;
}
const dist = await library('many', files);
const open = (query: string) => import(`${pathToFileURL(join(dist, 'usecases.js'))}?${query}`);

test('each part runs once, on the copy that asked for it, whatever its URL', async () => {
  const copies = [await open('v=1'), await open('v=2')];
  for (const { parts, Fault } of copies) {
    const loaded = await Promise.all(parts.toReversed().map((load) => load()));
    loaded.reverse().forEach((part, n) => {
      assert.equal(part.depth, (n % 3) + 1);
      assert.equal(part.shared, loaded[n % 5].shared);
      assert.equal(part.seen(), 5);
      assert.ok(part.fault instanceof Fault);
    });
  }
  assert.deepEqual(Object.keys(copies[0]), ['Fault', 'add', 'count', 'parts']);
});

test('a part can be had once a chunk that it shares is back', async () => {
  const { parts } = await open('v=3');
  const fresh = await library('again', files);
  const again = await import(`${pathToFileURL(join(fresh, 'usecases.js'))}`);
  const chunk = join(
    fresh,
    'chunks',
    readdirSync(join(fresh, 'chunks')).find((name) => /^shared0/.test(name))!,
  );
  renameSync(chunk, `${chunk}.away`);
  await assert.rejects(again.parts[5](), /shared0.* could not be fetched/);
  renameSync(`${chunk}.away`, chunk);
  assert.equal((await again.parts[5]()).depth, (await parts[5]()).depth);
});
