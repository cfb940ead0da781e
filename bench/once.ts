// Requests a second through `once`, over HTTP and on a real PostgreSQL, beside the same handler without it.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import pg from 'pg';
import { startPostgres } from '../test/backends/postgres.js';
import { race, rounded } from './measure.js';

const CLIENTS = 20;
const REQUESTS_EACH = 50;
const WARM_UPS = 3;
const ROUNDS = 9;

const agent = new Agent({ keepAlive: true });

/** Not by `fetch`, which would take more of the machine than the server does. */
async function pay(url: string): Promise<void> {
  const headers = { 'content-type': 'application/json', 'idempotency-key': crypto.randomUUID() };
  const sent = request(url, { method: 'POST', headers, agent }).end('{"cents":1250}');
  const [reply] = (await once(sent, 'response')) as [IncomingMessage];
  await once(reply.resume(), 'end');
  if (reply.statusCode !== 200) throw new Error(`${url} answered ${reply.statusCode}.`);
}

const load = (url: string) => () =>
  Promise.all(
    Array.from({ length: CLIENTS }, async () => {
      for (let sent = 0; sent < REQUESTS_EACH; sent++) await pay(url);
    }),
  );

export async function benchOnce(): Promise<object[]> {
  const postgres = await startPostgres();
  const db = new pg.Client(postgres.url);
  const server = fork(join(import.meta.dirname, 'once-server.ts'), [postgres.url]);
  try {
    const [url] = await once(server, 'message');
    await db.connect();
    await db.query('create table payments (id serial primary key, payer text, cents int)');
    const routes = ['once', 'transaction', 'bare'];
    const times = await race(
      Object.fromEntries(routes.map((route) => [route, load(`${url}/${route}`)])),
      ROUNDS,
      WARM_UPS,
    );
    const { rowCount } = await db.query('select from payments');
    const expected = routes.length * (ROUNDS + WARM_UPS) * CLIENTS * REQUESTS_EACH;
    if (rowCount !== expected) throw new Error(`${rowCount} payments were made, not ${expected}.`);
    return Object.entries(times).map(([handler, ms]) => ({
      handler,
      perSecond: rounded((CLIENTS * REQUESTS_EACH * 1000) / ms),
      shareThatOnceReaches: rounded(ms / times.once!),
    }));
  } finally {
    server.kill();
    agent.destroy();
    await db.end();
    await postgres.remove();
  }
}
