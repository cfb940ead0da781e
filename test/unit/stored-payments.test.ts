import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { builtInTasks as tasks, verifyRun, type Store } from '../../src/core.js';
import { accepted, spy, started, until } from '../support/runs.js';
import { storedPayment, usecases } from '../support/stored-payments.js';

const PIN = { pin: '4821' };
const LOGIN = { user: 'kim', ...PIN };
const TRANSFERRED = { user: 'kim', sum: 25, receipt: 'R-1' };
const BILLED = { number: 'B-7', paid: { outcome: 'completed', data: TRANSFERRED } };
const context = { open: true };
const noReply = () => Object.assign(new Error('No reply'), { code: 'network-error' });

/** A user who comes back to a store that holds the run. */
async function comeBack(name: string, pay = spy('R-1')) {
  const { snapshot, usecase, sentKey } = storedPayment(name);
  const actions = { signIn: spy(null), hold: spy('H-2'), pay };
  let json = JSON.stringify(snapshot);
  const store: Store = {
    load: () => JSON.parse(json),
    save: (_, saved) => void (json = JSON.stringify(saved)),
    clear() {},
  };
  const open = () => started(usecase, { tasks, usecases, actions, context, store });
  const user = {
    sentKey,
    pay,
    run: await open(),
    screen: () => user.run.state.child ?? user.run.state,
    async answer(...outputs: object[]) {
      for (const output of outputs) await accepted(user.run.next(output));
    },
    async reload() {
      await user.run.task!.settle();
      user.run.dispose();
      user.run = await open();
    },
    async hasEndedWith(data: object) {
      await until(() => user.run.state.status === 'ended');
      await user.run.task!.settle();
      assert.deepEqual(user.run.state.result, { outcome: 'completed', data });
      assert.deepEqual([actions.signIn.args, actions.hold.args], [[], []], 'a finished call was made again');
      assert.doesNotMatch(json, /"4821"/);
      const verdict = await verifyRun(usecase, user.run.snapshot(), { tasks, usecases, context });
      assert.deepEqual(verdict.issues, []);
    },
  };
  return user;
}

for (const [name, result] of Object.entries({
  'lost-secret': TRANSFERRED,
  'lost-secret-in-sub-usecase': BILLED,
}))
  describe(`a run stored while it asked for a secret again (${name})`, () => {
    it('still asks, and then pays with the secret', async () => {
      const user = await comeBack(name);
      const { alias, notice, data, error } = user.screen();
      assert.deepEqual(
        [alias, notice, data, error],
        ['login', 'secret', { user: 'kim', sum: 25 }, undefined],
      );
      await user.answer(LOGIN);
      assert.deepEqual([user.screen().alias, user.screen().notice, user.pay.args], ['pay', undefined, []]);
      await user.answer({});
      await user.hasEndedWith(result);
      assert.deepEqual(user.pay.args, [{ sum: 25, ...PIN }]);
    });

    it('takes only the secret, also after another reload', async () => {
      const user = await comeBack(name);
      await user.reload();
      await user.answer({ ...LOGIN, user: 'another' }, {});
      await user.hasEndedWith(result);
    });

    it('goes back to the payment, where the sum can be changed', async () => {
      const user = await comeBack(name);
      await accepted(user.run.previous());
      assert.equal(user.screen().alias, 'pay');
      await accepted(user.run.previous());
      assert.deepEqual([user.screen().alias, user.screen().draft], ['amount', { sum: 25 }]);
      await user.answer({ sum: 30 }, {});
      assert.deepEqual([user.screen().alias, user.screen().notice], ['login', 'secret']);
      await user.answer(LOGIN, {});
      assert.deepEqual(user.pay.args, [{ sum: 30, ...PIN }]);
    });
  });

describe('a run stored after a payment whose route failed', () => {
  it('cannot go back, and goes on with its receipt without paying again', async () => {
    const user = await comeBack('failed-route', spy('R-2'));
    assert.deepEqual([user.screen().alias, user.screen().canGoPrevious], ['pay', false]);
    await user.reload();
    await user.answer({});
    await user.hasEndedWith({ sum: 25, receipt: 'R-1' });
    assert.deepEqual(user.pay.args, []);
  });
});

describe('a run stored with no reply to its payment', () => {
  const plain = { args: { sum: 25 }, answers: [{}], result: { sum: 25, receipt: 'R-1' } };
  const secret = { args: { sum: 25, ...PIN }, answers: [{}, LOGIN, {}], result: TRANSFERRED };
  const CASES = {
    'lost-reply': plain,
    'pending-call': plain,
    'lost-reply-with-secret': { ...secret, answers: [{ sum: 25, ...PIN }], result: plain.result },
    'lost-reply-with-sealed-secret': secret,
    'lost-reply-then-lost-secret': { ...secret, answers: [LOGIN, {}] },
    'lost-reply-in-sub-usecase': { ...secret, result: BILLED },
    // A Work task sends by itself.
    'lost-reply-in-workflow': { ...plain, answers: [], result: { sum: 25, booked: { receipt: 'R-1' } } },
  };

  for (const [name, { args, answers, result }] of Object.entries(CASES))
    for (const reloads of answers.length ? [false, true] : [false])
      it(`sends it again under the same key (${name}${reloads ? ', saved once more' : ''})`, async () => {
        const user = await comeBack(name);
        if (reloads) {
          await user.run.update({});
          await user.reload();
        }
        await user.answer(...answers);
        await user.hasEndedWith(result);
        assert.deepEqual([user.pay.args, user.pay.keys], [[args], [user.sentKey]]);
      });

  for (const name of ['lost-reply', 'lost-reply-with-secret', 'lost-reply-with-sealed-secret'] as const)
    it(`keeps that key through a second lost reply and a reload (${name})`, async () => {
      const { answers, result } = CASES[name];
      const user = await comeBack(name, spy(noReply(), 'R-1'));
      await user.answer(...answers.slice(0, -1));
      assert.equal((await user.run.next(answers.at(-1))).ok, false);
      await user.reload();
      await user.answer(...answers);
      await user.hasEndedWith(result);
      assert.deepEqual(user.pay.keys, [user.sentKey, user.sentKey]);
    });
});
