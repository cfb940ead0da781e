// The demo as `npm start` runs it, in a process that is killed.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { PGlite } from '@electric-sql/pglite';
import type { APIRequestContext } from '@playwright/test';
import { openDatabase } from '../../demo/backend/database.js';
import { SNAPSHOT } from '../support/backend-client.js';
import { expect, test } from './postgres-fixtures.js';

// Vite runs one dev server for a project at a time.
test.describe.configure({ mode: 'default', timeout: 120_000 });

const running: ChildProcess[] = [];
const killAll = () =>
  Promise.all(running.splice(0).map((demo) => demo.kill('SIGKILL') && once(demo, 'exit')));
test.afterEach(killAll);

/** Gives the address of its API. */
function startDemo(env: object) {
  const demo = spawn(process.execPath, ['node_modules/vite/bin/vite.js', 'demo', '--port', '0'], {
    env: { ...process.env, DATABASE_URL: '', ...env },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  running.push(demo);
  return new Promise<string>((resolve, reject) => {
    demo.on('exit', (code) => reject(new Error(`The demo ended with ${code}.`)));
    demo.stdout.on('data', (chunk) => {
      const [url] = /http:\/\/127[\d.:]+/.exec(stripVTControlCharacters(String(chunk))) ?? [];
      if (url) resolve(`${url}/api`);
    });
  });
}

const pay = (request: APIRequestContext, api: string) =>
  request.post(`${api}/loans/LN-231/payments`, {
    data: { cents: 100 },
    headers: { 'idempotency-key': 'key' },
  });

const activity = async (request: APIRequestContext, api: string) =>
  (await (await request.get(`${api}/ledger`)).json()).activity;

/** Gives the address of the demo that is left running. */
async function expectToSurvive(request: APIRequestContext, env: object) {
  const before = await startDemo(env);
  const receipt = await (await pay(request, before)).json();
  await request.put(`${before}/runs/a`, { data: SNAPSHOT, headers: { 'if-none-match': '*' } });
  await killAll();

  const after = await startDemo(env);
  expect(await (await request.get(`${after}/runs/a`)).json()).toEqual(SNAPSHOT);
  const repeat = await pay(request, after);
  expect([repeat.headers()['idempotent-replayed'], await repeat.json()]).toEqual(['true', receipt]);
  expect(await activity(request, after)).toEqual(['Quillstone Print paid €1.00 on LN-231']);
  return after;
}

test("the demo's runs and payments survive in its folder, which a second process leaves alone", async ({
  request,
}, info) => {
  const env = { DEMO_DATA: join(info.outputPath(), 'data') };
  const first = await expectToSurvive(request, env);
  const second = await openDatabase(env);
  await expect((second.db as PGlite).query('select from demo_visitors')).rejects.toThrow('does not exist');
  await second.close();
  expect(await activity(request, first)).toHaveLength(1);
});

test('with DATABASE_URL the demo keeps them on that server', async ({ request, databaseUrl, connect }) => {
  await expectToSurvive(request, { DATABASE_URL: databaseUrl });
  expect((await connect().query('select status from usecases_replies')).rows).toEqual([{ status: 200 }]);
});
