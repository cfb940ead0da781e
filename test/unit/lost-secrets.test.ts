import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { builtInTasks, ValidationError, verifyRun } from '../../src/core.js';
import { accepted, refused, spy, started, usecaseOf } from '../support/runs.js';

const tasks = { ...builtInTasks, T: {} };
const secret = (name: string, required = true) => ({ name, type: 'password', required });
const form = (fields: object[], more = {}, slots = {}) => ({
  type: 'Form',
  slots: { fields, ...slots },
  ...more,
});
const reading = (action: string, ...names: string[]) => ({
  action,
  args: Object.fromEntries(names.map((name) => [name, `{{ secrets.${name} }}`])),
});
const seals = { onSubmit: { action: 'open' } };
const pays = (...names: string[]) => ({ onSubmit: reading('pay', ...names) });

/** Gives the answers in turn, and reloads. */
async function reloaded(instances: Record<string, object>, ...answers: object[]) {
  const usecase = usecaseOf(instances);
  const actions = { open: spy('token'), look: spy('found'), pay: spy('paid') };
  const first = await started(usecase, { tasks, actions });
  for (const answer of answers) await accepted(first.next(answer));
  const reload = (run) => started(usecase, { tasks, actions, snapshot: run.snapshot() });
  const issues = async (snapshot, at?: string) =>
    (await verifyRun(usecase, snapshot, { tasks, at })).issues.map(({ code }) => code);
  return { run: await reload(first), reload, issues, ...actions };
}

describe('the onEnter of a task that is shown for a lost secret', () => {
  for (const [what, onEnter] of Object.entries({
    'no secret': { action: 'look', args: { hold: 100 }, saveAs: 'hold' },
    'data that has grown since': { action: 'look', args: '{{ data }}' },
    'its own secret': reading('look', 'pin'),
    'all secrets': { action: 'look', args: '{{ secrets }}' },
    "a later task's secret": reading('look', 'code'),
  }))
    for (const isSecret of [false, true])
      it(`${isSecret ? 'goes out again as it did' : 'is not made again'}, if it reads ${what}`, async () => {
        const a = form([secret('pin')], { onEnter: { ...onEnter, saveAs: 'key', secret: isSecret } });
        const b = form([secret('code'), { name: 'note' }], { onEnter: reading('open', 'pin'), ...seals });
        const second = { code: 'c', note: 'n' };
        const { run, look, pay } = await reloaded({ a, b, c: pays('pin', 'code') }, { pin: 'p' }, second);
        await accepted(run.next());
        assert.deepEqual(run.state.inputs, isSecret ? {} : { key: 'found' });
        for (const answer of [{ pin: 'p' }, {}, second, {}]) await accepted(run.next(answer));
        assert.deepEqual(look.args.slice(1), isSecret ? [look.args[0]] : []);
        assert.equal(new Set(look.keys).size, 1);
        assert.deepEqual(pay.args, [{ pin: 'p', code: 'c' }]);
      });

  it('is not made again for an update to what it reads', async () => {
    const a = form([secret('pin')], { onEnter: { action: 'look', args: '{{ data }}' }, ...seals });
    const { run, look } = await reloaded({ a, b: pays('pin') }, { pin: 'p' });
    await run.update({ late: true });
    await accepted(run.next());
    assert.deepEqual([run.state.alias, look.args], ['a', [{}]]);
  });

  it('does not wait for its own secret result', async () => {
    const onEnter = { ...reading('look', 'key'), saveAs: 'key', secret: true };
    const { run, look, pay } = await reloaded({ a: { onEnter, ...seals }, b: pays('key') }, {});
    for (const answer of [{}, {}, {}]) await accepted(run.next(answer));
    assert.deepEqual([look.keys, pay.args], [[look.keys[0], look.keys[0]], [{ key: 'found' }]]);
  });
});

describe('secrets of one name in two tasks', () => {
  const a = form([secret('pin'), secret('code')]);

  it('do not stand for each other in a later call', async () => {
    const instances = { a, b: form([secret('pin')], seals), c: pays('code', 'pin') };
    const first = { pin: 'old', code: 'c' };
    const { run, pay } = await reloaded(instances, first, { pin: 'new' });
    for (const answer of [{}, first, {}, { pin: 'new' }, {}]) await accepted(run.next(answer));
    assert.deepEqual(pay.args, [{ code: 'c', pin: 'new' }]);
  });

  it('are each asked for, if the later task needs the earlier one to be entered', async () => {
    const onEnter = { ...reading('look', 'pin'), saveAs: 'key', secret: true };
    const instances = { a, b: form([secret('pin')], { onEnter, ...seals }), c: pays('pin') };
    const first = { pin: 'old', code: 'c' };
    const { run, look, pay } = await reloaded(instances, first, { pin: 'new' });
    for (const answer of [{}, first]) await accepted(run.next(answer));
    await accepted(run.previous());
    for (const answer of [{}, { pin: 'new' }, {}]) await accepted(run.next(answer));
    assert.deepEqual([look.args, pay.args], [[{ pin: 'old' }, { pin: 'old' }], [{ pin: 'new' }]]);
  });

  it('do not stand for each other as results of an onEnter', async () => {
    const fetching = (action: string) => ({ onEnter: { action, saveAs: 'key', secret: true } });
    const instances = {
      a: form([secret('pin')], fetching('look')),
      b: { ...fetching('open'), ...seals },
      c: pays('pin', 'key'),
    };
    const { run, pay } = await reloaded(instances, { pin: 'p' }, {});
    for (const answer of [{}, { pin: 'p' }, {}, {}, {}]) await accepted(run.next(answer));
    assert.deepEqual(pay.args, [{ pin: 'p', key: 'token' }]);
  });
});

describe('a function that stands for a call', () => {
  const a = form([secret('pin')], seals);

  for (const [how, functionFor] of Object.entries({
    'by name':
      (log) =>
      ({ secrets }) =>
        log.push('acts', secrets.pin),
    'after it has acted': (log) => (scope) => log.push('acts') && log.push(scope.secrets.pin),
  }))
    it(`does not start without a lost secret that it reads ${how}`, async () => {
      const log: string[] = [];
      const { run } = await reloaded({ a, b: { onSubmit: functionFor(log) } }, { pin: 'p' });
      await accepted(run.next());
      assert.deepEqual([run.state.alias, log], ['a', []]);
      for (const answer of [{ pin: 'p' }, {}]) await accepted(run.next(answer));
      assert.deepEqual(log, ['acts', 'p']);
    });

  it('asks for nothing if it does not take the secrets', async () => {
    const instances = { a, b: { onSubmit: ({ data }) => data }, c: { onSubmit: () => 1 }, d: {} };
    const { run } = await reloaded(instances, { pin: 'p' });
    for (const answer of [{}, {}]) await accepted(run.next(answer));
    assert.equal(run.state.alias, 'd');
  });

  it('fails for a secret that is gone only if it reads that one', async () => {
    const { run } = await reloaded(
      {
        a: { onSubmit: { action: 'open', saveAs: 'key', secret: true } },
        b: { onSubmit: (scope) => scope.data },
        c: { onSubmit: (scope) => scope.secrets.key },
      },
      {},
    );
    for (const answer of [{}, {}, {}]) await accepted(run.next(answer));
    await refused(run.next(), 'call-failed', /cannot be given again/);
    assert.equal(run.state.alias, 'c');
  });
});

describe('an unsealed secret', () => {
  it('goes out as null if it is optional, and left empty when it is asked for again', async () => {
    const { run, pay } = await reloaded({ a: form([secret('pin', false)]), b: pays('pin') }, { pin: 'p' });
    for (const answer of [{}, {}, {}]) await accepted(run.next(answer));
    assert.deepEqual(pay.args, [{ pin: null }]);
  });

  it('is asked for again at the next try, once a backend has refused it', async () => {
    const pay = spy(new ValidationError({ pin: 'Wrong.' }), 'paid');
    const run = await started(usecaseOf({ a: form([secret('pin')]), b: pays('pin') }), {
      tasks,
      actions: { pay },
    });
    await accepted(run.next({ pin: 'slip' }));
    await refused(run.next(), 'invalid');
    for (const answer of [{}, { pin: 'p' }, {}]) await accepted(run.next(answer));
    assert.deepEqual(pay.args, [{ pin: 'slip' }, { pin: 'p' }]);
  });
});

describe('an optional secret of a sealed task', () => {
  const journey = (more = {}) =>
    reloaded(
      {
        a: form([secret('pin', false), { ...secret('code', false), ...more }], seals),
        b: pays('pin'),
        c: pays('code'),
      },
      { pin: 'p', code: 'c' },
    );

  it('must be given again if the call needs it, and only then', async () => {
    const { run, pay } = await journey();
    await accepted(run.next());
    const { fieldErrors } = await refused(run.next({}), 'invalid');
    assert.deepEqual([run.state.alias, Object.keys(fieldErrors!)], ['a', ['pin']]);
    for (const answer of [{ pin: 'p' }, {}, {}, { code: 'c' }, {}]) await accepted(run.next(answer));
    assert.deepEqual(pay.args, [{ pin: 'p' }, { code: 'c' }]);
  });

  it('must still be given after a further reload', async () => {
    const { run: before, reload, pay } = await journey();
    await accepted(before.next());
    const run = await reload(before);
    assert.deepEqual([run.state.alias, run.state.notice], ['a', 'secret']);
    await refused(run.next({}), 'invalid');
    for (const answer of [{ pin: 'p' }, {}]) await accepted(run.next(answer));
    assert.deepEqual(pay.args, [{ pin: 'p' }]);
  });

  it('is asked for though later answers would now hide its field', async () => {
    const { run, pay } = await journey({ when: '!data.late' });
    for (const answer of [{}, { pin: 'p' }, { late: true }, {}, { code: 'c' }, {}])
      await accepted(run.next(answer));
    assert.deepEqual(pay.args, [{ pin: 'p' }, { code: 'c' }]);
  });

  it('is not demanded of a task that no longer has its field', async () => {
    const { run: before } = await reloaded(
      { a: form([secret('pin', false)], seals), b: pays('pin') },
      { pin: 'p' },
    );
    const changed = usecaseOf({ a: form([{ name: 'note' }], seals), b: pays('pin') });
    const run = await started(changed, {
      tasks,
      actions: { open: spy(), pay: spy() },
      snapshot: before.snapshot(),
    });
    for (const answer of [{}, {}]) await accepted(run.next(answer));
    await refused(run.next(), 'call-failed', /cannot be given again/);
  });

  it("must be given again if the task's own call needs it to fetch a secret result", async () => {
    const onSubmit = { ...reading('look', 'pin'), saveAs: 'key', secret: true, repeatable: true };
    const a = form([secret('pin', false)], { onSubmit });
    const { run, look, pay } = await reloaded({ a, b: seals, c: pays('key') }, { pin: 'p' }, {});
    await accepted(run.next());
    await refused(run.next({}), 'invalid');
    for (const answer of [{ pin: 'p' }, {}]) await accepted(run.next(answer));
    assert.deepEqual([look.args, pay.args], [[{ pin: 'p' }, { pin: 'p' }], [{ key: 'found' }]]);
  });

  it('is not left out of its group', async () => {
    const card = { name: 'card', type: 'group', fields: [secret('pin'), secret('code', false)] };
    const whole = { card: { pin: 'p', code: 'c' } };
    const { run, pay } = await reloaded({ a: form([card], seals), b: pays('card') }, whole);
    await accepted(run.next());
    const { fieldErrors } = await refused(run.next({ card: { pin: 'p' } }), 'invalid');
    assert.deepEqual(Object.keys(fieldErrors!), ['card.code']);
    for (const answer of [whole, {}]) await accepted(run.next(answer));
    assert.deepEqual(pay.args, [whole]);
  });
});

describe('a prompt for a lost secret', () => {
  async function visiting() {
    const a = form([{ name: 'sum' }, secret('pin')], {}, { links: [{ label: 'Help', to: 'help' }] });
    const c = { ...pays('pin'), next: 'EndUsecase' };
    const world = await reloaded(
      { a, b: seals, c, help: { next: 'ParentTask' } },
      { sum: '1', pin: 'p' },
      {},
    );
    await accepted(world.run.next());
    return world;
  }

  it('shows only the secret fields and no links, refuses goTo, and is left by Back', async () => {
    const { run } = await visiting();
    assert.deepEqual(
      (run.state.gateways as any).fields.map(({ name }) => name),
      ['pin'],
    );
    assert.deepEqual([(run.state.gateways as any).links, run.state.canGoPrevious], [[], true]);
    await refused(run.goTo('help'), 'not-allowed');
    await accepted(run.previous());
    assert.equal(run.state.alias, 'c');
  });

  it('changes no answer, and leaves no step for verifyRun to refuse', async () => {
    const { run, issues } = await visiting();
    assert.deepEqual([run.snapshot().trail.length, await issues(run.snapshot(), 'a')], [2, ['incomplete']]);
    for (const answer of [{ sum: '9', pin: 'p' }, {}]) await accepted(run.next(answer));
    assert.deepEqual([run.state.data, await issues(run.snapshot())], [{ sum: '1' }, []]);
  });

  it('is where a stored run opens that had gone on from it by a link', async () => {
    const { run: before, reload, issues, pay } = await visiting();
    const { prompts, journal, ...stored } = before.snapshot();
    const trail = [
      ...stored.trail,
      { kind: 'goTo', alias: 'c', route: 'a', redirected: true, asks: true },
      { kind: 'goTo', alias: 'a', route: 'help' },
      { kind: 'next', alias: 'help', output: {} },
      { kind: 'next', alias: 'a', output: { sum: '9' }, secrets: { pin: true } },
    ];
    const snapshot = { ...stored, trail, alias: 'b' };
    assert.deepEqual(await issues(snapshot, 'b'), ['not-allowed']);
    const run = await reload({ snapshot: () => snapshot });
    for (const answer of [{ pin: 'p' }, {}]) await accepted(run.next(answer));
    assert.deepEqual([run.state.data, pay.args], [{ sum: '1' }, [{ pin: 'p' }]]);
  });
});

describe('a secret field that has the name of its call’s saveAs', () => {
  const logIn = (more: object, field: object = secret('pin')) =>
    form([field], { onSubmit: { ...reading('open', 'pin'), saveAs: 'pin', ...more } });

  for (const more of [{ secret: true }, { secret: true, repeatable: true }, { repeatable: true }])
    it(`counts as given in a reload and for verifyRun: ${Object.keys(more)}`, async () => {
      const { run, issues } = await reloaded({ a: logIn(more), b: {} }, { pin: 'p' });
      assert.equal(run.state.alias, 'b');
      await accepted(run.next());
      assert.deepEqual(await issues(run.snapshot()), []);
    });

  it('counts as given while the call is under way', async () => {
    const args = { snapshot: '{{ snapshot }}' };
    const { open, issues } = await reloaded({ a: logIn({ secret: true, args }) }, { pin: 'p' });
    assert.deepEqual(await issues(open.args[0].snapshot, 'a'), []);
  });

  it('does not excuse a missing answer that is no secret', async () => {
    const a = logIn({ secret: true, args: {} }, { name: 'pin', required: true });
    const { run, issues } = await reloaded({ a }, { pin: 'p' });
    const snapshot = run.snapshot() as any;
    assert.deepEqual(await issues(snapshot), []);
    Object.assign(snapshot.trail[0], { output: {}, draft: {} });
    assert.deepEqual(await issues(snapshot), ['invalid']);
  });

  for (const result of ['token', { token: 't' }])
    it(`must be given again for that call, though it is optional: ${typeof result} result`, async () => {
      const usecase = usecaseOf({
        a: logIn({ secret: true, repeatable: true }, secret('pin', false)),
        b: seals,
        c: pays('pin'),
      });
      const actions = { open: spy(result), pay: spy() };
      const first = await started(usecase, { tasks, actions });
      for (const answer of [{ pin: 'p' }, {}]) await accepted(first.next(answer));
      const run = await started(usecase, { tasks, actions, snapshot: first.snapshot() });
      await accepted(run.next());
      const { fieldErrors } = await refused(run.next({}), 'invalid');
      assert.deepEqual(Object.keys(fieldErrors!), ['pin']);
      for (const answer of [{ pin: 'p' }, {}]) await accepted(run.next(answer));
      assert.deepEqual(
        [actions.open.args, actions.pay.args],
        [[{ pin: 'p' }, {}, { pin: 'p' }], [{ pin: result }]],
      );
    });

  it('is not demanded of a task with no such field, whose call reads an earlier secret of that name', async () => {
    const b = logIn({ secret: true, repeatable: true }, { name: 'note' });
    const { run, open } = await reloaded(
      { a: form([secret('pin')]), b, c: seals, d: pays('pin') },
      { pin: 'p' },
      {},
      {},
    );
    for (const answer of [{}, {}, { pin: 'p' }, {}, {}]) await accepted(run.next(answer));
    assert.deepEqual([run.state.status, open.args], ['ended', [{ pin: 'p' }, {}, { pin: 'p' }]]);
  });

  it('is not sent in place of a result that cannot be fetched again', async () => {
    const { run, pay } = await reloaded({ a: logIn({ secret: true }), b: pays('pin') }, { pin: 'p' });
    for (const answer of [{}, { pin: 'p' }]) await accepted(run.next(answer));
    await refused(run.next(), 'call-failed', /cannot be given again/);
    assert.deepEqual(pay.args, []);
  });
});

for (const previous of [false, 'first'])
  it(`Back leaves a prompt for a lost secret whose task has previous: ${previous}`, async () => {
    const instances = { first: {}, a: form([secret('pin')], { previous, ...seals }), b: pays('pin') };
    const { run } = await reloaded(instances, {}, { pin: 'p' });
    await accepted(run.next());
    assert.deepEqual([run.state.alias, run.state.canGoPrevious], ['a', true]);
    await accepted(run.previous());
    assert.equal(run.state.alias, 'b');
  });
