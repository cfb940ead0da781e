import minifyLiterals from '@lit-labs/rollup-plugin-minify-html-literals';
import { defaultClientConditions, defineConfig, type BuildEnvironmentOptions, type Plugin } from 'vite';
import { cdnPlugins } from './scripts/cdn-plugin.js';
import { languageFiles } from './scripts/languages-plugin.js';
import { keepPartsApart } from './scripts/npm-plugin.js';

/** Beside the main one. */
const ENTRIES = Object.fromEntries(
  ['core', 'workflow', 'workflow/jsx-runtime', 'scenarios', 'auth', 'plugins', 'authoring', 'inspector'].map(
    (name) => [name, `src/${name}.ts`],
  ),
);

const EXTERNAL = /^(lit|@lit\/context|@lit-labs\/ssr)($|\/)|^node:/;
const MINIFIED = { minify: true, comments: { legal: true, annotation: false } };

/** `vite build --mode <name>` makes one of these. `npm` comes first, since it empties dist. */
const BUILDS: Record<string, BuildEnvironmentOptions> = {
  npm: {
    lib: {
      entry: {
        index: 'src/index.ts',
        cli: 'src/cli.ts',
        server: 'src/server.ts',
        render: 'src/render.ts',
        ...ENTRIES,
      },
      formats: ['es'],
    },
    emptyOutDir: true,
    minify: false,
    rolldownOptions: {
      external: EXTERNAL,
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
    minify: 'terser',
    rolldownOptions: {
      preserveEntrySignatures: 'allow-extension',
      output: {
        ...MINIFIED,
        chunkFileNames: 'chunks/[name]-[hash].js',
        // Most of it runs at once, so V8 should compile it as it arrives, off the main thread.
        postBanner: ({ isEntry }) => (isEntry ? '//# allFunctionsCalledOnLoad' : ''),
      },
    },
  },
  'cdn-entries': {
    outDir: 'dist/cdn',
    lib: { entry: ENTRIES, formats: ['es'] },
    // Named apart from the main entry's chunks, which size-limit counts.
    rolldownOptions: { output: { ...MINIFIED, chunkFileNames: 'chunks/entries-[name]-[hash].js' } },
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

export default defineConfig(({ mode }) => ({
  plugins: [
    { ...minifyLiterals({ include: 'src/**/*.ts' }), enforce: 'pre' } as unknown as Plugin,
    (mode === 'cdn' || mode === 'iife') && languageFiles(mode),
    mode === 'cdn' && cdnPlugins,
    mode === 'npm' && keepPartsApart('src/index.ts', EXTERNAL),
  ],
  // The importer also runs in Node, so its parsers must not take the DOM for granted.
  resolve: { conditions: ['worker', ...defaultClientConditions] },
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
