// What the server entry does on any database. The unit tests run it on PGlite, and test/backends on PostgreSQL.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Sql } from '../../src/server.js';
import {
  assertProblem,
  formOf,
  isReplay,
  setUpBackend,
  SNAPSHOT,
  type Db,
  type SetUp,
} from './backend-client.js';

type Cases = Record<string, (given: SetUp, db: Db) => Promise<void>>;

const NEW = { 'if-none-match': '*' };
const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const bytesOf = async (reply: Response) => new Uint8Array(await reply.arrayBuffer());

const storeOf = ({ backend, request }: SetUp, path = '/runs/a') => ({
  put: (more: object, headers = {}) =>
    backend.runs(request('PUT', path, JSON.stringify({ ...SNAPSHOT, ...more }), headers)),
  get: (headers = {}) => backend.runs(request('GET', path, undefined, headers)),
  remove: (headers = {}) => backend.runs(request('DELETE', path, undefined, headers)),
});
const having = (reply: Response) => ({ 'if-match': reply.headers.get('etag')! });

const RUNS: Cases = {
  async 'a run is replaced only by one who has seen its latest version'(given) {
    const { put, get, remove } = storeOf(given);
    await assertProblem(get(), 404, /No run/);
    await assertProblem(put({}), 428, /If-Match/);
    await assertProblem(put({}, { 'if-match': '*' }), 412, /changed/);
    const first = await put({ revision: 1 }, NEW);
    await assertProblem(put({}, NEW), 412, /changed/);
    const second = await put({ revision: 2 }, having(first));
    await assertProblem(put({}, having(first)), 412, /changed/);
    await assertProblem(remove(having(first)), 412, /changed/);

    const stored = await get();
    assert.deepEqual([having(stored), await stored.json()], [having(second), { ...SNAPSHOT, revision: 2 }]);
    assert.equal((await get({ 'if-none-match': second.headers.get('etag') })).status, 304);
    assert.deepEqual(
      [(await remove()).status, (await remove()).status, (await get()).status],
      [204, 204, 404],
    );
    await put({ revision: 2 }, NEW);
    await assertProblem(put({}, having(second)), 412, /changed/);
  },

  async 'of many saves at once, one wins'(given) {
    const { put, get } = storeOf(given);
    let condition: object = NEW;
    for (let round = 0; round < 2; round++) {
      const replies = await Promise.all([0, 1, 2, 3, 4, 5].map((revision) => put({ revision }, condition)));
      assert.equal(replies.filter(({ status }) => status === 412).length, 5);
      const stored = await get();
      assert.ok(replies[(await stored.json()).revision]!.ok);
      condition = having(stored);
    }
  },

  async 'a tag that a proxy has changed still matches'(given) {
    const { put } = storeOf(given);
    let reply = await put({}, NEW);
    for (const form of ['W/"$1"', '"$1-gzip"', '"other", "$1"']) {
      reply = await put({}, { 'if-match': reply.headers.get('etag')!.replace(/"(.*)"/, form) });
      assert.equal(reply.status, 204, form);
    }
  },

  async 'a snapshot comes back as it was sent, whatever its texts hold'({ backend, request }) {
    const text = JSON.stringify({ ...SNAPSHOT, data: { z: 'a\0b', a: "\ud800 😀 \\u0000 '; --" } });
    await backend.runs(request('PUT', '/runs/a%3Ab%2F%C3%A9', `\ufeff${text}`, NEW));
    assert.equal(await (await backend.runs(request('GET', '/other/a:b%2fé?x=1'))).text(), text);
  },

  async 'a malformed snapshot or key is refused by its cause, and the stored run stays'(given) {
    const { backend, request } = given;
    const { put, get } = storeOf(given);
    const seen = having(await put({}, NEW));
    for (const [body, cause] of [
      ['{"format":', /not JSON/],
      ['', /not JSON/],
      [new Uint8Array([34, 0xe9, 34]), /UTF-8/],
      ['[]', /object/],
      ['{}', /"format"/],
    ] as const) {
      await assertProblem(backend.runs(request('PUT', '/runs/a', body, seen)), 400, cause);
    }
    for (const name of ['usecaseId', 'trail', 'expiresAt']) {
      await assertProblem(put({ [name]: {} }, seen), 400, new RegExp(name));
    }
    assert.deepEqual(having(await get()), seen);
    for (const key of ['', '%E9', 'a%00', 'é'.repeat(501)]) {
      await assertProblem(storeOf(given, `/runs/${key}`).put({}, NEW), 400, /key/);
    }
    const refused = await backend.runs(request('POST', '/runs/a', '{}'));
    assert.deepEqual([refused.status, refused.headers.get('allow')], [405, 'GET, HEAD, PUT, DELETE']);
  },

  async "another user can neither read, replace nor remove one's run"(given) {
    const { put, get, remove } = storeOf(given);
    const other = { 'x-user': crypto.randomUUID() };
    const seen = having(await put({ revision: 1 }, NEW));
    assert.equal((await get(other)).status, 404);
    assert.equal((await put({ revision: 9 }, { ...seen, ...other })).status, 412);
    assert.equal((await put({ revision: 9 }, { ...NEW, ...other })).status, 201);
    await remove(other);
    assert.equal((await (await get()).json()).revision, 1);
  },

  async 'an expired run counts as none'(given) {
    const { put, get } = storeOf(given);
    const seen = having(await put({ expiresAt: Date.now() - 1_000 }, NEW));
    assert.deepEqual([(await get()).status, (await put({}, seen)).status], [404, 412]);
    assert.deepEqual([(await put({ expiresAt: 1e300 }, NEW)).status, (await get()).status], [201, 200]);
  },
};

const upload = async ({ backend, request }: SetUp, file: File) =>
  `/uploads/${(await (await backend.uploads(request('POST', '/uploads', formOf(['file', file])))).json()).id}`;

const UPLOADS: Cases = {
  async 'a file comes back whole, as a download, and only to its owner'(given) {
    const { backend, request } = given;
    const path = await upload(given, new File([EVERY_BYTE], 'page.html', { type: 'text/html' }));
    const reply = await backend.uploads(request('GET', path));
    assert.deepEqual(await bytesOf(reply), EVERY_BYTE);
    assert.equal(reply.headers.get('content-type'), 'text/html');
    assert.equal(reply.headers.get('x-content-type-options'), 'nosniff');
    assert.match(reply.headers.get('content-disposition')!, /^attachment; filename="page.html"/);
    await assertProblem(
      backend.uploads(request('GET', path, undefined, { 'x-user': 'other' })),
      404,
      /no upload/,
    );
    await assertProblem(backend.uploads(request('GET', '/uploads/nonsense')), 404, /no upload/);
  },

  async "a file's name stays text in its header"(given) {
    const long = `${'é'.repeat(300)}.pdf`;
    for (const [name, kept = name] of [
      ['a"; filename="b.exe'],
      ['a\r\nSet-Cookie: b=c'],
      ["år 50% (it's) 写真 😀*.jpg"],
      ['a\0.txt', 'a.txt'],
      [long, long.slice(-255)],
    ]) {
      const path = await upload(given, new File(['x'], name!));
      const { headers } = await given.backend.uploads(given.request('GET', path));
      const form = /^attachment; filename="[^"\\;%]+"; filename\*=UTF-8''([\w%.!~-]+)$/;
      assert.equal(decodeURIComponent(form.exec(headers.get('content-disposition')!)![1]!), kept);
    }
  },

  async 'anything but a form with one file is refused'({ backend, request }) {
    const file = new File(['x'], 'x');
    for (const body of [
      '{}',
      formOf(['file', 'text']),
      formOf(['photo', file]),
      formOf(['file', file], ['file', file]),
    ]) {
      await assertProblem(
        backend.uploads(request('POST', '/uploads', body)),
        400,
        /one file, in the part "file"/,
      );
    }
    const type = { 'content-type': 'multipart/form-data; boundary=b' };
    await assertProblem(
      backend.uploads(request('POST', '/uploads', '--b\r\ncut', type)),
      400,
      /cannot be read/,
    );
  },
};

/** Writes, and then answers with what `reply` gives. */
const paying = (
  { backend, write }: SetUp,
  reply: (sql: Sql) => unknown = () => Response.json(Math.random()),
) =>
  backend.once(async (_, { sql }) => {
    await write(sql);
    return (await reply(sql)) as Response;
  });

const ONCE: Cases = {
  async 'a handler gets the request, its user and its key'({ backend, request, user }) {
    const echo = backend.once(async (got, context) => {
      const rows = await context.sql('select $1::int + 1 as sum', [1]);
      return Response.json([got.method, got.url, await got.json(), context.user, context.key, rows]);
    });
    const reply = await echo(request('PATCH', '/pay?a', '"\\u0000"', { 'idempotency-key': '"k"' }));
    assert.deepEqual(await reply.json(), ['PATCH', 'http://localhost/pay?a', '\0', user, 'k', [{ sum: 2 }]]);
  },

  async 'a repeat gets the first reply, with its status, cookies and bytes'(given) {
    const cookies = ['a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT', 'b=2; HttpOnly'];
    const headers = [
      ['location', '/receipts/1'],
      ...cookies.map((cookie) => ['set-cookie', cookie]),
    ] as HeadersInit;
    for (const [status, body] of [[201, EVERY_BYTE], [204], [303], [402, EVERY_BYTE]] as const) {
      const pay = paying(given, () => new Response(body, { status, headers }));
      for (const replayed of [false, true]) {
        const reply = await pay(given.request('POST', '/pay', undefined, { 'idempotency-key': `${status}` }));
        assert.deepEqual(
          [reply.status, isReplay(reply), reply.headers.getSetCookie(), reply.headers.get('location')],
          [status, replayed, cookies, '/receipts/1'],
        );
        assert.deepEqual(await bytesOf(reply), body ?? new Uint8Array());
      }
    }
    assert.equal((await given.effects()).length, 4);
  },

  async 'a user, a key and a reply stay text, whatever they hold'(_, db) {
    const text = `'); drop table effects; -- \\' $1 é`;
    const { backend, request } = await setUpBackend(db, { user: () => text });
    const pay = backend.once(() => new Response(`${text}\0`, { headers: { note: text } }));
    await pay(request('POST', '/pay', text, { 'idempotency-key': text }));
    const reply = await pay(request('POST', '/pay', text, { 'idempotency-key': text }));
    assert.deepEqual(
      [isReplay(reply), reply.headers.get('note'), await reply.text()],
      [true, text, `${text}\0`],
    );
    assert.equal((await db.query('select from usecases_replies where user_id = $1', [text])).rows.length, 1);
  },

  async 'a commit that fails is no success'(given, db) {
    await db.query('create table late (id int unique deferrable initially deferred)');
    const pay = paying(given, (sql) => sql('insert into late values (1), (1)').then(() => new Response()));
    await assertProblem(pay(given.request('POST', '/pay')), 500, /went wrong/);
    assert.deepEqual([await given.effects(), given.errors[0].constraint], [[], 'late_id_key']);
  },

  async 'sends at once have one effect, and each gets the reply or is told to wait'(given) {
    const pay = paying(given, () => sleep(20).then(() => Response.json(Math.random())));
    const send = () => pay(given.request('POST', '/pay', '{}'));
    const replies = await Promise.all(Array.from({ length: 20 }, send));
    const receipt = await (await send()).text();
    for (const reply of replies) {
      if (reply.ok) assert.equal(await reply.text(), receipt);
      else assert.deepEqual([reply.status, reply.headers.get('retry-after')], [409, '1']);
    }
    assert.equal(replies.filter((reply) => reply.ok && !isReplay(reply)).length, 1);
    assert.equal((await given.effects()).length, 1);
  },

  async 'a key serves one request of one user'(given) {
    const { request } = given;
    const pay = paying(given);
    const receipt = await (await pay(request('POST', '/pay', '1'))).text();
    for (const other of [
      request('POST', '/pay', '2'),
      request('POST', '/refund', '1'),
      request('POST', '/pay?twice', '1'),
      request('PUT', '/pay', '1'),
    ]) {
      await assertProblem(pay(other), 422, /another address or body/);
    }
    const theirs = await pay(request('POST', '/pay', '1', { 'x-user': crypto.randomUUID() }));
    assert.notEqual(await theirs.text(), receipt);
    assert.equal(await (await pay(request('POST', '/pay', '1'))).text(), receipt);
    for (const key of ['', '""', 'k'.repeat(256)]) {
      await assertProblem(
        pay(request('POST', '/pay', '1', { 'idempotency-key': key })),
        400,
        /Idempotency-Key/,
      );
    }
    assert.equal((await given.effects()).length, 2);
  },

  async 'a form is the same under another boundary, and another with other parts'({ backend, request }) {
    const apply = backend.once(async (got) => new Response((await got.formData()).get('slip')));
    const send = (sum: string, content: string, name: string) =>
      apply(request('POST', '/apply', formOf(['sum', sum], ['slip', new File([content], name)])));
    assert.equal(await (await send('1', 'one', 'a.pdf')).text(), 'one');
    assert.ok(isReplay(await send('1', 'one', 'a.pdf')));
    for (const other of [send('2', 'one', 'a.pdf'), send('1', 'two', 'a.pdf'), send('1', 'one', 'b.pdf')]) {
      await assertProblem(other, 422, /another address or body/);
    }
  },

  async 'a throw, and a reply that invites a repeat, leave nothing behind'(given) {
    const send = (reply?: () => unknown) => paying(given, reply)(given.request('POST', '/pay', '{}'));
    for (const status of [408, 409, 425, 429, 500, 503]) {
      const reply = await send(() => new Response('Later', { status }));
      assert.deepEqual([reply.status, await reply.text()], [status, 'Later']);
    }
    assert.equal((await send(() => Promise.reject(new Response(null, { status: 403 })))).status, 403);
    assert.deepEqual(given.errors, []);

    await assertProblem(
      send(() => Promise.reject(new Error('secret'))),
      500,
      /^Something went wrong on the server.$/,
    );
    await assertProblem(
      send(() => ({ status: 200 })),
      500,
      /went wrong/,
    );
    assert.match(given.errors.join(), /secret.*must return a Response/);
    assert.deepEqual(await given.effects(), []);
    assert.ok((await send()).ok);
    assert.equal((await given.effects()).length, 1);
  },

  async 'after a failed statement a refusal is recorded, and a success is not believed'(given) {
    const send = (status: number) =>
      paying(given, (sql) => sql('select 1 / 0').catch(() => new Response(null, { status })))(
        given.request('POST', '/pay'),
      );
    await assertProblem(send(200), 500, /went wrong/);
    assert.match(given.errors.join(), /a failed statement had undone its writes/);
    assert.equal((await send(422)).status, 422);
    assert.ok(isReplay(await send(422)));
    assert.deepEqual(await given.effects(), []);
  },

  async 'a handler can go on after a failure by a savepoint, but cannot end the transaction'(given) {
    const { request, write, effects, errors } = given;
    await assertProblem(paying(given, (sql) => sql(' COMMIT'))(request('POST', '/pay')), 500, /went wrong/);
    assert.match(errors.join(), /ends the transaction itself/);
    const pay = given.backend.once(async (_, { sql }) => {
      await Promise.all([write(sql, 'a'), sql('savepoint s')]);
      await write(sql, 'a').catch(() => sql('rollback to savepoint s'));
      void write(sql, 'not awaited');
      return new Response();
    });
    assert.ok((await pay(request('POST', '/pay'))).ok);
    assert.deepEqual((await effects()).sort(), ['a', 'not awaited']);
  },

  async 'a handler that hangs gives up its key, and can write no more'(patient, db) {
    const hasty = await setUpBackend(db, { timeoutMs: 30 });
    let kept: Sql;
    const hang = hasty.backend.once((_, { sql }) =>
      hasty.write((kept = sql)).then(() => new Promise(() => {})),
    );
    await assertProblem(hang(hasty.request('POST', '/pay')), 500, /went wrong/);
    assert.match(hasty.errors.join(), /took over 30 ms/);
    await assert.rejects(hasty.write(kept!), /after its handler had ended/);
    assert.deepEqual(await hasty.effects(), []);
    assert.ok((await paying(patient)(hasty.request('POST', '/pay'))).ok);
  },
};

const ALL: Cases = {
  async 'each endpoint needs a user'(_, db) {
    for (const [id, status] of [
      [undefined, 401],
      [null, 401],
      ['', 401],
      [{}, 500],
      [NaN, 500],
    ] as const) {
      const { backend, request } = await setUpBackend(db, { user: async () => id as any });
      for (const serve of [backend.runs, backend.uploads, backend.once(() => new Response())]) {
        await assertProblem(serve(request('GET', '/a')), status, status === 401 ? /Sign in/ : /went wrong/);
      }
    }
    const { backend, request } = await setUpBackend(db, { user: () => 0 });
    assert.equal(
      await (await backend.once((_, { user }) => new Response(user))(request('GET', '/'))).text(),
      '0',
    );
  },

  async 'a body past the limit is refused before it is read whole'(_, db) {
    const { backend, request } = await setUpBackend(db, { maxBytes: 1_000 });
    const once = backend.once(() => new Response());
    for (const [method, serve] of [
      ['PUT', backend.runs],
      ['POST', backend.uploads],
      ['POST', once],
    ] as const) {
      for (const [headers, most] of [
        [{}, 11],
        [{ 'content-length': '1001' }, 0],
      ] as const) {
        let pulls = 0;
        const endless = new ReadableStream(
          { pull: (stream) => stream.enqueue(new Uint8Array(100).fill(++pulls)) },
          { highWaterMark: 0 },
        );
        await assertProblem(
          serve(request(method, '/a', endless, { ...NEW, ...headers })),
          413,
          /1,000 bytes/,
        );
        assert.equal(pulls, most);
      }
    }
    assert.ok((await once(request('POST', '/a', 'x'.repeat(1_000)))).ok);
  },

  async 'a body that is cut off, or that a parser has taken, reaches no handler'(given) {
    const pay = paying(given);
    const cut = new ReadableStream({ pull: (stream) => stream.error(new Error('aborted')) });
    await assertProblem(pay(given.request('POST', '/pay', cut)), 400, /cut off/);
    const parsed = given.request('POST', '/pay', '{}');
    await parsed.json();
    await assertProblem(pay(parsed), 500, /went wrong/);
    assert.match(given.errors.join(), /before any body parser/);
    assert.deepEqual(await given.effects(), []);
  },

  async 'a sweep removes what has expired, and nothing else'(lasting, db) {
    await lasting.backend.sweep();
    const brief = await setUpBackend(db, { ttlMs: 1 });
    const fill = async (given: SetUp) => {
      await storeOf(given).put({}, NEW);
      await paying(given)(given.request('POST', '/pay'));
      return upload(given, new File(['x'], 'x'));
    };
    const [gone, kept] = [await fill(brief), await fill(lasting)];
    await sleep(5);
    assert.deepEqual(await lasting.backend.sweep(), { runs: 1, uploads: 1, replies: 1 });
    for (const [given, path, isThere] of [
      [brief, gone, false],
      [lasting, kept, true],
    ] as const) {
      const file = await given.backend.uploads(given.request('GET', path));
      const repeat = await paying(lasting)(given.request('POST', '/pay'));
      assert.deepEqual(
        [(await storeOf(given).get()).ok, file.ok, isReplay(repeat)],
        [isThere, isThere, isThere],
      );
    }
  },
};

export const CONTRACT = Object.entries({ ...RUNS, ...UPLOADS, ...ONCE, ...ALL }).map(
  ([name, check]) => [name, async (db: Db) => check(await setUpBackend(db), db)] as const,
);
