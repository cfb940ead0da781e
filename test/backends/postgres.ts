import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { close, listen } from '../support/server.js';

const DEBIAN = '/usr/lib/postgresql';

/** Debian keeps the server's programs off the PATH. */
const program = (name: string) =>
  existsSync(DEBIAN) ? join(DEBIAN, String(Math.max(...readdirSync(DEBIAN).map(Number))), 'bin', name) : name;

/** PostgreSQL refuses to run as root. */
function account() {
  const id = (flag: string) => Number(execFileSync('id', [flag, 'postgres']));
  return process.getuid?.() === 0 ? { uid: id('-u'), gid: id('-g') } : undefined;
}

export async function freePort() {
  const probe = createServer();
  const { port } = new URL(await listen(probe));
  await close(probe);
  return port;
}

/** A new PostgreSQL with its default settings, in a temporary folder and on a free port of loopback. */
export async function startPostgres() {
  const folder = mkdtempSync(join(tmpdir(), 'usecases-postgres-'));
  const owner = account();
  if (owner) chownSync(folder, owner.uid, owner.gid);
  const options = { ...owner, cwd: folder };
  const flags = ['--username=postgres', '--auth=trust', '--encoding=UTF8', '--no-locale', '--no-sync'];
  execFileSync(program('initdb'), [...flags, folder], options);
  const port = await freePort();
  let server: ChildProcess | undefined;

  function start() {
    const args = ['-D', folder, '-h', '127.0.0.1', '-p', port, '-k', ''];
    const started = (server = spawn(program('postgres'), args, {
      ...options,
      stdio: ['ignore', 'ignore', 'pipe'],
    }));
    return new Promise<void>((resolve, reject) => {
      let log = '';
      started.on('exit', () => reject(new Error(`PostgreSQL did not start:\n${log}`)));
      started.stderr.on('data', function read(chunk) {
        if (!(log += chunk).includes('ready to accept connections')) return;
        started.stderr.off('data', read);
        resolve();
      });
    });
  }

  /** As in a crash: at once, and with no checkpoint. */
  async function stop() {
    if (server?.kill('SIGQUIT')) await once(server, 'exit');
    server = undefined;
  }

  await start();
  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    start,
    stop,
    async remove() {
      await stop();
      rmSync(folder, { recursive: true });
    },
  };
}

export type Postgres = Awaited<ReturnType<typeof startPostgres>>;
