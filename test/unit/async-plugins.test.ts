import assert from 'node:assert/strict';
import { it } from 'node:test';
import { createRun } from '../../src/core.js';
import { accepted, never, sleep, started, usecaseOf } from '../support/runs.js';

const two = usecaseOf({ a: {}, b: {} });

/** Each of its installs waits until the test lets it finish. */
function slowPlugin() {
  const log: string[] = [];
  const waiting: (() => void)[] = [];
  const plugin = {
    name: 'slow',
    async install(_, saved) {
      const count = waiting.length + 1;
      await new Promise<void>((resolve) => waiting.push(resolve));
      return { save: () => ({ count, saved }), cleanup: () => void log.push(`gone ${count}`) };
    },
  };
  return { log, plugins: [plugin], finish: (count: number) => (waiting[count - 1](), sleep()) };
}

it('saves and cleans up a plugin whose install is async', async () => {
  const { log, plugins, finish } = slowPlugin();
  const run = await started(two, { plugins });
  await finish(1);
  const snapshot = run.snapshot();
  assert.deepEqual([snapshot.plugins, log], [{ slow: { count: 1 } }, []]);
  await accepted(run.cancel());
  assert.deepEqual(log, ['gone 1']);

  const resumed = await started(two, { plugins, snapshot });
  assert.deepEqual(resumed.snapshot().plugins, snapshot.plugins, 'what it saved is kept meanwhile');
});

for (const move of ['cancel', 'dispose', 'reset'] as const) {
  it(`cleans up one that finishes installing after ${move}, and only that one`, async () => {
    const { log, plugins, finish } = slowPlugin();
    const run = await started(two, { plugins });
    await run[move]();
    if (move === 'reset') await finish(2);
    await finish(1);
    assert.deepEqual(log, ['gone 1']);
    run.dispose();
    assert.deepEqual(log, move === 'reset' ? ['gone 1', 'gone 2'] : ['gone 1']);
  });
}

it('takes a function as the clean-up, and cleans up in reverse order however late each came', async () => {
  const log: string[] = [];
  const plugins = [
    { name: 'a', install: async () => () => log.push('a') },
    { name: 'b', requires: ['a'], install: () => () => log.push('b') },
    { name: 'c', install: never },
  ];
  const run = await started(two, { plugins });
  await sleep();
  await accepted(run.cancel());
  assert.deepEqual(log, ['b', 'a']);
});

it('reports an install or a clean-up that rejects, and the run goes on', async () => {
  const reject = (message: string) => () => Promise.reject(new Error(message));
  const plugins = [
    { name: 'a', install: reject('no install') },
    { name: 'b', install: async () => reject('no clean-up') },
  ];
  const run = createRun(two, { plugins });
  const errors: string[] = [];
  run.on('error', ({ code, message }) => errors.push(`${code}: ${message}`));
  await run.ready;
  await accepted(run.next());
  await sleep();
  run.dispose();
  await sleep();
  assert.deepEqual(errors, [
    'plugin-failed: The plugin "a" failed: no install',
    'plugin-failed: The plugin "b" failed: no clean-up',
  ]);
});
