import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { createRun, type RunOptions, type Snapshot, type Usecase } from '../../src/core.js';
import { startRun } from '../../src/run/create-run.js';
import { accepted, never, refused, sleep, spy, until, usecaseOf } from '../support/runs.js';

const plain = usecaseOf({ a: {}, b: {}, c: {}, d: {} });
const sending = usecaseOf({ a: {}, b: { onSubmit: { action: 'send' } }, c: {}, d: {} });

function memoryStore(async: boolean) {
  const held = new Map<string, Snapshot>();
  const faults = { down: false, losesReply: false, unreadable: false };
  function reply<T>(work: () => T) {
    const attempt = () => (faults.down ? assert.fail('Down.') : work());
    return async ? sleep().then(attempt) : attempt();
  }
  const store = {
    load: (key: string) =>
      reply(() => (faults.unreadable ? assert.fail('No reply.') : structuredClone(held.get(key)))),
    save: (key: string, snapshot: Snapshot, expected: number) =>
      reply(() => {
        if ((held.get(key)?.revision ?? 0) !== expected) return false;
        // A database may give the keys back in any order.
        held.set(key, Object.fromEntries(Object.entries(snapshot).reverse()) as Snapshot);
        return faults.losesReply ? assert.fail('No reply.') : true;
      }),
    clear: (key: string) => reply(() => held.delete(key)),
  };

  async function open(usecase: Usecase = plain, options: RunOptions = {}) {
    const run = createRun(usecase, { store, ...options });
    const errors: string[] = [];
    run.on('error', ({ code }) => errors.push(code));
    await run.ready;
    return { run, errors };
  }
  const holds = (alias: string) => until(() => held.get('u')?.alias === alias);
  return { store, held, faults, open, holds };
}

for (const async of [false, true]) {
  describe(`a run in ${async ? 'an asynchronous' : 'a synchronous'} store`, () => {
    it('saves moves and drafts, and nothing for being opened', async () => {
      const { held, open, holds } = memoryStore(async);
      const { run } = await open();
      await sleep(5);
      assert.equal(held.size, 0);
      await accepted(run.next({ a: 1 }));
      if (!async) assert.equal(held.get('u')?.alias, 'b');
      await holds('b');
      await run.saveDraft({ b: 2 });
      run.dispose();
      const { run: later } = await open();
      const { revision } = held.get('u')!;
      assert.deepEqual([later.state.path, later.state.draft], [['a', 'b'], { b: 2 }]);
      later.dispose();
      await sleep(5);
      assert.equal(held.get('u')!.revision, revision);
    });

    it('catches up when it is stale, and saves on from there', async () => {
      const { held, open, holds } = memoryStore(async);
      const { run: stale, errors } = await open();
      await stale.next({ a: 1 });
      await holds('b');
      const { run: other } = await open();
      await other.next({ b: 'theirs' });
      await holds('c');
      void stale.saveDraft({ b: 'only typed' });
      await until(() => stale.state.notice === 'caught-up');
      await stale.saveDraft({ c: 3 });
      await until(() => held.get('u')!.drafts?.c);
      assert.deepEqual([stale.state.data, errors], [{ a: 1, b: 'theirs' }, []]);
    });

    it('merges typing on one task field by field, within the same visit', async () => {
      const { held, open, holds } = memoryStore(async);
      const { run } = await open();
      await run.next();
      await holds('b');
      const { run: other } = await open();
      await other.saveDraft({ name: 'theirs', city: 'theirs' });
      await until(() => held.get('u')!.drafts?.b);
      const { task } = run;
      await run.saveDraft({ name: 'ours' });
      await until(() => held.get('u')!.drafts?.b?.name === 'ours');
      assert.deepEqual(run.state.draft, { name: 'ours', city: 'theirs' });
      assert.equal(run.task, task);
    });

    it('is not set back by a save of its own whose reply was lost', async () => {
      const { faults, open, holds } = memoryStore(async);
      const { run, errors } = await open();
      faults.losesReply = true;
      await run.next({ a: 1 });
      await until(() => errors.length);
      faults.losesReply = false;
      await run.next({ b: 2 });
      await holds('c');
      assert.deepEqual([run.state.alias, run.state.notice, errors], ['c', undefined, ['store-unavailable']]);
    });

    it("has the run's id saved before a call goes out, so a reload sends it under the same key", async () => {
      const { held, open } = memoryStore(async);
      const usecase = usecaseOf({ a: { onEnter: { action: 'send' } } });
      const ids: unknown[] = [];
      const send = spy(() => (ids.push(held.get('u')?.runId), assert.fail('The page was closed.')));
      const { run } = await open(usecase, { actions: { send } });
      await open(usecase, { actions: { send } });
      assert.deepEqual(ids, [run.snapshot().runId, run.snapshot().runId]);
      assert.equal(send.keys[1], send.keys[0]);
    });

    it('makes no call that another tab has made', async () => {
      const { open, holds } = memoryStore(async);
      const send = spy({});
      const { run: stale } = await open(sending, { actions: { send } });
      await stale.next();
      await holds('b');
      await (await open(sending, { actions: { send } })).run.next();
      await holds('c');
      await stale.next();
      assert.deepEqual([stale.state.alias, send.keys.length], ['c', 1]);
    });

    it('catches up to a task whose onEnter has yet to run', async () => {
      const { open, holds } = memoryStore(async);
      const usecase = usecaseOf({ a: {}, b: { onEnter: { action: 'get', saveAs: 'got' } } });
      const { run: stale, errors } = await open(usecase, { actions: { get: spy(7) } });
      await (await open(usecase, { actions: { get: spy(new Error('Down.')) } })).run.next();
      await holds('b');
      await stale.saveDraft({ a: 1 });
      await until(() => stale.state.inputs.got === 7);
      assert.deepEqual(errors, []);
    });

    it('makes no call, and saves nothing, while it cannot catch up', async () => {
      const { held, open, holds } = memoryStore(async);
      const send = spy();
      let broken = false;
      const start = () => (broken ? assert.fail('Broken.') : true);
      const usecase = {
        ...sending,
        taskInstances: { ...sending.taskInstances, a: { type: 'T', when: start } },
      };
      const { run: stale } = await open(usecase, { actions: { send } });
      await accepted(stale.next());
      await holds('b');
      const { run: other } = await open(sending, { actions: { send } });
      await accepted(other.next({ b: 'first' }));
      await holds('c');

      broken = true;
      assert.match(JSON.stringify(await stale.next({ b: 'second' })), /call-failed.*has got further/);
      assert.deepEqual([send.args.length, held.get('u')!.trail[1]!.output], [1, { b: 'first' }]);
      broken = false;
      await stale.next({ b: 'second' });
      await until(() => stale.state.alias === 'c');
      assert.equal(send.args.length, 1);
    });

    it('makes no call once a save has been refused, until it has seen why', async () => {
      const { faults, open, holds } = memoryStore(async);
      const options = { actions: { send: spy() } };
      const { run: stale } = await open(sending, options);
      await accepted(stale.next());
      await holds('b');
      await accepted((await open(sending, options)).run.next({ b: 'first' }));
      await holds('c');

      faults.unreadable = true;
      await refused(stale.next({ b: 'second' }), 'call-failed', /has got further/);
      faults.unreadable = false;
      await stale.next({ b: 'second' });
      await until(() => stale.state.alias === 'c');
      assert.equal(options.actions.send.args.length, 1);
    });

    it('does not bring its stale run back if it is reloaded while it catches up', async () => {
      const { store, open, holds } = memoryStore(async);
      const options = { spareStore: memoryStore(false).store };
      // The replay of the other tab's answer waits here, as it would for a chunk.
      const hangs = spy(never);
      const stale = startRun(plain, { ...options, store, validators: { b: hangs } });
      await stale.run.ready;
      await accepted(stale.run.next());
      await holds('b');
      const { run: other } = await open();
      await accepted(other.next({ b: 'theirs' }));
      await holds('c');
      await accepted(other.next());
      await holds('d');

      await stale.run.saveDraft({ b: 'ours' });
      await until(() => hangs.args.length);
      stale.saver!.leave();
      assert.equal((await open(plain, options)).run.state.alias, 'd');
    });

    it('keeps an effect that it made while the store was down', async () => {
      const { held, faults, open, holds } = memoryStore(async);
      await (await open(sending, { actions: { send: spy({}) } })).run.next({ a: 'earlier' });
      await holds('b');
      faults.down = true;
      const { run, errors } = await open(sending, { actions: { send: spy({}) } });
      await run.next({ a: 'later' });
      await accepted(run.next());
      faults.down = false;
      await run.next();
      await holds('d');
      assert.deepEqual([held.get('u')!.trail[0]!.output, errors], [{ a: 'later' }, ['store-unavailable']]);
    });

    it("never saves over another tab's payment, however many look-ups it has made", async () => {
      const usecase = usecaseOf({
        a: { onSubmit: { action: 'look', repeatable: true, args: '{{ data }}' } },
        b: { onSubmit: { action: 'pay', args: '{{ data }}' } },
        c: {},
      });
      const actions = { look: spy({}), pay: spy({}) };
      const { faults, open, holds } = memoryStore(async);
      const { run: one } = await open(usecase, { actions });
      await one.next({ sum: 1 });
      await holds('b');
      const { run: other } = await open(usecase, { actions });
      await one.next();
      await holds('c');

      faults.down = true;
      for (const sum of [2, 3]) {
        await other.previous();
        await other.next({ sum });
      }
      faults.down = false;
      await other.next();
      await until(() => other.state.alias === 'c');
      assert.deepEqual(actions.pay.args, [{ sum: 1 }]);
    });

    it('offers its own answer again where another tab has given a different one', async () => {
      const { open, holds } = memoryStore(async);
      const { run: one } = await open();
      await one.next();
      await holds('b');
      const { run: other } = await open();
      await one.next({ b: 'first' });
      await holds('c');
      await other.next({ b: 'second' });
      await until(() => other.state.notice === 'caught-up');
      assert.deepEqual([other.state.alias, other.state.draft], ['b', { b: 'second' }]);
      await holds('b');
      assert.deepEqual((await open()).run.state.draft, { b: 'second' });
    });

    it('clears no newer progress when a stale tab cancels', async () => {
      const { held, open, holds } = memoryStore(async);
      const { run: stale } = await open(plain, { clearOnComplete: true });
      await (await open()).run.next();
      await holds('b');
      await stale.cancel();
      await until(() => stale.state.alias === 'b');
      await stale.cancel();
      await until(() => !held.size);
    });

    it('steps aside for what a newer library writes in mid-run', async () => {
      const { held, open, holds } = memoryStore(async);
      const { run, errors } = await open();
      await run.next();
      await holds('b');
      const newer = { format: 2, revision: 9 } as unknown as Snapshot;
      held.set('u', newer);
      await run.next();
      await until(() => held.get('u:2')?.alias === 'c');
      assert.deepEqual([held.get('u'), errors], [newer, ['store-unreadable']]);
    });
  });
}

it('gives up on a store that refuses every save, with one report', async () => {
  const run = createRun(plain, { store: { load: () => null, save: () => false, clear() {} } });
  const messages: string[] = [];
  run.on('error', ({ message }) => messages.push(message));
  await run.ready;
  await accepted(run.next());
  await accepted(run.next());
  await sleep(5);
  assert.equal(messages.length, 1);
  assert.match(messages[0]!, /refused the save, but holds nothing newer/);
});
