// The builds' plugins, on a made-up library of many lazy parts that share modules and import each other.
import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { build, type Rolldown } from 'vite';
import { cdnPlugins } from '../../scripts/cdn-plugin.js';
import { keepPartsApart } from '../../scripts/npm-plugin.js';

const root = mkdtempSync(join(tmpdir(), 'build-plugins-'));
after(() => rmSync(root, { recursive: true }));
const write = (file: string, text: string) => writeFileSync(join(root, file), text);

const NUMBERS = Array.from({ length: 30 }, (_, index) => index);
write('package.json', '{ "type": "module", "sideEffects": false }');
write(
  'state.js',
  'export let count = 0; export const add = () => ++count; export class Fault extends Error {}',
);
write(
  'main.js',
  `export * from './state.js'; export const parts = [${NUMBERS.map((n) => `() => import('./part${n}.js')`)}];`,
);
write('helper.js', 'export const plusOne = (n) => n + 1;');
for (const n of NUMBERS) {
  if (n < 5)
    write(`shared${n}.js`, `import { add } from './state.js'; export const shared = new Set([add()]);`);
  write(
    `part${n}.js`,
    `import { plusOne } from './helper.js';
    import { count, Fault } from './state.js';
    export { shared } from './shared${n % 5}.js';
    ${n % 3 ? `import { depth as below } from './part${n - 1}.js';` : 'const below = () => 0;'}
    export const depth = () => plusOne(below()), fault = () => new Fault(), seen = () => count;`,
  );
}

async function bundle(entry: string, outDir: string, plugins: any[], output: object) {
  const [built] = (await build({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins,
    build: {
      outDir,
      minify: false,
      lib: { entry: { usecases: entry }, formats: ['es'] },
      rolldownOptions: { preserveEntrySignatures: 'allow-extension', output },
    },
  })) as Rolldown.RolldownOutput[];
  return built.output.filter((file) => file.type === 'chunk');
}

const forCdn = (outDir: string, entry = 'main.js') =>
  bundle(entry, outDir, cdnPlugins, { chunkFileNames: 'chunks/[name]-[hash].js' });
const open = (outDir: string, query = '') => import(pathToFileURL(join(root, outDir, 'usecases.js')) + query);

async function assertWhole({ parts, Fault }) {
  const loaded = await Promise.all(parts.toReversed().map((load) => load()));
  loaded.reverse().forEach((part, n) => {
    assert.deepEqual([part.depth(), part.seen()], [(n % 3) + 1, 5]);
    assert.equal(part.shared, loaded[n % 5].shared);
    assert.ok(part.fault() instanceof Fault);
  });
}

test('from a CDN, each module runs once, on the copy that asked for it, whatever its URL', async () => {
  await forCdn('cdn');
  const copies = [await open('cdn', '?v=1'), await open('cdn', '?v=2')];
  for (const copy of copies) await assertWhole(copy);
  assert.deepEqual(Object.keys(copies[0]), ['Fault', 'add', 'count', 'parts']);
});

test('from a CDN, a part can be had once a chunk that it shares is back', async () => {
  await forCdn('failing');
  const library = await open('failing');
  const chunks = join(root, 'failing/chunks');
  const chunk = join(
    chunks,
    readdirSync(chunks).find((name) => name.startsWith('shared0'))!,
  );
  renameSync(chunk, `${chunk}.away`);
  await assert.rejects(library.parts[5](), /shared0.* could not be fetched/);
  renameSync(`${chunk}.away`, chunk);
  await assertWhole(library);
});

test('a part that only another part can ask for fails the CDN build', async () => {
  write('outer.js', `export const load = () => import('./middle.js');`);
  write('middle.js', `export const load = () => import('./helper.js');`);
  await assert.rejects(forCdn('chain', 'outer.js'), /middle.* asks for .*helper/);
});

test("under a host's bundler, no part imports another chunk, and what must exist once does", async () => {
  write('host.js', `import * as library from './main.js'; globalThis.library = library;`);
  const apart = keepPartsApart(join(root, 'host.js'), /^node:/);
  await bundle('main.js', 'npm', [apart], { preserveModules: true, entryFileNames: '[name].js' });
  const chunks = await bundle('npm/usecases.js', 'host', [], {});
  assert.equal(chunks.length, NUMBERS.length + 1);
  assert.deepEqual(new Set(chunks.flatMap(({ imports }) => imports)), new Set(['usecases.js']));
  await assertWhole(await open('host'));
});
