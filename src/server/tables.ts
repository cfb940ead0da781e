import type { Database } from './database.js';

/** Each is named `usecases_<key>`. JSON is kept as text: jsonb refuses U+0000, and reorders keys. */
const COLUMNS = {
  runs: 'key text not null, etag text not null, snapshot text not null, primary key (user_id, key)',
  uploads: 'id text primary key, name text not null, type text not null, content bytea not null',
  replies: `id text primary key, fingerprint text not null,
    status smallint not null, headers text not null, body bytea not null`,
};

type Table = keyof typeof COLUMNS;
const TABLES = Object.keys(COLUMNS) as Table[];

/** How many rows each table has lost. */
export type Swept = Record<Table, number>;

export async function makeTables(db: Database): Promise<void> {
  // Where a migration has made them, the server's role needs no right to create any.
  const missing = await db.sql(
    `select from unnest($1::text[]) as name where to_regclass('usecases_' || name) is null`,
    [TABLES],
  );
  if (!missing.length) return;
  const statements = TABLES.map(
    (table) => `create table if not exists usecases_${table}
      (user_id text not null, expires_at timestamptz not null, ${COLUMNS[table]});`,
  );
  // "If not exists" alone fails when two servers start at once.
  await db.transaction(
    `select pg_advisory_xact_lock(hashtext('usecases_tables')); ${statements.join('')}`,
    async () => '',
  );
}

export async function sweep(db: Database): Promise<Swept> {
  const swept = {} as Swept;
  for (const table of TABLES) {
    const [row] = await db.sql<{ count: number }>(
      `with gone as (delete from usecases_${table} where expires_at <= now() returning 1)
       select count(*)::int from gone`,
    );
    swept[table] = row?.count ?? 0;
  }
  return swept;
}
