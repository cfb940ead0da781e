// Bundles some exports of a module as a host would. Run directly, it writes createRun with its calls for size-limit.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type Rolldown } from 'vite';

export const CALLS = /\/run\/calls\//;

/**
 * @param part Matches the path of a lazy part that counts as loaded at once.
 * @returns The code that is loaded at once, and that of the chunks that are loaded when needed.
 */
export async function bundleAlone(
  names: string,
  from: string,
  root: string,
  part?: RegExp,
): Promise<{ eager: string; lazy: string }> {
  const entry = join(root, 'alone.js');
  const built = await build({
    root,
    configFile: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === entry ? id : undefined),
        load: (id) => (id === entry ? `export { ${names} } from ${JSON.stringify(from)};` : undefined),
      },
    ],
    build: {
      write: false,
      target: 'es2022',
      lib: { entry, formats: ['es'] },
      rolldownOptions: {
        output: {
          minify: true,
          comments: false,
          codeSplitting: { groups: [{ name: 'eager', tags: ['$initial'] }] },
        },
      },
    },
  });
  const chunks = (built as Rolldown.RolldownOutput[])
    .flatMap(({ output }) => output)
    .filter((file) => file.type === 'chunk');
  const parts = chunks.filter(
    ({ isDynamicEntry, moduleIds }) => isDynamicEntry && part?.test(moduleIds.at(-1) ?? ''),
  );
  if (part && !parts.length) throw new Error(`No lazy part of ${from} matches ${part}.`);
  const atOnce = new Set([...chunks.filter(({ isEntry }) => isEntry), ...parts]);
  for (const { imports } of atOnce)
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) atOnce.add(chunk);
  const codeOf = (eager: boolean): string =>
    chunks.flatMap((chunk) => (eager === atOnce.has(chunk) ? chunk.code : [])).join('\n');
  return { eager: codeOf(true), lazy: codeOf(false) };
}

if (process.argv[1] === import.meta.filename) {
  mkdirSync('test-results', { recursive: true });
  writeFileSync(
    'test-results/create-run.js',
    (await bundleAlone('createRun', './dist/core.js', process.cwd(), CALLS)).eager,
  );
}
