import { Problem } from './problem.js';

/** Runs one statement, with `$1`, `$2` and so on for its parameters, and gives its rows. */
export type Sql = <Row = Record<string, unknown>>(text: string, params?: unknown[]) => Promise<Row[]>;

interface Result {
  rows: unknown[];
}

interface Queryable {
  query(text: string, params?: unknown[]): Promise<Result>;
}

/** What we use of pg's `Pool`. Neither driver is imported, so the host needs only its own. */
export interface Pool {
  readonly idleCount: number;
  connect(): Promise<PoolClient>;
  on(event: 'error', listener: (error: Error) => void): unknown;
  listenerCount(event: 'error'): number;
}

interface PoolClient extends Queryable {
  on(event: 'error', listener: () => void): unknown;
  off(event: 'error', listener: () => void): unknown;
  release(destroy: boolean): void;
}

/** What we use of `PGlite`. */
export interface Pglite extends Queryable {
  readonly closed: boolean;
  transaction<T>(work: (tx: Queryable & { exec(text: string): Promise<Result[]> }) => Promise<T>): Promise<T>;
}

/** Both throw the problem `database-down` if it cannot be reached. */
export interface Database {
  sql: Sql;
  /**
   * Commits unless `work` throws. `opening` shares a round trip with `begin`, and `work` gets its rows. What `work`
   * gives shares one with `commit`. Both are statements with no parameters.
   */
  transaction(opening: string, work: (sql: Sql, opened: unknown[]) => Promise<string>): Promise<void>;
}

interface PoolSettings {
  /** How long a transaction may wait for its next statement. */
  idleMs: number;
  onError(error: unknown): void;
}

/** pg gives a list of results for a text of several statements. */
const rowsOf = (results: Result | Result[]): unknown[] =>
  Array.isArray(results) ? results.flatMap(({ rows }) => rows) : results.rows;

const sqlOn = (connection: Queryable): Sql =>
  (async (text, params) => rowsOf(await connection.query(text, params))) as Sql;

const down = (cause: unknown): Problem =>
  new Problem('database-down', 'The database cannot be reached. Try again in a moment.', {
    cause,
    headers: { 'retry-after': '2' },
  });

function onPool(pool: Pool, { idleMs, onError }: PoolSettings): Database {
  // With no listener, an idle connection that breaks would end the process.
  if (!pool.listenerCount('error')) pool.on('error', onError);

  async function connected<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    const client = await pool.connect().catch((cause: unknown) => Promise.reject(down(cause)));
    let broken = false;
    const noteBreak = (): void => void (broken = true);
    client.on('error', noteBreak);
    try {
      return await work(sqlOn(client));
    } catch (thrown) {
      // This also tells a failed statement from a lost connection.
      await client.query('rollback').catch(noteBreak);
      throw broken ? down(thrown) : thrown;
    } finally {
      client.off('error', noteBreak);
      client.release(broken);
    }
  }

  // The database frees the locks of a server that has frozen, or dropped off the network.
  const begin = `begin; set local idle_in_transaction_session_timeout = ${idleMs};`;
  return {
    sql: (text, params) => connected((sql) => sql(text, params)),
    transaction: (opening, work) =>
      connected(async (sql) => {
        const closing = await work(sql, await sql(begin + opening));
        await sql(`${closing}; commit`);
      }),
  };
}

function onPglite(db: Pglite): Database {
  const fail = (thrown: unknown): Promise<never> => Promise.reject(db.closed ? down(thrown) : thrown);
  return {
    sql: <Row>(text: string, params?: unknown[]) => sqlOn(db)<Row>(text, params).catch(fail),
    transaction: (opening, work) =>
      db
        .transaction(async (tx) => {
          const closing = await work(sqlOn(tx), rowsOf(await tx.exec(opening)));
          if (closing) await tx.exec(closing);
        })
        .catch(fail),
  };
}

export function toDatabase(db: Pool | Pglite, settings: PoolSettings): Database {
  if ('idleCount' in Object(db)) return onPool(db as Pool, settings);
  if ('transaction' in Object(db)) return onPglite(db as Pglite);
  throw new TypeError('createBackend needs "db": a Pool of pg (not a Client), or a PGlite.');
}
