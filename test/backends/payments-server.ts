// One of the two server processes of payments.spec.ts.
import { createServer } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import pg from 'pg';
import { createBackend } from '../../src/server.js';
import { listen } from '../support/server.js';

const backend = await createBackend({
  db: new pg.Pool({ connectionString: process.argv[2] }),
  user: ({ headers }) => headers.get('x-user'),
  timeoutMs: Number(process.argv[3]),
  onError: (error) => console.error(`A payments server says: ${error}`),
});

/** Lets the test end this process at the point that it has asked for. */
async function stallIfAsked({ headers }: Request, point: string) {
  if (headers.get('x-stall') === point) await new Promise(() => process.send!('stalled'));
}

// The table has no unique key, so nothing but `once` keeps a payment from being there twice.
const pay = backend.once(async (request, { sql, user }) => {
  const { number } = await request.json();
  const [receipt] = await sql('insert into payments (payer, number) values ($1, $2) returning *', [
    user,
    number,
  ]);
  await stallIfAsked(request, 'before-commit');
  return Response.json(receipt, { status: 201 });
});

const server = createServer(
  getRequestListener(async (request) => {
    const reply = await pay(request);
    await stallIfAsked(request, 'after-commit');
    return reply;
  }),
);
process.on('disconnect', () => process.exit());
process.send!(await listen(server));
