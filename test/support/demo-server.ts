import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, rename, rm } from 'node:fs/promises';
import { createServer, type RequestListener } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { copyEmptyDatabase } from './pglite.js';
import { close, listen, TYPES } from './server.js';

const ROOT = join(import.meta.dirname, '../..');
const BACKEND = /^\/(api|auth|cdn)\//;

const serveBuild =
  (folder: string, backend: RequestListener): RequestListener =>
  async (request, response) => {
    const { pathname } = new URL(request.url!, 'http://localhost');
    if (BACKEND.test(pathname)) return backend(request, response);
    const path = join(folder, pathname === '/' ? 'index.html' : pathname);
    const file = await readFile(path).catch(() => undefined);
    response.writeHead(file ? 200 : 404, { 'content-type': TYPES[extname(path)] ?? 'text/html' }).end(file);
  };

/**
 * Vite allows one build of a project at a time, so the first worker to come builds, and the others wait for it.
 * @param shared A folder that is empty as the tests begin.
 */
async function buildDemo(shared: string) {
  const [building, built] = ['demo-building', 'demo-built'].map((name) => join(shared, name));
  const claim = join(shared, 'demo-claimed');
  await mkdir(shared, { recursive: true });
  if (
    await mkdir(claim).then(
      () => true,
      () => false,
    )
  ) {
    // In a process of its own, since a build sets NODE_ENV.
    const args = ['node_modules/vite/bin/vite.js', 'build', 'demo', '--emptyOutDir', '--outDir', building];
    await promisify(execFile)(process.execPath, args, { cwd: ROOT });
    await rename(building, built);
  }
  while (!existsSync(built)) await sleep(100);
  return built;
}

/** Runs the demo twice over one backend: as `npm start` does, and as a build, whose pages load far faster. */
export async function startDemo(shared: string) {
  const folder = await mkdtemp(join(tmpdir(), 'usecases-demo-'));
  const [build] = await Promise.all([buildDemo(shared), copyEmptyDatabase(join(folder, 'pglite'))]);
  Object.assign(process.env, { DEMO_DATA: folder, DATABASE_URL: '' });
  const dev = createServer();
  const vite = await (
    await import('vite')
  ).createServer({
    configFile: join(ROOT, 'demo/vite.config.ts'),
    cacheDir: join(folder, 'cache'),
    logLevel: 'warn',
    // Nothing is watched, so a file that is saved meanwhile cannot reload a page in mid-test.
    server: { middlewareMode: true, ws: { server: dev }, watch: null },
  });
  dev.on('request', vite.middlewares);
  const built = createServer(serveBuild(build, vite.middlewares));

  return {
    devUrl: await listen(dev),
    url: await listen(built),
    async close() {
      await vite.close();
      await Promise.all([dev, built].map(close));
      await rm(folder, { recursive: true, force: true });
    },
  };
}

export type Demo = Awaited<ReturnType<typeof startDemo>>;
