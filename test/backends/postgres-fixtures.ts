import { test as base } from '@playwright/test';
import pg from 'pg';
import { startPostgres, type Postgres } from './postgres.js';

interface Fixtures {
  /** Of an empty database, which is this test's own. */
  databaseUrl: string;
  /** Gives a pool on that database, which ends with the test. */
  connect(config?: pg.PoolConfig): pg.Pool;
}

export const test = base.extend<Fixtures, { postgres: Postgres }>({
  postgres: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const postgres = await startPostgres();
      await use(postgres);
      await postgres.remove();
    },
    { scope: 'worker', timeout: 120_000 },
  ],
  async databaseUrl({ postgres }, use) {
    const name = `test_${crypto.randomUUID().slice(0, 8)}`;
    const admin = new pg.Client(postgres.url);
    await admin.connect();
    await admin.query(`create database ${name}`);
    await admin.end();
    await use(new URL(name, postgres.url).href);
  },
  async connect({ databaseUrl }, use) {
    const pools: pg.Pool[] = [];
    await use((config) => pools[pools.push(new pg.Pool({ connectionString: databaseUrl, ...config })) - 1]!);
    await Promise.all(pools.map((pool) => pool.end()));
  },
});

export { expect } from '@playwright/test';
