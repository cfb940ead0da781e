import type { Sql } from './database.js';
import type { Bytes } from './read-request.js';

/** A reply that has been read whole, as it is recorded. */
export interface Reply {
  status: number;
  /** A JSON list of pairs, which keeps each `Set-Cookie` apart. */
  headers: string;
  body: Bytes;
}

/** These belong to one sending of a reply. */
const NOT_RECORDED = new Set(['connection', 'content-length', 'date', 'keep-alive', 'transfer-encoding']);

const ENDS_TRANSACTION = /^\s*(begin|start|commit|end|abort|rollback(?!(\s+\w+)?\s+to\b))\b/i;

async function readReply(response: unknown): Promise<Reply> {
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

/** Lends a transaction to a handler, until it has replied or run out of time. */
export async function runHandler(
  handler: (sql: Sql) => Response | Promise<Response>,
  transaction: Sql,
  timeoutMs: number,
): Promise<Reply> {
  let isOver = false;
  let queue: Promise<unknown> = Promise.resolve();

  function sql<Row>(text: string, params?: unknown[]): Promise<Row[]> {
    // By then the connection may be serving another user.
    if (isOver) return Promise.reject(new Error('"sql" was used after its handler had ended.'));
    if (ENDS_TRANSACTION.test(text)) {
      return Promise.reject(new Error('once() begins and ends the transaction itself. Use a savepoint.'));
    }
    const rows = queue.then(() => transaction<Row>(text, params));
    queue = rows.catch(() => {});
    return rows;
  }

  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeout = new Promise<never>((_, reject) => {
    const hint = 'One that queries "db" in place of "sql" may be waiting for the connection that it holds.';
    timer = setTimeout(() => reject(new Error(`A handler took over ${timeoutMs} ms. ${hint}`)), timeoutMs);
  });
  try {
    return await Promise.race([timeout, (async () => readReply(await handler(sql)))()]);
  } finally {
    isOver = true;
    clearTimeout(timer);
    // A statement that the handler did not await still belongs to this transaction.
    await queue;
  }
}
