import type { Sql } from './database.js';
import { readReply, type Reply } from './replies.js';

const ENDS_TRANSACTION = /^\s*(begin|start|commit|end|abort|rollback(?!(\s+\w+)?\s+to\b))\b/i;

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
