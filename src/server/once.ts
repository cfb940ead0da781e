import type { Sql } from './database.js';
import { digest, fingerprintOf } from './fingerprint.js';
import { Problem } from './problem.js';
import { readBody } from './read-request.js';
import { runHandler, toResponse, type Reply } from './run-handler.js';
import { expiryOf, type Settings } from './settings.js';

export interface OnceContext {
  /** Runs in the transaction that records the reply. */
  sql: Sql;
  user: string;
  /** The request's `Idempotency-Key`. */
  key: string;
}

export type OnceHandler = (request: Request, context: OnceContext) => Response | Promise<Response>;

type Recorded = Reply & { fingerprint: string };

const MAX_KEY_LENGTH = 255;

/** After these a client sends again under the same key, so recording one would refuse it for good. */
const invitesRepeat = (status: number): boolean => status >= 500 || [408, 409, 425, 429].includes(status);

/** Of PostgreSQL. */
const ERROR_CODES = {
  transactionAborted: '25P02',
  uniqueViolation: '23505',
  notSerializable: '40001',
  deadlock: '40P01',
};
const codeOf = (thrown: unknown): unknown => (Object(thrown) as { code?: unknown }).code;

/** Rolls the transaction back, and carries the reply out of it. */
class Unrecorded {
  constructor(readonly reply: Reply) {}
}

const WAIT = { headers: { 'retry-after': '1' } };

const stillRunning = (): Problem =>
  new Problem('still-running', 'A request with this Idempotency-Key is still running.', WAIT);

function keyOf({ headers }: Request): string {
  // The IETF's draft puts the key in quotes, and most clients do not.
  const key = headers.get('idempotency-key')?.replace(/^"(.*)"$/, '$1');
  if (key && key.length <= MAX_KEY_LENGTH) return key;
  throw new Problem('bad-key', `Send an Idempotency-Key header, of at most ${MAX_KEY_LENGTH} characters.`);
}

/**
 * The lock ends with the transaction, so a crash leaves nothing to clean up, and it is only tried, so no repeat
 * waits on a connection. The reply is read by a statement of its own, which sees all that was committed before the lock.
 * @param id Hexadecimal, and so safe in the text.
 */
const opening = (id: string): string => `
  select pg_try_advisory_xact_lock(x'${id.slice(0, 16)}'::bigint) as locked;
  select fingerprint, status, headers, body from usecases_replies where id = '${id}';
  savepoint before_handler`;

function replay(recorded: Recorded, fingerprint: string): Response {
  if (recorded.fingerprint === fingerprint) return toResponse(recorded, ['idempotent-replayed', 'true']);
  throw new Problem(
    'key-reused',
    'This Idempotency-Key was used for a request with another address or body.',
  );
}

async function record(sql: Sql, row: Recorded & { id: string; user: string; expiry: Date }): Promise<void> {
  const insert = (): Promise<unknown> =>
    sql(
      `insert into usecases_replies (id, user_id, fingerprint, status, headers, body, expires_at)
       values ($1, $2, $3, $4, $5, $6, $7)`,
      [row.id, row.user, row.fingerprint, row.status, row.headers, row.body, row.expiry],
    );
  try {
    await insert();
  } catch (thrown) {
    // Where the database's isolation is above "read committed", a reply of the last moment is not seen.
    if (codeOf(thrown) === ERROR_CODES.uniqueViolation) throw stillRunning();
    if (codeOf(thrown) !== ERROR_CODES.transactionAborted) throw thrown;
    // The handler has caught a failed statement, which undoes all its writes. Only a refusal is still true.
    if (row.status < 400) {
      const advice = 'To go on after a failure, use "on conflict" or a savepoint.';
      throw new Error(
        `A handler answered ${row.status}, but a failed statement had undone its writes. ${advice}`,
        {
          cause: thrown,
        },
      );
    }
    await sql('rollback to savepoint before_handler');
    await insert();
  }
}

export async function serveOnce(
  handler: OnceHandler,
  request: Request,
  user: string,
  settings: Settings,
): Promise<Response> {
  const key = keyOf(request);
  // Before the transaction, so that a slow client holds no connection.
  const body = await readBody(request, settings.maxBytes);
  const fingerprint = await fingerprintOf(request, body, key);
  const id = digest(JSON.stringify([user, key]));

  async function serve(transaction: Sql, opened: unknown[]): Promise<Response> {
    const [{ locked }, recorded] = opened as [{ locked: boolean }, Recorded?];
    if (recorded) return replay(recorded, fingerprint);
    if (!locked) throw stillRunning();

    // The copy has no abort signal: work whose client has gone is finished, for the repeat to find.
    const { url, method, headers } = request;
    const copy = new Request(url, { method, headers, body: body.length ? body : null });
    const reply = await runHandler(
      (sql) => handler(copy, { sql, user, key }),
      transaction,
      settings.timeoutMs,
    );
    if (invitesRepeat(reply.status)) throw new Unrecorded(reply);
    await record(transaction, { ...reply, id, user, fingerprint, expiry: expiryOf(settings) });
    return toResponse(reply);
  }

  try {
    return await settings.db.transaction(opening(id), serve);
  } catch (thrown) {
    if (thrown instanceof Unrecorded) return toResponse(thrown.reply);
    const code = codeOf(thrown);
    if (code !== ERROR_CODES.notSerializable && code !== ERROR_CODES.deadlock) throw thrown;
    throw new Problem('collided', 'Another request was changing the same data. Send this one again.', WAIT);
  }
}
