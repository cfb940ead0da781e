import { createBackend } from '../../src/server.js';
import { assertProblem, isReplay, setUpBackend, type SetUp } from '../support/backend-client.js';
import { CONTRACT } from '../support/backend-contract.js';
import { expect, test } from './postgres-fixtures.js';

for (const [name, check] of CONTRACT) test(name, ({ connect }) => check(connect()));

/** Sends a payment whose handler has written, and waits to be let go. */
async function heldPayment({ backend, request, write }: SetUp) {
  let release!: () => void;
  let reply!: Promise<Response>;
  await new Promise<void>((written) => {
    reply = backend.once(async (_, { sql }) => {
      await write(sql, 'held');
      await new Promise<void>((resolve) => ((release = resolve), written()));
      return new Response('held');
    })(request('POST', '/pay'));
  });
  return () => (release(), reply);
}

const pay = ({ backend, request, write }: SetUp, key = 'key') =>
  backend.once((_, { sql }) => write(sql, key).then(() => new Response('paid')))(
    request('POST', '/pay', undefined, { 'idempotency-key': key }),
  );

test('servers that start at once all get their tables', async ({ connect }) => {
  const started = Array.from({ length: 8 }, () => createBackend({ db: connect(), user: () => 'kim' }));
  for (const backend of await Promise.all(started)) {
    expect(await backend.sweep()).toEqual({ runs: 0, uploads: 0, replies: 0 });
  }
});

test('where the tables are there, a role that may only use them is enough', async ({
  connect,
  databaseUrl,
}) => {
  const db = connect();
  await setUpBackend(db);
  await db.query(
    'create role app login; grant select, insert, update, delete on all tables in schema public to app',
  );
  const limited = connect({ connectionString: databaseUrl.replace('postgres@', 'app@') });
  const backend = await createBackend({ db: limited, user: () => 'kim' });
  const request = new Request('http://localhost', { headers: { 'idempotency-key': 'key' } });
  expect((await backend.once(() => new Response())(request)).status).toBe(200);
});

test('repeats of a slow payment hold no connection, so others get through', async ({ connect }) => {
  const given = await setUpBackend(connect({ max: 2 }));
  const finish = await heldPayment(given);
  const repeats = Array.from({ length: 50 }, () => pay(given));
  expect((await pay(given, 'other')).status).toBe(200);
  for (const repeat of repeats) await assertProblem(repeat, 409, /still running/);
  await finish();
  expect(await (await pay(given)).text()).toBe('held');
});

for (const level of ['repeatable\\ read', 'serializable']) {
  test(`a key has one effect under the isolation ${level}`, async ({ connect }) => {
    const given = await setUpBackend(connect({ options: `-c default_transaction_isolation=${level}` }));
    const payOnce = given.backend.once((_, { sql }) => given.write(sql).then(() => new Response()));
    for (let key = 0; key < 30; key++) {
      const send = () => payOnce(given.request('POST', '/', undefined, { 'idempotency-key': `${key}` }));
      const statuses = (await Promise.all(Array.from({ length: 20 }, send))).map(({ status }) => status);
      expect(statuses.filter((status) => status !== 200 && status !== 409)).toEqual([]);
    }
    expect(await given.effects()).toHaveLength(30);
  });
}

test('of two payments in a deadlock, one is told to come again', async ({ connect }) => {
  const given = await setUpBackend(connect({ options: '-c deadlock_timeout=20' }));
  const written: (() => void)[] = [];
  const [a, b] = [0, 1].map(() => new Promise<void>((resolve) => written.push(resolve)));
  const send = (first: number) =>
    given.backend.once(async (_, { sql }) => {
      await sql('select pg_advisory_xact_lock($1)', [first]);
      written[first]!();
      await Promise.all([a, b]);
      await sql('select pg_advisory_xact_lock($1)', [1 - first]);
      return new Response();
    })(given.request('POST', '/', undefined, { 'idempotency-key': `${first}` }));

  const replies = await Promise.all([send(0), send(1)]);
  expect(replies.map(({ status, headers }) => [status, headers.get('retry-after')]).sort()).toEqual([
    [200, null],
    [409, '1'],
  ]);
  expect((await send(replies.findIndex(({ ok }) => !ok))).status).toBe(200);
});

test('while the database is down every endpoint says so, and then all goes on', async ({
  connect,
  postgres,
}) => {
  const given = await setUpBackend(connect());
  const { backend, request } = given;
  const finish = await heldPayment(given);
  await pay(given, 'before');

  await postgres.stop();
  try {
    for (const reply of await Promise.all([
      finish(),
      pay(given, 'during'),
      backend.runs(request('GET', '/a')),
      backend.uploads(request('GET', '/a')),
    ])) {
      expect(reply.headers.get('retry-after')).toBe('2');
      await assertProblem(reply, 503, /database cannot be reached/);
    }
    await expect(backend.sweep()).rejects.toThrow('database cannot be reached');
    await expect(setUpBackend(connect())).rejects.toThrow('database cannot be reached');
    expect(given.errors.map(({ cause }) => cause?.code)).toContain('ECONNREFUSED');
  } finally {
    await postgres.start();
  }

  expect([isReplay(await pay(given, 'before')), isReplay(await pay(given))]).toEqual([true, false]);
  expect((await given.effects()).sort()).toEqual(['before', 'key']);
});
