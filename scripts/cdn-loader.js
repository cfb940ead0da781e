/**
 * Runs the ES CDN build, whose files are each a function of `exports` and `require`. Its text goes into
 * `usecases.js`, so it may use nothing outside itself. See `cdn-plugin.ts`.
 *
 * @typedef {(exports: object, require: (path: string) => unknown) => void} Chunk
 * @param {Chunk} entry
 * @param {Record<string, string[]>} needs For each lazy part, the other chunks that it cannot run without.
 * @param {(path: string) => Promise<{ default: Chunk }>} importFile
 * @returns {unknown} The entry's exports.
 */
export function runEntry(entry, needs, importFile) {
  const chunks = new Map([['usecases.js', entry]]);
  /** @type {Map<string, Promise<unknown>>} */
  const requests = new Map();
  /** @type {Map<string, number>} */
  const failures = new Map();
  /** @type {Map<string, object>} */
  const modules = new Map();

  /** @param {string} name */
  function fetchChunk(name) {
    // A browser may remember a failed import for the life of the page, so each new try has a URL of its own.
    const failed = failures.get(name) ?? 0;
    const request =
      requests.get(name) ??
      importFile(`./chunks/${name}${failed ? `?retry=${failed}` : ''}`).then(
        (file) => chunks.set(name, file.default),
        (/** @type {Error} */ cause) => {
          requests.delete(name);
          failures.set(name, failed + 1);
          throw new Error(`${name} could not be fetched.`, { cause });
        },
      );
    requests.set(name, request);
    return request;
  }

  /** @param {string} name */
  function run(name) {
    if (!modules.has(name)) {
      const exports = {};
      modules.set(name, exports);
      try {
        chunks.get(name)?.(exports, link);
      } catch (thrown) {
        modules.delete(name);
        throw thrown;
      }
    }
    return modules.get(name);
  }

  /**
   * Only what was an `import()` in the source can find a chunk missing, and that waits for a promise.
   * @param {string} path
   */
  function link(path) {
    const name = path.slice(path.lastIndexOf('/') + 1);
    const missing = [name, ...(needs[name] ?? [])].filter((each) => !chunks.has(each));
    return missing.length ? Promise.all(missing.map(fetchChunk)).then(() => run(name)) : run(name);
  }

  return run('usecases.js');
}
