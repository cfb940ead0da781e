import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { builtInTasks, createRun, ValidationError, verifyRun, type Run } from '../../src/core.js';
import { Bank, failure } from '../support/bank.js';
import { accepted, refused, spy, started, until, usecaseOf } from '../support/runs.js';

const form = (...fields: object[]) => ({ type: 'Form', slots: { fields } });
const paying = (args: unknown = { sum: '{{ data.sum }}' }, call: object = {}) => ({
  onSubmit: { action: 'pay', args, saveAs: 'receipt', ...call },
});
const shop = (pay: object = paying(), more: object = {}) =>
  new Bank(usecaseOf({ sum: {}, pay, done: {}, ...more }));

/** Answers the sum, and loses the reply to the payment. */
async function afterLostReply(bank: Bank, answer: object = {}, first: object = { sum: 5 }) {
  const run = await bank.open();
  await accepted(run.next(first));
  bank.troubles.push('lost');
  await refused(run.next(answer), 'call-failed');
  return run;
}

async function isHeld(run: Run, answer?: object) {
  await refused(run.next(answer), 'call-failed', /has not been confirmed/);
  assert.deepEqual(
    [(run.state.error?.cause as any).code, run.state.unconfirmed?.held],
    ['unconfirmed', true],
  );
}

describe('the key of the next send', () => {
  for (const [what, trouble, keys, unconfirmed] of [
    ['a declined card', 'declined', [0, 1], false],
    ['field errors', new ValidationError({ sum: 'Too much' }), [0, 1], false],
    ['a replayed 500', failure(500, { replayed: true }), [0, 1], false],
    ...[409, 425, 429].map((status) => [`a ${status}`, status, [0, 0], false]),
    ['a request that never left', failure(undefined, { sent: false }), [0, 0], false],
    ...[408, 500, 504].map((status) => [`a ${status}`, status, [0, 0], true]),
    ['a success that cannot be read', failure(200, { replayed: true }), [0, 0], true],
    ['a lost reply', 'lost', [0, 0], true],
  ] as any)
    for (const reloads of [false, true])
      it(`after ${what}${reloads ? ' and a reload' : ''} is ${keys[1] ? 'new' : 'the same'}`, async () => {
        const bank = shop();
        let run = await bank.open();
        await run.next({ sum: 5 });
        bank.troubles.push(trouble);
        assert.equal((await run.next()).ok, false);
        if (reloads) run = await bank.reload(run);
        assert.deepEqual(run.state.unconfirmed, unconfirmed ? { alias: 'pay', held: false } : undefined);
        await accepted(run.next());
        assert.deepEqual([bank.keys, bank.effects, run.state.unconfirmed], [keys, [{ sum: 5 }], undefined]);
      });

  it('is new after a no for a repeatable call, and for an automatic retry', async () => {
    const bank = shop(paying({}, { repeatable: true, retry: { maxAttempts: 2, initialDelayMs: 0 } }));
    const run = await bank.open();
    await run.next();
    bank.troubles.push('declined', 'declined');
    await refused(run.next(), 'call-failed');
    await accepted(run.next());
    assert.deepEqual(bank.keys, [0, 1, 2]);
  });

  it('carries a file that was chosen again, in place of one that can no longer be read', async () => {
    const bank = shop(paying({ scan: '{{ data.scan }}' }));
    const run = await bank.open();
    await run.next();
    bank.troubles.push(failure(undefined, { sent: false }));
    const scans = [1, 2].map((lastModified) => new File(['same'], 'a.txt', { lastModified }));
    for (const scan of scans) await run.next({ scan });
    assert.deepEqual([bank.keys, bank.effects[0].scan.lastModified], [[0, 0], 2]);
  });

  it('carries the same snapshot as before, however the trail has changed', async () => {
    const bank = shop(paying({ proof: '{{ snapshot }}' }), { help: { next: 'ParentTask' } });
    let run = await bank.open();
    await run.next({ sum: 5 });
    bank.troubles.push(429, 'lost');
    for (const reloads of [false, true]) {
      await refused(run.next(), 'call-failed');
      await run.goTo('help');
      await run.next();
      if (reloads) run = await bank.reload(run);
    }
    await accepted(run.next());
    assert.equal(new Set(bank.requests.map((request) => JSON.stringify(request))).size, 1);
  });
});

describe('an unconfirmed attempt', () => {
  it('is in the store before it is sent, and is not shown while its first reply is awaited', async () => {
    const bank = shop();
    const run = await bank.open();
    await run.next({ sum: 5 });
    bank.troubles.push('hangs');
    void run.next();
    await until(() => bank.requests.length);
    assert.equal(run.state.unconfirmed, undefined);
    assert.equal((await bank.open()).state.unconfirmed?.alias, 'pay');
    await run.cancel();
    assert.deepEqual(run.state.result?.unconfirmed, { alias: 'pay', held: false });
  });

  it('is not settled by a no that may be a gateway’s, but by a replayed one', async () => {
    const bank = shop();
    const run = await afterLostReply(bank);
    bank.troubles.push(401, new ValidationError({ sum: 'No' }), failure(402, { replayed: true }));
    await refused(run.next(), 'call-failed');
    assert.deepEqual((await refused(run.next(), 'invalid')).fieldErrors, { sum: 'No' });
    assert.ok(run.state.unconfirmed);
    await refused(run.next(), 'call-failed');
    assert.deepEqual([run.state.unconfirmed, bank.keys], [undefined, [0, 0, 0, 0]]);
  });

  it('waits out a 409 with Retry-After, which onError never sees', async () => {
    const bank = shop(paying(undefined, { onError: [{ when: 'error.status == 409', to: 'taken' }] }), {
      taken: {},
    });
    const run = await bank.open();
    await run.next({ sum: 5 });
    bank.troubles.push(504, failure(409, { retryAfterMs: 0, retryable: false }));
    await refused(run.next(), 'call-failed');
    await accepted(run.next());
    assert.deepEqual([run.state.alias, bank.keys], ['done', [0, 0, 0]]);
  });

  it('goes again with its stored args past midnight, and under a new context and definition', async () => {
    const args = { sum: '{{ data.sum }}', on: '{{ today() }}', by: '{{ context.user }}' };
    const bank = shop(paying(args));
    bank.options = { now: () => new Date(2030, 0, 1, 23, 59), context: { user: 'kim' } };
    const before = await afterLostReply(bank);
    bank.usecase = shop(paying({ ...args, fee: 1 })).usecase;
    const run = await bank.reload(before, { now: () => new Date(2030, 0, 2), context: { user: 'lee' } });
    await accepted(run.next());
    assert.deepEqual(bank.requests[1], bank.requests[0]);
    assert.deepEqual(bank.effects, [{ sum: 5, on: '2030-01-01', by: 'kim' }]);
  });

  it('goes again if only an answer that it does not send has changed', async () => {
    const bank = shop();
    const run = await afterLostReply(bank);
    await accepted(run.next({ note: 'new' }));
    assert.deepEqual([bank.keys, run.state.data.note], [[0, 0], 'new']);
  });

  it('is sent again by a Work task after a reload, which follows no onError', async () => {
    const bank = shop({ type: 'Work', ...paying(undefined, { onError: 'failed' }) }, { failed: {} });
    const before = await bank.open();
    bank.troubles.push('hangs');
    await before.next({ sum: 5 });
    await until(() => bank.requests.length);
    const run = await bank.reload(before);
    await until(() => run.state.alias !== 'pay');
    assert.deepEqual([run.state.alias, bank.keys], ['done', [0, 0]]);
  });

  it('stores no secret, no file, and no key that is made from a secret', async () => {
    const usecase = shop(paying({ url: '/pins/{{ secrets.pin }}', scan: '{{ data.scan }}' })).usecase;
    Object.assign(
      usecase.taskInstances.sum!,
      form({ name: 'pin', type: 'password' }, { name: 'scan', type: 'file' }),
    );
    const snapshot = (await new Bank(usecase).open()).snapshot();
    const stored: string[] = [];
    for (const pin of ['k3y-4815', 'other-1623']) {
      const bank = new Bank(usecase, { snapshot });
      const run = await afterLostReply(bank, {}, { pin, scan: new File(['private'], 'a.txt') });
      stored.push(JSON.stringify(run.snapshot()).replace(/"sends":\{.*?\}/, ''));
    }
    assert.equal(stored[0], stored[1]);
    assert.doesNotMatch(stored[0]!, /k3y|private/);
  });

  it('passes on, and does not store, what is no JSON', async () => {
    const client: any = new (class {})();
    client.self = { toJSON: () => 'a client' };
    const bank = shop(paying({ client: '{{ context.client }}' }));
    bank.options = { context: { client } };
    const run = await bank.reload(await afterLostReply(bank));
    assert.doesNotMatch(JSON.stringify(bank.stored), /a client/);
    await accepted(run.next());
    assert.equal(bank.requests[1]!.args.client, client);
  });
});

describe('the hold', () => {
  for (const reloads of [false, true])
    describe(reloads ? 'after a reload' : 'on the same page', () => {
      const lost = async (bank: Bank, ...answers: object[]) => {
        const run = await afterLostReply(bank, ...answers);
        return reloads ? bank.reload(run) : run;
      };

      it('stops a changed sum, follows no onError, and retry puts the earlier one back', async () => {
        const bank = shop(
          paying(undefined, { onError: [{ when: "error.code == 'unconfirmed'", to: 'sum' }] }),
        );
        const run = await lost(bank, { note: 'first' });
        await run.previous();
        await run.next({ sum: 6 });
        await isHeld(run, { note: 'second' });
        assert.deepEqual([run.state.alias, run.state.draft], ['pay', { note: 'second' }]);
        await accepted(run.retry());
        assert.deepEqual(run.state.data, { sum: 5, note: 'first', receipt: 'receipt' });
        assert.deepEqual([run.state.alias, run.state.unconfirmed, bank.keys], ['done', undefined, [0, 0]]);
      });

      it('stops another way of paying, until the user has dismissed the first', async () => {
        const bank = shop(undefined, { invoice: { ...paying({ by: 'invoice' }), next: 'done' } });
        const run = await lost(bank);
        await run.goTo('invoice');
        await isHeld(run);
        await accepted(run.dismiss());
        assert.deepEqual([run.state.unconfirmed, run.state.error], [undefined, undefined]);
        await refused(run.dismiss(), 'not-allowed');
        await accepted(run.next());
        assert.deepEqual(bank.effects, [{ sum: 5 }, { by: 'invoice' }]);
      });

      it('makes one effect of a new one-time code', async () => {
        const bank = shop({
          ...form({ name: 'code', type: 'otp' }),
          ...paying({ code: '{{ secrets.code }}' }),
        });
        const run = await lost(bank, { code: '111111' });
        if (reloads) await accepted(run.next({ code: '222222' }));
        else await isHeld(run, { code: '222222' }).then(() => accepted(run.retry()));
        assert.deepEqual([run.state.alias, bank.keys], ['done', [0, 0]]);
      });

      it('reaches into a sub-usecase', async () => {
        const usecase = usecaseOf({ pay: paying(), thanks: {} }, { id: 'inner' });
        const bank = shop({ type: 'Usecase', slots: { usecase, data: { sum: '{{ data.sum }}' } } });
        const run = await lost(bank);
        await run.previous();
        await run.next({ sum: 6 });
        await isHeld(run);
        await accepted(run.retry());
        assert.deepEqual([run.state.data, run.state.child?.alias, bank.keys], [{ sum: 5 }, 'thanks', [0, 0]]);
        assert.equal(run.state.canGoPrevious, false);
      });
    });

  it('insists on the same file before it sends again', async () => {
    const bank = shop(paying({ sum: '{{ data.sum }}', pin: '{{ secrets.pin }}', scan: '{{ data.scan }}' }));
    Object.assign(
      bank.usecase.taskInstances.sum!,
      form({ name: 'sum' }, { name: 'pin', type: 'password' }, { name: 'scan', type: 'file' }),
    );
    const answer = (sum: string, content: string) => ({ sum, pin: 'p', scan: new File([content], 'a.txt') });
    const run = await bank.reload(await afterLostReply(bank, {}, answer('5', 'same')));
    await accepted(run.next(answer('5', 'another')));
    await isHeld(run);
    await refused(run.retry(), 'call-failed', /same file as before/);
    await run.previous();
    await accepted(run.next(answer('6', 'same')));
    await isHeld(run);
    await accepted(run.retry());
    assert.deepEqual([run.state.alias, run.state.data.sum, bank.keys], ['done', '5', [0, 0]]);
    assert.equal(await bank.requests[1]!.args.scan.text(), 'same');
  });

  it('holds another card after a reload, once the backend says that the key had another body', async () => {
    const onError = [{ when: 'error.status == 422', to: 'sum' }];
    const bank = shop({
      ...form({ name: 'card', secret: true }),
      ...paying({ card: '{{ secrets.card }}' }, { onError }),
    });
    const run = await bank.reload(await afterLostReply(bank, { card: 'first' }));
    bank.troubles.push(failure(422, { code: 'key-reused' }));
    await isHeld(run, { card: 'second' });
    await run.retry();
    assert.deepEqual([run.state.alias, run.state.notice], ['pay', 'secret']);
    bank.troubles.push(503);
    await refused(run.next({ card: 'first' }), 'call-failed');
    assert.equal(run.state.notice, undefined);
    await accepted(run.next({ card: 'first' }));
    assert.deepEqual([bank.keys, bank.effects], [[0, 0, 0, 0], [{ card: 'first' }]]);
  });

  it('asks for the same secret by a prompt, and Back from there leads on', async () => {
    const bank = shop({ type: 'Work', ...paying({ pin: '{{ secrets.pin }}' }) });
    Object.assign(bank.usecase.taskInstances.sum!, form({ name: 'sum' }, { name: 'pin', type: 'password' }));
    const before = await bank.open();
    bank.troubles.push('lost');
    await before.next({ sum: '5', pin: 'p' });
    await until(() => before.state.error);
    const run = await bank.reload(before);
    await until(() => run.state.notice === 'secret');
    assert.deepEqual((run.state.gateways as any).fields, [{ name: 'pin', type: 'password' }]);
    for (const alias of ['pay', 'sum']) {
      await accepted(run.previous());
      assert.deepEqual([run.state.alias, run.state.notice], [alias, undefined]);
    }
  });

  for (const [where, onSubmit] of Object.entries({
    'in one text': { action: 'pay', args: '{{ data.sum }}:{{ secrets.pin }}' },
    'as the inputs of a workflow': { workflow: 'w', args: ['{{ data.sum }}', '{{ secrets.pin }}'] },
  }))
    it(`knows a changed sum that goes with a secret ${where}`, async () => {
      const nodes = {
        charge: { action: 'pay', deps: ['sum', 'pin'], args: '{{ deps.sum }}:{{ deps.pin }}' },
      };
      const bank = shop({ ...form({ name: 'pin', type: 'password' }), onSubmit });
      bank.usecase.workflows = { w: { inputs: ['sum', 'pin'], nodes } };
      const run = await bank.reload(await afterLostReply(bank, { pin: 'p' }));
      await run.previous();
      await run.next({ sum: 900 });
      await isHeld(run, { pin: 'p' });
      await accepted(run.retry());
      assert.deepEqual([run.state.alias, run.state.data.sum], ['done', 5]);
      assert.deepEqual(bank.requests[1], bank.requests[0]);
    });

  it('can be retried at a task that the definition now passes over', async () => {
    const bank = shop(undefined, { last: paying({}) });
    const before = await afterLostReply(bank);
    bank.usecase = shop({ ...paying(), when: 'false' }, { last: paying({}) }).usecase;
    const run = await bank.reload(before);
    await run.next();
    await isHeld(run);
    await accepted(run.retry());
    assert.deepEqual([run.state.data.receipt, bank.keys], ['receipt', [0, 0]]);
  });

  it('lets one of two tabs pay, when both submit different sums at once', async () => {
    const bank = new Bank(usecaseOf({ intro: {}, pay: paying(), done: {} }));
    const one = await bank.open();
    await one.next();
    await until(() => bank.stored);
    const other = await bank.open();
    bank.troubles.push('lost');
    await Promise.all([one.next({ sum: 5 }), other.next({ sum: 6 })]);
    assert.deepEqual([bank.effects, other.state.unconfirmed?.held], [[{ sum: 5 }], true]);
    await accepted(other.retry());
    await one.next({ sum: 7 });
    await until(() => one.state.alias === 'done');
    assert.deepEqual([bank.effects, one.state.unconfirmed], [[{ sum: 5 }], undefined]);
  });

  it('lets no tab use a key that another has seen refused', async () => {
    const bank = shop();
    const one = await bank.open();
    await one.next({ sum: 5 });
    bank.troubles.push(402, 402);
    await one.next();
    await until(() => bank.stored?.journal?.attempts?.[0]?.outcome);
    await (await bank.open()).next();
    await until(() => bank.stored?.journal?.attempts?.[1]?.outcome);
    await accepted(one.next());
    assert.deepEqual(bank.keys, [0, 1, 2]);
  });

  it('is never needed for a success, which no save holds without its seal', async () => {
    const bank = shop();
    const saved: any[] = [];
    const store = {
      ...bank.store,
      save: (key, snapshot, at) => (saved.push(snapshot), bank.store.save(key, snapshot, at)),
    };
    const run = await bank.open({ store });
    for (const answer of [{ sum: 5 }, {}]) await run.next(answer);
    await until(() => bank.stored?.alias === 'done');
    const unsealed = saved.filter(({ alias }) => alias === 'pay');
    assert.deepEqual(
      unsealed.map(({ successes }) => successes),
      unsealed.map(() => ({})),
    );
  });

  it('is off for a headless run that has not asked for it', async () => {
    const bank = shop();
    bank.options = { holdUnconfirmed: false };
    const run = await afterLostReply(bank);
    await refused(run.retry(), 'not-allowed');
    await accepted(run.next({ sum: 6 }));
    await run.next();
    assert.deepEqual([bank.keys, run.state.result?.unconfirmed?.alias], [[0, 1], 'pay']);
  });
});

describe('a workflow’s finished payment', () => {
  it('is not made again past midnight, when a later node is tried again', async () => {
    const nodes = {
      pay: { action: 'pay', args: { on: '{{ today() }}' } },
      mail: { action: 'pay', deps: ['pay'], args: {} },
    };
    const bank = new Bank(
      usecaseOf({ work: { onSubmit: { workflow: 'w' } } }, { workflows: { w: { nodes } } }),
    );
    let day = 1;
    const run = await bank.open({ now: () => new Date(2030, 0, day) });
    bank.troubles.push(undefined as never, 503);
    await refused(run.next(), 'call-failed');
    day++;
    await accepted(run.next());
    assert.deepEqual(bank.effects, [{ on: '2030-01-01' }, {}]);
  });
});

describe('a workflow with an unconfirmed node', () => {
  const working = (nodes: object) =>
    new Bank(
      usecaseOf(
        { sum: {}, work: { onSubmit: { workflow: 'w' } }, done: {} },
        { workflows: { w: { nodes } } },
      ),
    );

  it('makes no finished payment again when its earlier answers are put back', async () => {
    const bank = working({
      charge: { action: 'pay', args: '{{ data }}' },
      mail: { action: 'pay', deps: ['charge'], args: 'mail' },
    });
    const run = await bank.open();
    await run.next({ sum: 5 });
    bank.troubles.push(undefined as never, 504);
    await refused(run.next(), 'call-failed');
    await run.update({ seen: true });
    await accepted(run.retry());
    assert.deepEqual(bank.effects, [{ sum: 5 }, 'mail']);
  });

  it('takes another card once the node that a refusal had stopped is settled', async () => {
    const bank = working({
      seat: { action: 'pay', args: 'seat' },
      charge: { action: 'pay', args: '{{ data.card }}' },
    });
    const run = await bank.open();
    await run.next();
    bank.troubles.push('hangs', 'declined');
    await refused(run.next({ card: 'bad' }), 'call-failed');
    assert.ok(run.state.unconfirmed);
    await accepted(run.next({ card: 'good' }));
    assert.deepEqual(bank.effects, ['seat', 'good']);
  });

  it('keeps what its nodes read as a secret out of a custom task’s data', async () => {
    const bank = working({ charge: { action: 'pay', args: '{{ secrets.pin }}' } });
    const run = await bank.open();
    for (const answer of [{}, { pin: 'k3y' }]) await accepted(run.next(answer));
    assert.deepEqual([bank.effects, run.state.data], [['k3y'], {}]);
  });
});

describe('after a no', () => {
  it('a Work task does not charge by itself when the page is opened again', async () => {
    const bank = shop({ type: 'Work', ...paying() });
    const before = await bank.open();
    bank.troubles.push('declined');
    await before.next({ sum: 5 });
    await until(() => before.state.error);
    const run = await bank.reload(before);
    assert.equal(run.state.busy, false);
    await accepted(run.retry());
    assert.deepEqual(bank.keys, [0, 1]);
  });

  it('Back leads into the sub-usecase whose answers were refused', async () => {
    const usecase = usecaseOf({ sum: {} }, { id: 'inner' });
    const bank = new Bank(
      usecaseOf({
        call: { type: 'Usecase', slots: { usecase, saveAs: 'in' }, ...paying('{{ data.in.data.sum }}') },
      }),
    );
    const run = await bank.open();
    bank.troubles.push(400);
    await run.next({ sum: -5 });
    assert.equal(run.state.canGoPrevious, true);
    await accepted(run.previous());
    assert.deepEqual(run.state.child?.draft, { sum: -5 });
    await run.next({ sum: 5 });
    assert.deepEqual([bank.effects, run.state.status], [[5], 'ended']);
  });

  it('a secret that was typed into a prompt is asked for again', async () => {
    const logIn = { ...form({ name: 'pin', type: 'password' }), onSubmit: { action: 'look' } };
    const bank = new Bank(usecaseOf({ logIn, pay: paying('{{ secrets.pin }}') }));
    const before = await bank.open();
    await before.next({ pin: 'p' });
    const run = await bank.reload(before);
    bank.troubles.push(422);
    for (const answer of [{}, { pin: 'slip' }, {}, {}, { pin: 'p' }, {}]) await run.next(answer);
    assert.deepEqual(bank.effects, ['p']);
  });
});

describe('a run that was stored with no journal that can be read', () => {
  for (const [what, journal] of Object.entries({
    none: undefined,
    'a text': 'oops',
    'a bad attempt': { attempts: [{ id: 1 }] },
  }))
    it(`opens whole, and takes its next call to have been sent before: ${what}`, async () => {
      const bank = shop();
      const snapshot = { ...(await afterLostReply(bank)).snapshot(), journal } as any;
      bank.stored = undefined;
      const run = await bank.open({ snapshot });
      bank.troubles.push(401);
      await refused(run.next(), 'call-failed');
      assert.deepEqual([run.state.data, run.state.unconfirmed?.alias], [{ sum: 5 }, 'pay']);
      await accepted(run.next());
      assert.deepEqual(bank.keys, [0, 0, 0]);
      assert.deepEqual(
        run.snapshot().journal?.unreadable,
        journal && [(journal as any).attempts?.[0] ?? journal],
      );
    });
});

it('a corrupt journal is reported, with its place', async () => {
  const snapshot = {
    format: 1,
    usecaseId: 'u',
    trail: [],
    journal: { attempts: [{ id: 1, sends: {} }] },
  } as any;
  const run = createRun(usecaseOf({ a: {} }), { snapshot });
  const errors: string[] = [];
  run.on('error', ({ code, message }) => errors.push(`${code}: ${message}`));
  await run.ready;
  assert.match(errors.join(), /^bad-journal: .*\/journal\/attempts\/0\/id: Expected a text/);
});

describe('a secret that a call reads', () => {
  const tasks = { ...builtInTasks, T: {} };
  const logIn = {
    ...form({ name: 'pin', type: 'password' }, { name: 'code', type: 'password' }),
    onSubmit: { action: 'look' },
  };

  it('is asked for again after its task has been renamed', async () => {
    const bank = new Bank(usecaseOf({ a: logIn, pay: paying({ pin: '{{ secrets.pin }}' }) }));
    const before = await bank.open();
    await before.next({ pin: 'p' });
    bank.usecase = usecaseOf({ b: { ...logIn, formerly: 'a' }, pay: paying({ pin: '{{ secrets.pin }}' }) });
    const run = await bank.reload(before);
    await run.next();
    assert.deepEqual([run.state.alias, run.state.notice], ['b', 'secret']);
    for (const answer of [{ pin: 'p' }, {}]) await accepted(run.next(answer));
    assert.deepEqual(bank.effects, [{ pin: 'p' }]);
  });

  for (const [how, onSubmit] of Object.entries({
    'in brackets': () => ({ action: 'send', args: { pin: "{{ secrets['pin'] }}", text: 'secrets.note' } }),
    'as a function declares': (send) =>
      Object.assign(({ secrets }, call) => send({ pin: secrets.pin }, call), { secrets: ['pin'] }),
  }))
    it(`stays out of a custom task’s data: ${how}`, async () => {
      const send = spy('ok');
      const run = await started(usecaseOf({ a: { onSubmit: onSubmit(send) }, b: {} }), { actions: { send } });
      await accepted(run.next({ pin: 'k3y-4815', note: 'open' }));
      assert.deepEqual([send.args[0].pin, run.state.data], ['k3y-4815', { note: 'open' }]);
      assert.doesNotMatch(JSON.stringify(run.snapshot()), /k3y/);
    });

  it('is not asked for by a function that declares others', async () => {
    const onSubmit = Object.assign((scope) => scope.data, { secrets: [] });
    const bank = new Bank(usecaseOf({ a: logIn, b: { onSubmit }, c: {} }), { tasks });
    const before = await bank.open();
    await before.next({ pin: 'p' });
    const run = await bank.reload(before);
    await accepted(run.next());
    assert.equal(run.state.alias, 'c');
  });
});

describe('after a loop through onError', () => {
  const book = {
    onSubmit: {
      action: 'pay',
      args: '{{ data.slot }}',
      onError: [{ when: 'error.status == 409', to: 'slot' }],
    },
  };
  async function refusedSlot() {
    const bank = new Bank(usecaseOf({ name: {}, slot: {}, book }));
    const run = await bank.open();
    bank.troubles.push(409);
    for (const answer of [{ name: 'a' }, { slot: 9 }, {}]) await accepted(run.next(answer));
    return { bank, run };
  }

  it('Change replays the latest answer, and verifyRun and a reload keep every round', async () => {
    const { bank, run: before } = await refusedSlot();
    await before.next({ slot: 10 });
    const run = await bank.reload(before);
    assert.deepEqual(run.state.path, ['name', 'slot', 'book', 'slot', 'book']);
    assert.deepEqual((await verifyRun(bank.usecase, run.snapshot(), { at: 'book', trust: true })).issues, []);
    await run.revise('name');
    await run.next({ name: 'b' });
    assert.deepEqual([run.state.alias, run.state.data], ['book', { name: 'b', slot: 10 }]);
    await run.revise('slot');
    assert.deepEqual(run.state.draft, { slot: 10 });
  });

  it('the progress is that of the task that it led back to', async () => {
    assert.deepEqual((await refusedSlot()).run.state.progress, { step: 2, total: 3 });
  });

  it('Change does not replay the answer that was refused', async () => {
    const { run } = await refusedSlot();
    await run.revise('name');
    await run.next({ name: 'b' });
    assert.deepEqual([run.state.alias, run.state.data], ['slot', { name: 'b' }]);
  });
});

describe('a store that is down', () => {
  const forms = () => new Bank(usecaseOf({ a: {}, b: {}, c: {}, d: {} }));

  it('is unread as the run opens, until retry has loaded it', async () => {
    const bank = forms();
    const before = await bank.open();
    await before.next({ a: 1 });
    await until(() => bank.stored);
    bank.storeIsDown = true;
    const run = await bank.reload(before);
    await refused(run.retry(), 'not-allowed', /still cannot be read/);
    assert.equal(run.state.storeFault, 'unread');
    bank.storeIsDown = false;
    await accepted(run.retry());
    assert.deepEqual([run.state.storeFault, run.state.alias], [undefined, 'b']);
  });

  it('replaces no newer answer when it comes back', async () => {
    const bank = forms();
    const before = await bank.open();
    for (const answer of [{ a: 1 }, { b: 'old' }, { c: 3 }]) await before.next(answer);
    await until(() => bank.stored?.alias === 'd');
    bank.storeIsDown = true;
    const run = await bank.reload(before);
    for (const answer of [{ a: 1 }, { b: 'new' }]) await run.next(answer);
    bank.storeIsDown = false;
    await run.retry();
    await until(() => run.state.notice);
    assert.deepEqual([run.state.alias, run.state.draft], ['b', { b: 'new' }]);
    await run.next(run.state.draft);
    assert.deepEqual([run.state.alias, run.state.data], ['d', { a: 1, b: 'new', c: 3 }]);
  });

  it('is unsaved until the run has saved by itself, after growing pauses that keep no process alive', async (test) => {
    const bank = forms();
    const run = await bank.open();
    const pauses: number[] = [];
    const { setTimeout: real } = globalThis;
    test.mock.method(globalThis, 'setTimeout', (callback, ms) => {
      const timer = real(callback, ms);
      return Object.assign(timer, {
        unref() {
          clearTimeout(timer);
          bank.storeIsDown = pauses.push(ms) < 3;
          assert.equal(bank.stored, undefined);
          real(callback, 1);
        },
      });
    });
    const faults = new Set();
    run.subscribe(({ storeFault }) => faults.add(storeFault));
    bank.storeIsDown = true;
    await run.next({ a: 1 });
    await until(() => bank.stored && !run.state.storeFault);
    assert.deepEqual(
      [pauses, [...faults]],
      [
        [1000, 2000, 4000],
        [undefined, 'unsaved'],
      ],
    );
  });
});

describe('a call', () => {
  it('with a false when is not made, and seals nothing', async () => {
    const bank = shop({
      ...paying(undefined, { when: 'data.sum > 0' }),
      onEnter: { action: 'pay', when: 'false' },
    });
    const before = await bank.open();
    for (const answer of [{ sum: 0 }, {}]) await accepted(before.next(answer));
    const run = await bank.reload(before);
    assert.deepEqual([run.state.data, run.state.canGoPrevious, bank.requests], [{ sum: 0 }, true, []]);
    await run.revise('sum');
    await run.next({ sum: 1 });
    assert.deepEqual([run.state.alias, bank.requests], ['pay', []]);
  });

  it('stays on its task for an onError with a message, and says that', async () => {
    const onError = [
      {
        when: 'error.status == 402',
        message: { en: 'Declined ({{ error.status }})', fr: 'Refusée' },
        field: 'card',
      },
      { when: 'error.status == 403', message: 'Not allowed' },
      { to: 'sum' },
    ];
    const bank = shop(paying(undefined, { onError }));
    const run = await bank.open();
    await run.next();
    bank.troubles.push(402, 403, 404);
    assert.deepEqual((await refused(run.next(), 'invalid')).fieldErrors, { card: 'Declined (402)' });
    await refused(run.next(), 'invalid', /^Not allowed$/);
    await accepted(run.next());
    assert.equal(run.state.alias, 'sum');
  });
});

describe('a fresh onEnter', () => {
  it('is made again by Back, by Change and by a reload, and by no replay', async () => {
    const look = spy(1, 2, 3, 4);
    const onEnter = { action: 'look', saveAs: 'free', repeatable: true, fresh: true };
    const bank = new Bank(usecaseOf({ a: {}, seat: { onEnter }, c: {}, d: {} }), { actions: { look } });
    let run = await bank.open();
    const seen: unknown[] = [];
    for (const move of [
      () => run.next(),
      () => run.next().then(() => run.previous()),
      () => run.next().then(() => run.revise('seat')),
      async () => (run = await bank.reload(run)),
    ]) {
      await move();
      seen.push(run.state.inputs.free);
    }
    assert.deepEqual(seen, [1, 2, 3, 4]);
    await run.next();
    await run.revise('a');
    await run.next();
    assert.deepEqual([run.state.alias, look.args.length], ['c', 4]);
  });
});
