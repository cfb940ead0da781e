import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { builtInTasks } from '../../src/core.js';
import { accepted, spy, started, until, usecaseOf } from '../support/runs.js';

const tasks = { ...builtInTasks, T: {} };
const work = { type: 'Work', onSubmit: { action: 'load', repeatable: true } };
const final = { final: true };

/** The counter at the start, and after each answer. */
async function counted(usecase, answers: object[], options = {}) {
  const run = await started(usecase, { tasks, actions: { load: spy({}) }, ...options });
  const seen: string[] = [];
  for (const answer of [undefined, ...answers]) {
    if (answer) await run.next(answer);
    await until(() => !run.state.busy && run.state.type !== 'Work');
    seen.push(`${run.state.alias} ${run.state.progress.step}/${run.state.progress.total}`);
  }
  return seen;
}

describe('progress', () => {
  it('does not count a Work task', async () => {
    const usecase = usecaseOf({ load: work, a: {}, look: work, b: {}, c: {} });
    assert.deepEqual(await counted(usecase, [{}, {}]), ['a 1/3', 'b 2/3', 'c 3/3']);
  });

  it('stays at the step before while a Work task runs', async () => {
    const run = await started(usecaseOf({ a: {}, b: {}, look: work, c: {} }), {
      tasks,
      actions: { load: spy(new Error('Down')) },
    });
    await accepted(run.next());
    await accepted(run.next());
    assert.deepEqual([run.state.alias, run.state.progress], ['look', { step: 2, total: 3 }]);
  });

  it('does not grow in a loop', async () => {
    const usecase = usecaseOf({
      a: {},
      b: {},
      more: { next: [{ when: 'data.more', to: 'b' }, { to: 'c' }] },
      c: {},
    });
    const seen = await counted(usecase, [{}, {}, { more: true }, {}, { more: false }]);
    assert.deepEqual(seen, ['a 1/4', 'b 2/4', 'more 3/4', 'b 2/4', 'more 3/4', 'c 4/4']);
  });

  it('does not count the page that a failure leads to', async () => {
    const onSubmit = { action: 'book', onError: [{ when: 'error.status == 409', to: 'gone' }] };
    const usecase = usecaseOf(
      { a: {}, b: { onSubmit }, c: {}, gone: { next: 'a' } },
      { order: ['a', 'b', 'c'] },
    );
    const actions = { book: spy(Object.assign(new Error('Gone'), { status: 409 })) };
    assert.deepEqual(await counted(usecase, [{}, {}, {}], { actions }), [
      'a 1/3',
      'b 2/3',
      'gone 2/3',
      'a 1/3',
    ]);
  });

  for (const [way, next] of Object.entries({
    'a branch that holds with no answer': [{ when: '!data.ok', to: 'sorry' }, { to: 'b' }],
    'the last branch': [{ when: 'data.ok', to: 'b' }, { to: 'sorry' }],
    'a branch back to the task': [{ when: '!data.ok', to: 'a' }, { to: 'b' }],
    'a branch to the end': [{ when: '!data.ok', to: 'EndUsecase' }, { to: 'b' }],
  })) {
    it(`expects the user to go on, in spite of ${way}`, async () => {
      const usecase = usecaseOf({ a: { next }, b: {}, c: {}, sorry: final }, { order: ['a', 'b', 'c'] });
      assert.deepEqual(await counted(usecase, [{ ok: true }]), ['a 1/3', 'b 2/3']);
    });
  }

  it('looks past a final task whose condition has no answer yet', async () => {
    const usecase = usecaseOf({ a: {}, sorry: { ...final, when: '!data.ok' }, b: {}, c: {} });
    assert.deepEqual(await counted(usecase, [{ ok: true }]), ['a 1/3', 'b 2/3']);
  });

  it('takes no account of an answer that is about to be given again', async () => {
    const next = [{ when: 'size(data.found) == 0', to: 'none' }, { to: 'b' }];
    const usecase = usecaseOf({ a: { next }, b: {}, c: {}, none: { next: 'a' } }, { order: ['a', 'b', 'c'] });
    assert.deepEqual(await counted(usecase, [{ found: [] }, {}]), ['a 1/3', 'none 2/3', 'a 1/3']);
  });

  it('goes back with a link to an earlier task, and counts another side trip by itself', async () => {
    const run = await started(usecaseOf({ a: {}, b: {}, c: {}, d: {}, help: {} }, { order: [...'abcd'] }));
    await run.next();
    await run.next();
    for (const round of [1, 2]) {
      await accepted(run.goTo('b'));
      assert.deepEqual(run.state.progress, { step: 2, total: 4 }, `round ${round}`);
      await accepted(run.next());
      assert.deepEqual(run.state.progress, { step: 3, total: 4 });
      await accepted(run.goTo('help'));
      assert.deepEqual(run.state.progress, { step: 1, total: 1 });
      await accepted(run.next());
    }
  });

  it('counts a short way once it is certain', async () => {
    const next = [{ when: '!data.ok', to: 'sorry' }, { when: 'data.later', to: 'c' }, { to: 'c' }];
    const usecase = usecaseOf(
      { a: {}, b: { next }, c: {}, d: {}, sorry: final },
      { order: ['a', 'b', 'c', 'd'] },
    );
    assert.deepEqual(await counted(usecase, [{ ok: false }]), ['a 1/4', 'b 2/3']);
  });
});
