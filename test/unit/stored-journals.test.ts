import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { builtInTasks as tasks } from '../../src/core.js';
import { accepted, refused, sleep, spy, started, until } from '../support/runs.js';
import { storedPayment } from '../support/stored-payments.js';

async function open(name: string) {
  const { snapshot, usecase, sentKey } = storedPayment(name, 'journal');
  const actions = { pay: spy('R-1'), hold: spy('H-2'), signIn: spy({}) };
  const options = { tasks, actions, snapshot, context: { open: true }, holdUnconfirmed: true };
  return { run: await started(usecase, options), sentKey, ...actions };
}

describe('a stored journal', () => {
  it('sends an unconfirmed payment again under its key', async () => {
    const { run, pay, sentKey } = await open('unconfirmed');
    assert.deepEqual(run.state.unconfirmed, { alias: 'pay', held: false });
    await accepted(run.next());
    assert.deepEqual([pay.args, pay.keys], [[{ sum: 25 }], [sentKey]]);
    assert.equal(run.state.unconfirmed, undefined);
  });

  it('holds a changed sum, and still has the one that was sent', async () => {
    const { run, pay, sentKey } = await open('held');
    assert.equal(run.state.data.sum, 99);
    await refused(run.next(), 'call-failed');
    assert.deepEqual(pay.args, []);
    await accepted(run.retry());
    assert.deepEqual([pay.args, pay.keys, run.state.data.sum], [[{ sum: 25 }], [sentKey], 25]);
  });

  it('pays under a new key after a declined payment', async () => {
    const { run, pay, sentKey } = await open('declined');
    assert.equal(run.state.unconfirmed, undefined);
    await accepted(run.next());
    assert.deepEqual(pay.args, [{ sum: 25 }]);
    assert.notEqual(pay.keys[0], sentKey);
  });

  it('leaves a declined Work task to the user', async () => {
    const { run, pay } = await open('declined-work');
    await sleep(5);
    assert.deepEqual([run.state.alias, pay.args], ['pay', []]);
    await accepted(run.retry());
    assert.deepEqual(pay.args, [{ sum: 25 }]);
  });

  it('sends only the unconfirmed node of a workflow', async () => {
    const { run, pay, hold, sentKey } = await open('unconfirmed-node');
    await until(() => run.state.alias === 'done');
    assert.deepEqual([hold.args, pay.keys], [[], [sentKey]]);
  });

  it('goes on with a prompt for a secret, and then with the payment', async () => {
    const { run, pay, signIn, sentKey } = await open('prompt');
    assert.deepEqual([run.state.alias, run.state.notice], ['login', 'secret']);
    await accepted(run.next({ pin: '4821' }));
    await accepted(run.next());
    assert.deepEqual([signIn.args, pay.args, pay.keys], [[], [{ sum: 25, pin: '4821' }], [sentKey]]);
  });
});
