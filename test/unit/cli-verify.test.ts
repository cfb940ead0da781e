import assert from 'node:assert/strict';
import { PassThrough, Readable } from 'node:stream';
import { it } from 'node:test';
import { main } from '../../src/cli/main.js';
import { builtInTasks, createRun } from '../../src/core.js';
import { folderWith, inOrder } from '../support/cli.js';
import { until } from '../support/runs.js';

const fields = [
  { name: 'name', required: true },
  { name: 'sum', type: 'number', max: '{{ context.limit }}' },
];
const LOAN: any = inOrder({ ask: { type: 'Form', slots: { fields } } });

async function snapshotOf(answer: object, usecase = LOAN) {
  const run = createRun(usecase, { tasks: builtInTasks, context: { limit: 1000 } });
  await run.ready;
  await run.next({ ...answer });
  return run.snapshot();
}

function start(input: AsyncIterable<Uint8Array>, line = 'u.json', files: object = {}) {
  const result = { answers: [] as any[], err: '' };
  const ended = main(['verify', ...line.split(' ')], {
    cwd: folderWith({ 'u.json': LOAN, ...files }),
    stdinChunks: () => input,
    stdout: (text) => result.answers.push(JSON.parse(text)),
    stderr: (text) => (result.err += text),
  });
  return { result, ended };
}

async function verify(chunks: (string | Uint8Array)[], line?: string, files?: object) {
  const { result, ended } = start(Readable.from(chunks.map((chunk) => Buffer.from(chunk))), line, files);
  return { code: await ended, ...result };
}

const lineOf = (question: object) => `${JSON.stringify(question)}\n`;
const NAME = 'Zoë \u2028\u0085 李';
const question = async () => ({
  snapshot: await snapshotOf({ name: NAME, sum: 500 }),
  context: { limit: 500 },
});

it('verify answers each line before the next is written', async () => {
  const input = new PassThrough();
  const { result, ended } = start(input);
  for (const [index, limit] of [500, 499].entries()) {
    input.write(lineOf({ ...(await question()), context: { limit } }));
    await until(() => result.answers[index]);
  }
  input.end();
  const [good, bad] = result.answers;
  assert.deepEqual(good, {
    ok: true,
    data: { name: NAME, sum: 500 },
    claimed: {},
    unchecked: [],
    issues: [],
  });
  assert.deepEqual([bad.ok, Object.keys(bad.issues[0].fieldErrors), await ended], [false, ['sum'], 0]);
});

it('verify reads lines as other languages and Windows write them', async () => {
  const line = lineOf({ ...(await question()), at: null, data: [], trust: null });
  const bytewise = (bytes: Buffer) => [
    bytes.subarray(0, 2),
    ...[...bytes.subarray(2)].map((byte) => Uint8Array.of(byte)),
  ];
  for (const chunks of [
    [`\uFEFF${line.trim()}\r\n\r\n${line.trim()}`],
    bytewise(Buffer.from(line + line)),
    bytewise(Buffer.from(`\uFEFF${line}${line}`, 'utf16le')),
  ]) {
    const { answers } = await verify(chunks);
    assert.deepEqual(
      answers.map(({ ok, data }) => ok && data.name),
      [NAME, NAME],
    );
  }
});

it('verify answers a bad line with its cause, and goes on', async () => {
  const good = await question();
  const faults: [string | Uint8Array, RegExp][] = [
    ['{"snapshot":\n', /^Line 1 is not JSON/],
    ['[]\n', /^Line 2 .*found a list/],
    [lineOf({ at: 'ask' }), /^Line 3 .*snapshot/],
    [lineOf({ ...good, at: 1 }), /^Line 4 .*\/at/],
    [lineOf({ ...good, contxt: {} }), /^Line 5 .*Did you mean "context"/],
    [lineOf({ ...good, usecase: 'other' }), /^Line 6 .*"other", which is not there/],
    [Buffer.from('{"snapshot":"Zoë"}\n', 'latin1'), /^Line 7 is not valid UTF-8/],
    [`${'x'.repeat(33 * 2 ** 20)}\n`, /^Line 8 is past the limit of 32 MB/],
  ];
  const { answers } = await verify([...faults.map(([line]) => line), lineOf({ snapshot: 7 }), lineOf(good)]);
  for (const [index, [, cause]] of faults.entries()) assert.match(answers[index].issues[0].message, cause);
  assert.deepEqual(
    answers.slice(7).map(({ issues }) => issues[0]?.code),
    ['bad-request', 'bad-snapshot', undefined],
  );
});

it('verify takes the usecase that the backend names, and never the one that the snapshot does', async () => {
  const easy = inOrder({ hello: { type: 'Information', slots: { title: 'Hello' } } }, { id: 'easy' });
  const snapshot = await snapshotOf({}, easy);
  const lines = [lineOf({ snapshot }), lineOf({ snapshot, usecase: 'easy' })];
  const { answers } = await verify(lines, 'u.json easy.json', { 'easy.json': easy });
  assert.deepEqual(
    answers.map(({ ok }) => ok),
    [false, true],
  );
});

it("verify runs a module's validators, and does not start with what it cannot run", async () => {
  const lines = [lineOf(await question())];
  const module = { 'own.mjs': 'export const validators = { name: () => "Taken" };' };
  const { answers } = await verify(lines, 'u.json --tasks own.mjs', module);
  assert.deepEqual(answers[0].issues[0].fieldErrors, { name: 'Taken' });

  const named = await verify(lines, 'u.json --tasks own.json', { 'own.json': { functions: ['isWorkday'] } });
  assert.deepEqual([named.code, named.answers], [2, []]);
  assert.match(named.err, /"isWorkday" is only named/);
  const broken = await verify(lines, 'u.json', { 'u.json': { ...LOAN, order: ['aks'] } });
  assert.deepEqual([broken.code, broken.answers], [1, []]);
  assert.match(broken.err, /u\.json:\d+:\d+: error dangling-route/);
});
