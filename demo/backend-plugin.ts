import { readFile } from 'node:fs/promises';
import type { RequestListener } from 'node:http';
import { join } from 'node:path';
import type { Connect, Plugin, ViteDevServer } from 'vite';
import { openDatabase, type Database } from './backend/database.js';

const CDN = join(import.meta.dirname, '../dist/cdn');

/** Serves the built files byte for byte, as a CDN would. */
const serveCdn: Connect.NextHandleFunction = async (request, response) => {
  const [, name, map] = /^\/([\w.-]+\.js(\.map)?)(?:\?|$)/.exec(request.url ?? '') ?? [];
  const file = name && (await readFile(join(CDN, name)).catch(() => undefined));
  if (!file) return void response.writeHead(404).end('No such file in dist/cdn. Run "npm run build".');
  const type = map ? 'application/json' : 'text/javascript';
  response
    .writeHead(200, { 'content-type': `${type}; charset=utf-8`, 'cache-control': 'no-cache' })
    .end(file);
};

type BackendModule = typeof import('./backend/index.js');

/** Mounts the backend under /api, and the CDN build under /cdn. */
export function backendPlugin(): Plugin {
  const env = { ...process.env };
  let database: Promise<Database> | undefined;
  let current: { module: BackendModule; api: Promise<RequestListener> } | undefined;

  async function loadApi(server: ViteDevServer): Promise<RequestListener> {
    // At the first request, since on a restart Vite makes the new server before it closes the old.
    database ??= openDatabase(env);
    // Loaded through Vite, so that the aliases hold in the backend too, and an edit needs no restart.
    const [{ db }, loaded] = await Promise.all([database, server.ssrLoadModule('/backend/index.ts')]);
    const module = loaded as BackendModule;
    if (current?.module !== module) current = { module, api: module.createApi(db) };
    return current.api.catch((failure: unknown) => {
      // The database may be up by the next request.
      current = undefined;
      throw failure;
    });
  }

  return {
    name: 'demo-backend',
    configureServer(server) {
      server.middlewares.use('/cdn', serveCdn);
      server.middlewares.use('/api', (request, response, next) => {
        loadApi(server).then((api) => api(request, response), next);
      });
    },
    async closeBundle() {
      const closing = database;
      database = undefined;
      await (await closing)?.close();
    },
  };
}
