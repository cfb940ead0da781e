// The server that bench/once.ts measures, in a process of its own.
import { createServer } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import pg from 'pg';
import { createBackend, type Sql } from '../src/server.js';
import { listen } from '../test/support/server.js';

const db = new pg.Pool({ connectionString: process.argv[2] });
const backend = await createBackend({ db, user: () => 'kim' });

async function pay(request: Request, { sql, user }: { sql: Sql; user: string }): Promise<Response> {
  const { cents } = await request.json();
  const [receipt] = await sql('insert into payments (payer, cents) values ($1, $2) returning id', [
    user,
    cents,
  ]);
  return Response.json(receipt);
}

const sqlOn =
  (connection: pg.Pool | pg.PoolClient): Sql =>
  async (text, params) =>
    (await connection.query(text, params)).rows;

const routes: Record<string, (request: Request) => Promise<Response>> = {
  '/once': backend.once(pay),
  '/bare': (request) => pay(request, { sql: sqlOn(db), user: 'kim' }),
  async '/transaction'(request) {
    const client = await db.connect();
    try {
      await client.query('begin');
      const reply = await pay(request, { sql: sqlOn(client), user: 'kim' });
      await client.query('commit');
      return reply;
    } finally {
      client.release();
    }
  },
};

const server = createServer(getRequestListener((request, { incoming }) => routes[incoming.url!]!(request)));
process.on('disconnect', () => process.exit());
process.send!(await listen(server));
