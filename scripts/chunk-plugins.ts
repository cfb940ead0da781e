// How the library is cut into files. A first screen takes one request, and so does each lazy part: more would
// cost round trips, and older browsers never ask again for a chunk that failed while another imported it.
import { createHash } from 'node:crypto';
import { basename, dirname } from 'node:path';
import type { Plugin } from 'vite';

const COPIED = ['fingerprint', 'held-secrets', 'humanize', 'read-snapshot', 'url'];
const COPYING_FOLDERS = ['history', 'review', 'storing'];

/** Gives some folders their own copies of the small modules that two lazy parts use. */
export const copyPerFolder: Plugin = {
  name: 'copy-per-folder',
  enforce: 'pre',
  async resolveId(source, importer) {
    const folder = basename(dirname(importer ?? ''));
    if (!COPYING_FOLDERS.includes(folder) || !COPIED.includes(basename(source, '.js'))) return;
    return `${(await this.resolve(source, importer))?.id}?${folder}`;
  },
};

/** `a as b` in an import or export list, as the members of an object. */
const asMembers = (list: string, reversed: boolean): string =>
  list.replace(/(\S+) as ([^\s,]+)/g, reversed ? '$2: $1' : '$1: $2');

/**
 * Has the lazy chunks take what they share with the entry from a global, named after this build. They cannot
 * import it: a page may load it as `usecases.js?v=2`, and the plain URL would then be a second copy.
 */
function shareThroughGlobal(): Plugin {
  const digests: string[] = [];
  return {
    name: 'share-through-global',
    transform: (code) => void digests.push(digestOf(code)),
    renderChunk(code, { isEntry, imports, fileName }) {
      const shared = `globalThis[Symbol.for("usecases-elements.${digestOf(digests.sort().join())}")]`;
      if (imports.length > 1)
        this.error(`${fileName} imports ${imports.join(' and ')}. Add what they share to COPIED.`);
      // Each statement is a line of its own, so the source map still holds.
      const changed = isEntry
        ? code.replace(/^export \{(.*)\};$/m, (_, list: string) => {
            // The bundler's own names have one or two letters.
            const open = list.split(',').filter((name) => !/ as \S\S? ?$/.test(name));
            return `${shared} ??= {${asMembers(list, true)}}; export {${open.join()}};`;
          })
        : code.replace(
            /^import \{(.*)\} from "\.\.\/usecases\.js";$/m,
            (_, list: string) => `const {${asMembers(list, false)}} = ${shared};`,
          );
      if (changed === code && (isEntry || imports.length))
        this.error(`${fileName} has no import or export of the expected form.`);
      return { code: changed, map: null };
    },
  };
}

const digestOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 8);

export const cdnPlugins = (): Plugin[] => [copyPerFolder, shareThroughGlobal()];
