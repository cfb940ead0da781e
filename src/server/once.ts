import type { Sql } from './database.js';
import { digest, fingerprintOf } from './fingerprint.js';
import { Problem } from './problem.js';
import { readBody } from './read-request.js';
import { lookUp, record, toResponse, type Found, type Reply, type Sent } from './replies.js';
import { runHandler } from './run-handler.js';
import { expiryOf, type Settings } from './settings.js';

export interface OnceContext {
  /** Runs in the transaction that records the reply. */
  sql: Sql;
  user: string;
  /** The request's `Idempotency-Key`. */
  key: string;
}

export type OnceHandler = (request: Request, context: OnceContext) => Response | Promise<Response>;

const MAX_KEY_LENGTH = 255;

/** After these a client sends again under the same key, so recording one would refuse it for good. */
const invitesRepeat = (status: number): boolean => status >= 500 || [408, 409, 425, 429].includes(status);

/** Error codes of PostgreSQL. */
const TRANSACTION_ABORTED = '25P02';
const COLLISIONS: unknown[] = ['40001', '40P01'];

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

function replay(recorded: Reply & { fingerprint: string }, { fingerprint }: Sent): Response {
  if (recorded.fingerprint === fingerprint) return toResponse(recorded, ['idempotent-replayed', 'true']);
  throw new Problem(
    'key-reused',
    'This Idempotency-Key was used for a request with another address or body.',
  );
}

/** Gives the recorded reply. If there is none, does the work and records its reply, in one transaction. */
async function replyTo(
  sent: Sent,
  work: (sql: Sql) => Promise<Reply>,
  settings: Settings,
): Promise<Response> {
  let replayed: Response | undefined;
  let reply: Reply | undefined;
  try {
    await settings.db.transaction(lookUp(sent), async (sql, rows) => {
      const [{ locked }, recorded] = rows as Found;
      replayed = recorded && replay(recorded, sent);
      if (replayed) return '';
      if (!locked) throw stillRunning();
      reply = await work(sql);
      if (invitesRepeat(reply.status)) throw new Unrecorded(reply);
      return record(sent, reply, expiryOf(settings));
    });
    return replayed ?? toResponse(reply!);
  } catch (thrown) {
    if (thrown instanceof Unrecorded) return toResponse(thrown.reply);
    const { code, constraint } = Object(thrown) as { code?: unknown; constraint?: unknown };
    // Where the database's isolation is above "read committed", a reply of the last moment is not seen.
    if (constraint === 'usecases_replies_pkey') throw stillRunning();
    if (COLLISIONS.includes(code)) {
      throw new Problem('collided', 'Another request was changing the same data. Send this one again.', WAIT);
    }
    if (code !== TRANSACTION_ABORTED || !reply) throw thrown;

    // The handler has caught a failed statement, which undoes all its writes. Only a refusal is still true.
    if (reply.status >= 400) return replyTo(sent, async () => reply!, settings);
    const advice = 'To go on after a failure, use "on conflict" or a savepoint.';
    throw new Error(
      `A handler answered ${reply.status}, but a failed statement had undone its writes. ${advice}`,
      {
        cause: thrown,
      },
    );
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
  const id = digest(JSON.stringify([user, key]));
  const sent = { id, user, fingerprint: await fingerprintOf(request, body, key) };

  function handle(sql: Sql): Response | Promise<Response> {
    // The copy has no abort signal: work whose client has gone is finished, for the repeat to find.
    const { url, method, headers } = request;
    return handler(new Request(url, { method, headers, body: body.length ? body : null }), {
      sql,
      user,
      key,
    });
  }
  return replyTo(sent, (transaction) => runHandler(handle, transaction, settings.timeoutMs), settings);
}
