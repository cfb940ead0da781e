import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, it } from 'node:test';
import { PGlite } from '@electric-sql/pglite';
import pg from 'pg';
import { createBackend } from '../../src/server.js';
import { assertProblem, setUpBackend } from '../support/backend-client.js';
import { CONTRACT } from '../support/backend-contract.js';
import { copyEmptyDatabase } from '../support/pglite.js';

const folder = mkdtempSync(join(tmpdir(), 'usecases-server-'));
let db: PGlite;

before(async () => {
  await copyEmptyDatabase(folder);
  db = await PGlite.create(folder);
});
after(async () => {
  if (!db.closed) await db.close();
  rmSync(folder, { recursive: true });
});

for (const [name, check] of CONTRACT) it(name, () => check(db));

it('a wrong option is named', async () => {
  for (const [name, value] of [
    ['db', undefined],
    ['db', new pg.Client()],
    ['user', 'kim'],
    ['maxBytes', '1mb'],
    ['ttlMs', 0],
    ['timeoutMs', Infinity],
  ] as const) {
    await assert.rejects(
      createBackend({ db, user: () => 'kim', [name]: value }),
      new RegExp(`needs "${name}"`),
    );
  }
});

it("a handler that waits for PGlite's one connection does not block it for good", async () => {
  const { backend, request, errors } = await setUpBackend(db, { timeoutMs: 30 });
  const stuck = backend.once(async () => Response.json(await db.query('select 1')));
  await assertProblem(stuck(request('POST', '/')), 500, /went wrong/);
  assert.match(errors.join(), /queries "db" in place of "sql"/);
  assert.equal((await backend.runs(request('GET', '/a'))).status, 404);
});

it('a PGlite that is closed is a database that is down', async () => {
  const { backend, request } = await setUpBackend(db);
  await db.close();
  for (const serve of [backend.runs, backend.uploads, backend.once(() => new Response())]) {
    await assertProblem(serve(request('GET', '/a')), 503, /database cannot be reached/);
  }
});
