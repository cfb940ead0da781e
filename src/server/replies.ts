import type { Bytes } from './read-request.js';

/** A reply that has been read whole, as it is recorded. */
export interface Reply {
  status: number;
  /** A JSON list of pairs, which keeps each `Set-Cookie` apart. */
  headers: string;
  body: Bytes;
}

/** One user's request under one key. Both digests are hexadecimal. */
export interface Sent {
  id: string;
  fingerprint: string;
  user: string;
}

/** The rows of `lookUp`. */
export type Found = [{ locked: boolean }, (Reply & { fingerprint: string })?];

/** These belong to one sending of a reply. */
const NOT_RECORDED = new Set(['connection', 'content-length', 'date', 'keep-alive', 'transfer-encoding']);

export async function readReply(response: unknown): Promise<Reply> {
  // Not by `instanceof`: some servers put a class of their own in place of the global one.
  const { status, headers, arrayBuffer } = Object(response) as Response;
  if (!status || !arrayBuffer) throw new TypeError('A handler of once() must return a Response.');
  return {
    status,
    headers: JSON.stringify([...headers].filter(([name]) => !NOT_RECORDED.has(name))),
    body: new Uint8Array(await arrayBuffer.call(response)),
  };
}

export function toResponse({ status, headers, body }: Reply, ...more: [string, string][]): Response {
  const recorded = JSON.parse(headers) as [string, string][];
  return new Response(body.length ? body : null, { status, headers: [...recorded, ...more] });
}

/**
 * The lock ends with the transaction, so a crash leaves nothing to clean up. It is only tried, so no repeat waits on
 * a connection. The reply is read by a statement of its own, which sees all that was committed before the lock.
 */
export const lookUp = ({ id }: Sent): string => `
  select pg_try_advisory_xact_lock(x'${id.slice(0, 16)}'::bigint) as locked;
  select fingerprint, status, headers, body from usecases_replies where id = '${id}'`;

// A statement with parameters would need a round trip of its own. In hexadecimal, no value can be read as SQL.
const bytes = (value: string | Bytes): string => `decode('${Buffer.from(value).toString('hex')}', 'hex')`;
const text = (value: string): string => `convert_from(${bytes(value)}, 'utf8')`;

export const record = ({ id, fingerprint, user }: Sent, reply: Reply, expiry: Date): string => `
  insert into usecases_replies (id, fingerprint, user_id, expires_at, status, headers, body)
  values ('${id}', '${fingerprint}', ${text(user)}, '${expiry.toISOString()}',
    ${Number(reply.status)}, ${text(reply.headers)}, ${bytes(reply.body)})`;
