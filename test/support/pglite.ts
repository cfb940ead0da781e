import { existsSync, readFileSync } from 'node:fs';
import { cp, mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';

const MODULES = join(import.meta.dirname, '../../node_modules');
const { version } = JSON.parse(readFileSync(join(MODULES, '@electric-sql/pglite/package.json'), 'utf8'));
const CACHE = join(MODULES, '.cache');
const EMPTY = join(CACHE, `pglite-${version}`);

/** PGlite takes seconds to make a database and a moment to open one, so an empty one is kept, and copied. */
export async function copyEmptyDatabase(folder: string) {
  if (!existsSync(EMPTY)) {
    await mkdir(CACHE, { recursive: true });
    const made = await mkdtemp(`${EMPTY}-`);
    await (await PGlite.create(made)).close();
    // Another worker may have been quicker.
    await rename(made, EMPTY).catch(() => rm(made, { recursive: true }));
  }
  await cp(EMPTY, folder, { recursive: true });
}
