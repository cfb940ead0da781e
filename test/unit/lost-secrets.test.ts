import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { builtInTasks, verifyRun } from '../../src/core.js';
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

describe('the onEnter of a task that is visited for a lost secret', () => {
  for (const [what, onEnter] of Object.entries({
    'its own secret': reading('look', 'pin'),
    'all secrets': { action: 'look', args: '{{ secrets }}' },
    'its own result': { ...reading('look', 'key'), saveAs: 'key', secret: true },
    "a later task's secret": reading('look', 'code'),
  }))
    it(`gets what it got the first time, if it reads ${what}`, async () => {
      const a = form([secret('pin')], { onEnter });
      const b = form([secret('code')], { onEnter: reading('open', 'pin'), ...seals });
      const { run, look, pay } = await reloaded(
        { a, b, c: pays('pin', 'code') },
        { pin: 'p' },
        { code: 'c' },
      );
      for (const answer of [{}, { pin: 'p' }, {}, { code: 'c' }, {}]) await accepted(run.next(answer));
      assert.deepEqual(look.args, [look.args[0], look.args[0]]);
      assert.deepEqual(pay.args, [{ pin: 'p', code: 'c' }]);
    });

  it('still waits for an earlier secret of the same name', async () => {
    const b = form([secret('pin')], { onEnter: reading('look', 'pin'), ...seals });
    const { run, look, pay } = await reloaded(
      { a: form([secret('pin')]), b, c: pays('pin') },
      { pin: 'old' },
      { pin: 'new' },
    );
    for (const answer of [{}, { pin: 'old' }, { pin: 'new' }, {}]) await accepted(run.next(answer));
    assert.deepEqual([look.args, pay.args], [[{ pin: 'old' }, { pin: 'old' }], [{ pin: 'new' }]]);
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

  it('is asked for once more if it is left empty after a further reload', async () => {
    const { run: before, reload, pay } = await journey();
    await accepted(before.next());
    const run = await reload(before);
    for (const answer of [{}, {}, { pin: 'p' }, {}]) await accepted(run.next(answer));
    assert.deepEqual(pay.args, [{ pin: 'p' }]);
  });

  it('is not demanded of a task that no longer has its field', async () => {
    const { run } = await journey({ when: '!data.late' });
    for (const answer of [{}, { pin: 'p' }, { late: true }, {}, {}]) await accepted(run.next(answer));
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

describe('a link that is followed from a visit for a lost secret', () => {
  const links = [{ label: 'Help', to: 'help' }];
  async function followed() {
    const a = form([secret('pin')], {}, { links });
    const instances = {
      a,
      b: seals,
      c: { ...pays('pin'), next: 'EndUsecase' },
      help: { next: 'ParentTask' },
    };
    const world = await reloaded(instances, { pin: 'p' }, {});
    const { run } = world;
    await accepted(run.next());
    await accepted(run.goTo('help'));
    for (const answer of [{}, { pin: 'p' }]) await accepted(run.next(answer));
    await accepted(run.skip());
    await accepted(run.next());
    return { snapshot: run.snapshot() as any, instances, ...world };
  }

  it('is accepted by verifyRun', async () => {
    const { snapshot, issues, pay } = await followed();
    assert.deepEqual([await issues(snapshot), pay.args], [[], [{ pin: 'p' }]]);
  });

  for (const [what, change] of Object.entries({
    'if the task is not sealed': { b: {} },
    'if the call does not read its secret': { c: pays('other') },
    'if there is no call': { c: {} },
  }))
    it(`is refused ${what}`, async () => {
      const { snapshot, instances } = await followed();
      const { issues } = await verifyRun(usecaseOf({ ...instances, ...change }), snapshot, { tasks });
      assert.deepEqual([issues[0].code, issues[0].alias], ['not-allowed', 'c']);
    });

  it('is the only way on: the visit gives no answer', async () => {
    const { snapshot, issues } = await followed();
    snapshot.trail.splice(3, 2);
    assert.deepEqual(await issues(snapshot), ['not-allowed']);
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

  it('is not sent in place of a result that cannot be fetched again', async () => {
    const { run, pay } = await reloaded({ a: logIn({ secret: true }), b: pays('pin') }, { pin: 'p' });
    for (const answer of [{}, { pin: 'p' }]) await accepted(run.next(answer));
    await refused(run.next(), 'call-failed', /cannot be given again/);
    assert.deepEqual(pay.args, []);
  });
});
