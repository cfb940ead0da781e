import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { createServer, type RequestListener } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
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

/** In a process of its own, since a build sets NODE_ENV. */
function buildDemo(outDir: string) {
  const args = ['node_modules/vite/bin/vite.js', 'build', 'demo', '--emptyOutDir', '--outDir', outDir];
  return promisify(execFile)(process.execPath, args, { cwd: ROOT });
}

/** Runs the demo twice over one backend: as `npm start` does, and as a build, whose pages load far faster. */
export async function startDemo() {
  const folder = await mkdtemp(join(tmpdir(), 'usecases-demo-'));
  await Promise.all([buildDemo(join(folder, 'build')), copyEmptyDatabase(join(folder, 'pglite'))]);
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
  const built = createServer(serveBuild(join(folder, 'build'), vite.middlewares));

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
