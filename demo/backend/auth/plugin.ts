import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Plugin } from 'vite';
import { HttpError } from '../http-error.js';
import { readBody } from '../read-body.js';
import { ENDPOINTS } from './endpoints.js';
import { startProvider, type Provider } from './provider.js';
import { realmOf } from './realm.js';

async function answer(request: IncomingMessage, response: ServerResponse, issuer: string): Promise<unknown> {
  const url = new URL(`http://${request.headers.host}${request.url}`);
  const route = `${request.method} ${url.pathname}`;
  const endpoint = ENDPOINTS[route];
  if (!endpoint) throw new HttpError(404, `There is no endpoint ${route} under /auth.`);
  const key = String(request.headers['idempotency-key'] || randomUUID());
  const body = request.method === 'GET' ? {} : await readBody(request.headers['content-type'] ?? '', request);
  return endpoint({ request, response, url, body, key, issuer, realm: await realmOf(request, response) });
}

/** Mounts the sign-in backend under /auth, and runs its OAuth provider for as long as the server. */
export function authPlugin(): Plugin {
  let provider: Provider | undefined;
  return {
    name: 'demo-auth',
    async configureServer(server) {
      const { issuer } = (provider = await startProvider());
      server.middlewares.use('/auth', (request, response, next) => {
        const reply = (status: number, body: unknown): void => {
          response.setHeader('cache-control', 'no-store');
          if (body instanceof URL) response.writeHead(303, { location: body.href }).end();
          else
            response
              .writeHead(status, { 'content-type': 'application/json' })
              .end(JSON.stringify(body ?? {}));
        };
        answer(request, response, issuer).then(
          (body) => reply(200, body),
          (thrown: unknown) =>
            thrown instanceof HttpError
              ? reply(thrown.status, { message: thrown.message, errors: thrown.errors })
              : next(thrown),
        );
      });
    },
    closeBundle: () => provider?.stop(),
  };
}
