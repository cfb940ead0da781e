import { basename, dirname, resolve } from 'node:path';
import minifyLiterals from '@lit-labs/rollup-plugin-minify-html-literals';
import { defineConfig, type BuildEnvironmentOptions, type Plugin } from 'vite';

/** Beside the main one. */
const ENTRIES = Object.fromEntries(
  ['core', 'workflow', 'workflow/jsx-runtime', 'scenarios', 'auth', 'plugins', 'authoring', 'inspector'].map(
    (name) => [name, `src/${name}.ts`],
  ),
);

const MINIFIED = { minify: true, comments: { legal: true, annotation: false } };
const CDN_CHUNKS = { ...MINIFIED, chunkFileNames: 'chunks/[name]-[hash].js' };

/** `vite build --mode <name>` makes one of these. `npm` comes first, since it empties dist. */
const BUILDS: Record<string, BuildEnvironmentOptions> = {
  npm: {
    lib: { entry: { index: 'src/index.ts', cli: 'src/cli.ts', ...ENTRIES }, formats: ['es'] },
    emptyOutDir: true,
    minify: false,
    rolldownOptions: {
      external: /^(lit|@lit\/context)($|\/)|^node:/,
      output: {
        // A file for each module lets the host's bundler leave out what is not used.
        preserveModules: true,
        preserveModulesRoot: 'src',
        entryFileNames: ({ name }) => `${name.replace(/.*node_modules\//, 'vendor/')}.js`,
      },
    },
  },
  // On its own, so that all that a first screen needs is one chunk, which compresses best.
  cdn: {
    outDir: 'dist/cdn',
    lib: { entry: { usecases: 'src/cdn.ts' }, formats: ['es'] },
    // Terser ahead of the bundler's own minifier saves another 1%.
    minify: 'terser',
    rolldownOptions: {
      output: {
        ...CDN_CHUNKS,
        sanitizeFileName: (name) => name.replace(/[\0?]/g, ''),
        codeSplitting: { groups: [{ name: 'first-screen', tags: ['$initial'] }] },
        // Most of it runs at once, so V8 should compile it as it arrives, off the main thread.
        postBanner: ({ name }) => (name === 'first-screen' ? '//# allFunctionsCalledOnLoad' : ''),
      },
    },
  },
  'cdn-entries': {
    outDir: 'dist/cdn',
    lib: { entry: ENTRIES, formats: ['es'] },
    rolldownOptions: { output: CDN_CHUNKS },
  },
  iife: {
    outDir: 'dist/cdn',
    lib: {
      entry: 'src/cdn-iife.ts',
      formats: ['iife'],
      name: 'Usecases',
      fileName: () => 'usecases.iife.js',
    },
    rolldownOptions: { output: MINIFIED },
  },
};

const COPIED = [
  'accepted-types',
  'check-messages',
  'fingerprint',
  'held-secrets',
  'humanize',
  'read-snapshot',
  'url',
  'value-text',
];
const COPYING_FOLDERS = ['form', 'history', 'review', 'storing'];

/**
 * Gives these folders their own copies of the small modules that two lazy parts use. A chunk of their own would cost a
 * second round trip, and older browsers never ask again for such a chunk once it has failed.
 */
const copyPerFolder: Plugin = {
  name: 'copy-per-folder',
  enforce: 'pre',
  async resolveId(source, importer) {
    const folder = basename(dirname(importer ?? ''));
    if (!COPYING_FOLDERS.includes(folder) || !COPIED.includes(basename(source, '.js'))) return;
    return `${(await this.resolve(source, importer))?.id}?${folder}`;
  },
};

/** Calls and replay build on the moves, so they come in the same chunk, for the same two reasons. */
const ANSWERING = ['elements/answering', 'run/calls/calls', 'run/recall'].map((path) =>
  resolve(`src/${path}.ts`),
);
const oneAnsweringChunk: Plugin = {
  name: 'one-answering-chunk',
  enforce: 'pre',
  async resolveId(source, importer) {
    if (importer === '\0answering') return;
    return ANSWERING.includes((await this.resolve(source, importer))?.id ?? '') ? '\0answering' : undefined;
  },
  load: (id) =>
    id === '\0answering'
      ? ANSWERING.map((path) => `export * from ${JSON.stringify(path)};`).join('')
      : undefined,
};

export default defineConfig(({ mode }) => ({
  plugins: [
    { ...minifyLiterals({ include: 'src/**/*.ts' }), enforce: 'pre' } as unknown as Plugin,
    mode === 'cdn' && [copyPerFolder, oneAnsweringChunk],
  ],
  logLevel: 'warn',
  build: {
    target: 'es2022',
    sourcemap: true,
    emptyOutDir: false,
    license: { fileName: `licenses/${mode}.md` },
    ...BUILDS[mode],
    // The tools import directly what a run loads lazily.
    rolldownOptions: {
      checks: { bundlerTimings: false, ineffectiveDynamicImport: mode === 'cdn' },
      ...BUILDS[mode]?.rolldownOptions,
    },
  },
}));
