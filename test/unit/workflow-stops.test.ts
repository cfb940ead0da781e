import assert from 'node:assert/strict';
import { it } from 'node:test';
import { createWorkflowExecutor } from '../../src/workflow.js';
import { never, sleep } from '../support/runs.js';

const inner = { nodes: { quick: { action: 'one' }, slow: { action: 'never' } }, outputs: { quick: 'quick' } };
const outer = {
  inputs: ['given'],
  nodes: { quick: { action: 'one' }, slow: { action: 'never' }, inner: { workflow: 'inner' } },
  outputs: { given: 'given', quick: 'quick', slow: 'slow', nested: 'inner.quick' },
};
const options = { actions: { one: () => 1, never }, workflows: { inner } };
const soFar = { given: 'x', quick: 1, nested: 1 };

for (const stop of ['cancel', 'reset'] as const) {
  it(`after ${stop}, the error has the outputs so far, of that run alone`, async () => {
    const executor = createWorkflowExecutor(outer, options);
    const running = executor.run('x');
    await sleep();
    executor[stop]();
    const again = executor.run('y');
    executor[stop]();
    await assert.rejects(running, { name: 'AbortError', outputs: soFar });
    await assert.rejects(again, { name: 'AbortError', outputs: { given: 'y' } });
  });
}

it('after a time-out, the error has the outputs so far', async () => {
  const executor = createWorkflowExecutor(outer, options);
  executor.setTimeout(1);
  await assert.rejects(executor.run('x'), { name: 'TimeoutError', outputs: soFar });
});

it('a cancel that comes just after the last node has all the outputs', async () => {
  const executor = createWorkflowExecutor({ inputs: ['n'], nodes: {}, outputs: { n: 'n' } });
  const running = executor.run(1);
  executor.cancel();
  await assert.rejects(running, { name: 'AbortError', outputs: { n: 1 } });
});
