import { randomUUID } from 'node:crypto';
import { isRecord, messageOf } from '../expression/values.js';
import { allowMethods, Problem } from './problem.js';
import { keyInPath, readBody, type Bytes } from './read-request.js';
import { expiryOf, type Settings } from './settings.js';

type RunId = [user: string, key: string];

/** A run that has expired counts as none, swept or not. */
const IS_THE_RUN = 'user_id = $1 and key = $2 and expires_at > now()';
const HAS_A_TAG = `($3::text[] @> array['*'] or etag = any($3))`;

/** Our tags are UUIDs. A proxy that compresses a reply adds to its tag: nginx `W/`, and Apache `-gzip`. */
const tagsIn = (header: string): string[] =>
  header.trim() === '*' ? ['*'] : (header.match(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g) ?? []);

const changed = (): Problem => new Problem('run-changed', 'The stored run has changed. Load it again.');

/** Checks only the outline, so that a page may be of a later release. Nothing in a stored run is trusted. */
function readSnapshot(body: Bytes): { text: string; expiresAt: number } {
  const refuse = (reason: string): Problem => new Problem('bad-snapshot', `This is no snapshot: ${reason}`);
  let text: string;
  let value: unknown;
  try {
    text = new TextDecoder('utf-8', { fatal: true }).decode(body);
    value = JSON.parse(text);
  } catch (thrown) {
    throw refuse(`it is not JSON in UTF-8. ${messageOf(thrown)}`);
  }
  if (!isRecord(value)) throw refuse('it must be a JSON object.');
  const { format, usecaseId, trail, expiresAt = Infinity } = value;
  if (!Number.isInteger(format)) throw refuse('"format" must be a whole number.');
  if (typeof usecaseId !== 'string') throw refuse('"usecaseId" must be a text.');
  if (!Array.isArray(trail)) throw refuse('"trail" must be a list.');
  if (typeof expiresAt !== 'number' || expiresAt < 0)
    throw refuse('"expiresAt" must be milliseconds since 1970.');
  return { text, expiresAt };
}

async function load({ method, headers }: Request, id: RunId, { db }: Settings): Promise<Response> {
  const [run] = await db.sql<{ etag: string; snapshot: string }>(
    `select etag, snapshot from usecases_runs where ${IS_THE_RUN}`,
    id,
  );
  if (!run) throw new Problem('not-found', 'No run is stored under this key.');
  const isKnown = tagsIn(headers.get('if-none-match') ?? '').some((tag) => tag === '*' || tag === run.etag);
  return new Response(isKnown || method === 'HEAD' ? null : run.snapshot, {
    status: isKnown ? 304 : 200,
    headers: {
      etag: `"${run.etag}"`,
      'content-type': 'application/json',
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
    },
  });
}

/** The condition is part of the one statement that writes, so of two tabs only one can win. */
async function save(request: Request, id: RunId, settings: Settings): Promise<Response> {
  const seen = request.headers.get('if-match');
  if (!seen && request.headers.get('if-none-match') !== '*') {
    throw new Problem('no-condition', 'Send If-Match, or "If-None-Match: *" for a new run.');
  }
  const { text, expiresAt } = readSnapshot(await readBody(request, settings.maxBytes));
  const etag = randomUUID();
  const values = [etag, text, new Date(Math.min(expiresAt, expiryOf(settings).getTime()))];
  const saved = seen
    ? await settings.db.sql(
        `update usecases_runs set etag = $4, snapshot = $5, expires_at = $6
         where ${IS_THE_RUN} and ${HAS_A_TAG} returning 1`,
        [...id, tagsIn(seen), ...values],
      )
    : await settings.db.sql(
        `insert into usecases_runs (user_id, key, etag, snapshot, expires_at) values ($1, $2, $3, $4, $5)
         on conflict (user_id, key) do update set etag = $3, snapshot = $4, expires_at = $5
         where usecases_runs.expires_at <= now() returning 1`,
        [...id, ...values],
      );
  if (!saved.length) throw changed();
  return new Response(null, { status: seen ? 204 : 201, headers: { etag: `"${etag}"` } });
}

async function clear({ headers }: Request, id: RunId, { db }: Settings): Promise<Response> {
  const seen = headers.get('if-match');
  const cleared = await db.sql(`delete from usecases_runs where ${IS_THE_RUN} and ${HAS_A_TAG} returning 1`, [
    ...id,
    tagsIn(seen ?? '*'),
  ]);
  if (seen && !cleared.length) throw changed();
  return new Response(null, { status: 204 });
}

/** The other end of `httpStore`. */
export function serveRuns(request: Request, user: string, settings: Settings): Promise<Response> {
  allowMethods(request, 'GET', 'HEAD', 'PUT', 'DELETE');
  const serve = request.method === 'PUT' ? save : request.method === 'DELETE' ? clear : load;
  return serve(request, [user, keyInPath(request)], settings);
}
