// Gives the CDN builds their languages. The bundler would name each file in the first download, with a hash of its
// own, and put them all into the classic script. Here they share one hash, so a list of their tags is enough.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { minify, transformWithOxc, type Plugin } from 'vite';

const FOLDER = 'src/tasks/messages';
const LIST = 'translations.ts';

/** Pages that have copied the classic script alone rely on these being inside it. */
const IN_CLASSIC_SCRIPT = ['ar', 'de', 'es', 'fr'];

async function compiled(file: string): Promise<string> {
  const { code } = await transformWithOxc(readFileSync(join(FOLDER, file), 'utf8'), file);
  return (await minify('language.js', code, { module: true })).code;
}

export async function languageFiles(build: 'cdn' | 'iife'): Promise<Plugin> {
  const files = readdirSync(FOLDER)
    .filter((file) => file !== LIST)
    .sort();
  const sources = await Promise.all(files.map(compiled));
  const languages = files.map((file) => file.replace(/\.ts$/, ''));
  const hash = createHash('sha256').update(sources.join()).digest('hex').slice(0, 8);
  const pathOf = (language: string): string => `chunks/language-${language}-${hash}.js`;

  const inside = build === 'iife' ? IN_CLASSIC_SCRIPT : [];
  const beside = languages.filter((language) => !inside.includes(language));
  const path = `\`./${pathOf('${language}')}\``;
  // A classic script from another origin cannot import by a relative path.
  const list = `
    import { importUrl } from '../../format/import-url.js';
    import { lazily } from '../../format/lazily.js';
    ${build === 'iife' ? 'const script = document.currentScript?.src;' : ''}
    export const TRANSLATIONS = { ${inside.map((language) => `${language}: lazily(() => import('./${language}.js'))`).join()} };
    for (const language of '${beside.join()}'.split(','))
      TRANSLATIONS[language] = lazily(() => importUrl(${build === 'iife' ? `new URL(${path}, script).href` : path}));`;

  return {
    name: 'language-files',
    load: (id) => (id.endsWith(`/${FOLDER}/${LIST}`) ? list : null),
    generateBundle() {
      languages.forEach((language, index) =>
        this.emitFile({ type: 'asset', fileName: pathOf(language), source: sources[index] as string }),
      );
    },
  };
}
