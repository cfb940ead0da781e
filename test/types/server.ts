// The server entry imports no driver, so only this holds its idea of each to the real one.
import type { PGlite } from '@electric-sql/pglite';
import type { Client, Pool } from 'pg';
import { createBackend } from 'usecases-elements/server';

declare const drivers: { pool: Pool; pglite: PGlite; client: Client };
const user = (request: Request) => request.headers.get('x-user');

await createBackend({ db: drivers.pglite, user });
// @ts-expect-error One connection cannot hold the transactions of several requests.
await createBackend({ db: drivers.client, user });

const backend = await createBackend({ db: drivers.pool, user });
backend.once(async (_, { sql }) => {
  const [row] = await sql<{ id: number }>('select 1 as id');
  return Response.json(row?.id satisfies number | undefined);
});
// @ts-expect-error A handler gives a Response.
backend.once(() => ({ id: 1 }));
