// Writes dist/cdn/usecases.css: the theme and every sheet that a lazy part adds to it, for a page that a server renders.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transform } from 'esbuild';
import { CSSResult } from 'lit';
import { theme } from '../src/tasks/theme/theme.js';

const sheets = new Set([theme]);
for (const folder of ['src/tasks', 'src/elements/app']) {
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
    const file = join(folder, name);
    if (!name.endsWith('.ts') || !readFileSync(file, 'utf8').includes('css`')) continue;
    const exported = Object.values<{ style?: unknown } | undefined>(await import(pathToFileURL(file).href));
    const found = exported.flatMap((each) => [each, each?.style]).filter((each) => each instanceof CSSResult);
    if (!found.length)
      throw new Error(`${file} has CSS, but exports neither it nor a view with it as its style.`);
    for (const { cssText } of found) if (!theme.includes(cssText)) sheets.add(cssText);
  }
}
// Only the spaces go, so that the rules are those that the app adopts.
const { code } = await transform([...sheets].join(''), { loader: 'css', minifyWhitespace: true });
writeFileSync('dist/cdn/usecases.css', code);
