import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isReplay } from '../support/backend-client.js';
import { expect, test } from './postgres-fixtures.js';

const PAYMENTS = 1_000;
const PAYERS_AT_ONCE = 40;
const MAX_TRIES = 120;

const children: ChildProcess[] = [];
test.afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));

test.beforeEach(({ connect }) =>
  connect().query('create table payments (id serial, payer text, number int)'),
);

async function startServer(databaseUrl: string, timeoutMs = 60_000) {
  const child = fork(join(import.meta.dirname, 'payments-server.ts'), [databaseUrl, String(timeoutMs)], {
    execArgv: ['--import', 'tsx'],
  });
  children.push(child);
  const [url] = await once(child, 'message');
  return { child, url: url as string };
}

type Server = Awaited<ReturnType<typeof startServer>>;

/** Gives nothing if the reply is lost. Ten users share each key, which must not mix them up. */
async function send({ url }: Server, number: number, headers = {}) {
  try {
    const reply = await fetch(url, {
      method: 'POST',
      headers: {
        'x-user': `user-${number % 10}`,
        'idempotency-key': `${Math.floor(number / 10)}`,
        ...headers,
      },
      body: JSON.stringify({ number }),
    });
    return { status: reply.status, replayed: isReplay(reply), body: await reply.json() };
  } catch {
    return undefined;
  }
}

/** Sends again after a lost reply or a 409, as a page does. */
async function pay(serverOf: () => Server, number: number) {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const reply = await send(serverOf(), number);
    if (reply && reply.status !== 409) return reply;
    await sleep(Math.min(20 * 2 ** tries, 500));
  }
  throw new Error(`Payment ${number} got no reply.`);
}

async function stall(server: Server, number: number, point: string) {
  void send(server, number, { 'x-stall': point });
  await once(server.child, 'message');
}

test('1,000 payments, each sent four times at once to two servers, one of which is killed twice', async ({
  databaseUrl,
  connect,
}) => {
  test.setTimeout(300_000);
  const servers = await Promise.all([startServer(databaseUrl), startServer(databaseUrl)]);
  const kills = { 200: 'before-commit', 600: 'after-commit' };
  const replies: Awaited<ReturnType<typeof pay>>[][] = [];

  /** The kill also hits whatever else that server is in the middle of. */
  async function killAndRestart(number: number, point: string) {
    await stall(servers[0], number, point);
    servers[0].child.kill('SIGKILL');
    servers[0] = await startServer(databaseUrl);
  }

  let next = 0;
  async function payer() {
    for (let number; (number = next++) < PAYMENTS;) {
      if (kills[number]) await killAndRestart(number, kills[number]);
      // Each client keeps to its server, so half of them wait for the restart.
      replies[number] = await Promise.all([0, 1, 0, 1].map((index) => pay(() => servers[index]!, number)));
    }
  }
  await Promise.all(Array.from({ length: PAYERS_AT_ONCE }, payer));

  const { rows } = await connect().query('select * from payments order by number');
  expect(rows.map(({ number }) => number)).toEqual(Array.from({ length: PAYMENTS }, (_, number) => number));
  expect(replies.map((sends) => sends.map(({ status, body }) => [status, body]))).toEqual(
    rows.map((row) => Array(4).fill([201, row])),
  );
  const firstReplies = replies.map((sends) => sends.filter(({ replayed }) => !replayed).length);
  expect([Math.max(...firstReplies), firstReplies[200], firstReplies[600]]).toEqual([1, 1, 0]);
  // Each id that is missing is a payment that was written, and then rolled back by a kill.
  expect(Math.max(...rows.map(({ id }) => id))).toBeGreaterThan(PAYMENTS);
});

test('a server that freezes in mid-payment does not keep its key', async ({ databaseUrl, connect }) => {
  const [frozen, other] = await Promise.all([startServer(databaseUrl, 2_000), startServer(databaseUrl)]);
  await stall(frozen, 1, 'before-commit');
  frozen.child.kill('SIGSTOP');
  const { body } = await pay(() => other, 1);
  frozen.child.kill('SIGCONT');
  expect(await pay(() => frozen, 1)).toEqual({ status: 201, replayed: true, body });
  expect((await connect().query('select * from payments')).rows).toEqual([body]);
});
