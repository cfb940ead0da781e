import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { PGlite } from '@electric-sql/pglite';
import type { Pool } from 'pg';

/** Outside Vite's root, so that it is not watched. */
const DEFAULT_FOLDER = join(import.meta.dirname, '../../.demo-data');

export interface Database {
  db: Pool | PGlite;
  close(): Promise<void>;
}

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** PGlite takes no lock of its own, and two processes in one folder would corrupt it. */
async function takeLock(file: string): Promise<boolean> {
  const holder = Number(await readFile(file, 'utf8').catch(() => 0));
  // In a container, a restart gets the same id.
  if (holder === process.pid || !isRunning(holder)) await rm(file, { force: true });
  return writeFile(file, String(process.pid), { flag: 'wx' }).then(
    () => true,
    () => false,
  );
}

async function openPglite(folder: string): Promise<Database> {
  const { PGlite } = await import('@electric-sql/pglite');
  const lock = join(folder, 'lock');
  const files = join(folder, 'pglite');
  await mkdir(folder, { recursive: true });
  if (!(await takeLock(lock))) {
    console.warn(`Another demo holds ${lock}, so this one keeps its data in memory.`);
    const db = await PGlite.create();
    return { db, close: () => db.close() };
  }
  if (!existsSync(files)) {
    // Made aside, so that Ctrl+C in these few seconds leaves no half of a database.
    const unfinished = join(folder, 'unfinished');
    await rm(unfinished, { recursive: true, force: true });
    await (await PGlite.create(unfinished)).close();
    await rename(unfinished, files);
  }
  const db = await PGlite.create(files);
  return { db, close: () => db.close().then(() => rm(lock)) };
}

/** The PostgreSQL at `DATABASE_URL`, or else PGlite in the folder `DEMO_DATA`. */
export async function openDatabase({ DATABASE_URL, DEMO_DATA }: NodeJS.ProcessEnv): Promise<Database> {
  if (!DATABASE_URL) return openPglite(DEMO_DATA || DEFAULT_FOLDER);
  const { Pool } = await import('pg');
  const db = new Pool({ connectionString: DATABASE_URL, connectionTimeoutMillis: 5_000 });
  return { db, close: () => db.end() };
}
