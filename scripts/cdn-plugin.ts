// Makes the ES CDN build. Its chunks cannot be linked by `import` statements, since those fix the URLs:
// - a page may load `usecases.js?v=2`, and the plain URL would then be a second copy;
// - a chunk that another imports is asked for only once that one has come, and after a failure, never again.
// So the bundler writes CommonJS, each file is wrapped whole in a function, and `cdn-loader.js` links them.
import { basename } from 'node:path';
import { minify, type Plugin, type Rolldown } from 'vite';
import { runEntry } from './cdn-loader.js';

type Chunks = Record<string, Rolldown.RenderedChunk>;

/** The lazy chunks that a chunk imports, directly or not. */
function importsOf(chunk: Rolldown.RenderedChunk, chunks: Chunks): string[] {
  const found = new Set(chunk.imports);
  for (const file of found) for (const next of chunks[file]?.imports ?? []) found.add(next);
  return [...found].filter((file) => !chunks[file]?.isEntry).map((file) => basename(file));
}

/** The entry's chunk also exports what the lazy ones use of it. */
function publicExports(entry: Rolldown.RenderedChunk, context: Rolldown.PluginContext): string[] {
  const id = entry.facadeModuleId as string;
  // A module's own list says only `*` for what it passes on from another.
  const modules = [id, ...(context.getModuleInfo(id)?.importedIds ?? [])];
  const declared = modules.flatMap((each) => context.getModuleInfo(each)?.exports ?? []);
  return entry.exports.filter((name) => declared.includes(name));
}

/** The source of `usecases.js`. No line of the bundler's code moves, so the source map still holds. */
function entryFile(wrapped: string, exports: string[], chunks: Chunks): string {
  const needs = Object.values(chunks)
    .filter(({ isEntry }) => !isEntry)
    .map((chunk) => [basename(chunk.fileName), importsOf(chunk, chunks)] as const)
    .filter(([, files]) => files.length);
  return `export const { ${exports.join()} } = runEntry((${wrapped}), ${JSON.stringify(Object.fromEntries(needs))}, nativeImport);
    function nativeImport(url) { return import(url); }
    ${runEntry}`;
}

export const cdnPlugins: Plugin[] = [
  {
    name: 'cdn-wrap',
    outputOptions: (options) => ({
      ...options,
      format: 'cjs',
      dynamicImportInCjs: false,
      esModule: false,
      generatedCode: { symbols: false },
      minifyInternalExports: true,
      // It would read the wrapped files as CommonJS.
      minify: false,
    }),
    // The bundler turns every `import()` into a `require`, which suits only its own chunks.
    load: (id) => (id.endsWith('/format/import-url.ts') ? 'export const importUrl = nativeImport;' : null),
    renderChunk(code, chunk, _, { chunks }) {
      const known = Object.values(chunks).find(({ isEntry }) => isEntry)?.dynamicImports;
      const chained = chunk.dynamicImports.find((file) => file !== chunk.fileName && !known?.includes(file));
      if (chained)
        this.error(
          `${chunk.facadeModuleId ?? chunk.name} asks for ${chained}, which takes a second round trip. Declare that part in the first download, or import it statically.`,
        );

      const wrapped = `function (exports, require) {${code}\n}`;
      return {
        code: chunk.isEntry
          ? entryFile(wrapped, publicExports(chunk, this), chunks)
          : `export default ${wrapped}`,
        map: null,
      };
    },
  },
  {
    name: 'cdn-minify',
    // After Terser, it saves another 1%.
    renderChunk: {
      order: 'post',
      handler: (code, { fileName }) =>
        minify(fileName, code, {
          module: true,
          sourcemap: true,
          compress: { target: 'es2022' },
          codegen: { legalComments: 'eof' },
        }),
    },
  },
];
