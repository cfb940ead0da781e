import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import Ajv from 'ajv';
import { catalogSchema, exploreUsecase, lintUsecase, toMermaid } from '../../src/authoring.js';
import { builtInTasks, validateUsecase, verifyRun } from '../../src/core.js';
import { cli } from '../support/cli.js';
import { accepted, refused, started, usecaseOf } from '../support/runs.js';

const fits = (tasks, usecase) => new Ajv({ strict: false }).validate(catalogSchema(tasks), usecase);
const faults = (usecase, tasks) => validateUsecase(usecase, { tasks }).map(({ code, path }) => [code, path]);

describe("the slots of a host's task", () => {
  const tasks = {
    ...builtInTasks,
    T: {},
    Menu: {
      gatewaysBuilder: (slots) => ({ entries: slots }),
      taskDefinition: { gateways: ['*.to'], slots: { type: 'array', items: { type: 'object' } } },
    },
  };

  for (const slots of [['x', 2], [], 'hello', '', 0, false]) {
    it(`may be ${JSON.stringify(slots)}, in a run and in every tool`, async () => {
      const usecase = usecaseOf({ a: { slots } });
      const run = await started(usecase, { tasks });
      assert.deepEqual(run.state.gateways, slots);
      await accepted(run.next());
      assert.equal((await verifyRun(usecase, run.snapshot(), { tasks })).ok, true);
      assert.deepEqual(lintUsecase(usecase, { tasks }), []);
      assert.deepEqual((await exploreUsecase(usecase, { tasks })).findings, []);
      assert.match(toMermaid(usecase, { tasks }), /flowchart/);
      assert.equal(fits(tasks, usecase), true);
    });
  }

  it('have their templates filled, and their shape and gateways checked, as a list too', async () => {
    const menu = (slots) => usecaseOf({ a: { type: 'Menu', slots }, b: {} }, { data: { name: 'Kim' } });
    const sound = menu([{ title: '{{ data.name }}', to: 'b' }]);
    const run = await started(sound, { tasks });
    assert.deepEqual(run.state.gateways, { entries: [{ title: 'Kim', to: 'b' }] });
    assert.deepEqual(faults(menu([{ to: 'c' }]), tasks), [['dangling-route', '/taskInstances/a/slots/0/to']]);
    assert.deepEqual(faults(menu([1]), tasks), [['bad-slots', '/taskInstances/a/slots/0']]);
    assert.deepEqual([fits(tasks, sound), fits(tasks, menu([1]))], [true, false]);
  });

  it('must still be an object for a built-in task, and no template', () => {
    for (const slots of [[], 'text', '{{ context.slots }}']) {
      const usecase = usecaseOf({ a: { type: 'Information', slots } });
      assert.deepEqual(faults(usecase, tasks), [['bad-shape', '/taskInstances/a/slots']]);
      assert.equal(fits(tasks, usecase), false);
    }
  });
});

describe('inputs', () => {
  const input = { key: null, other: undefined as never, size: { default: 2 } };
  const tasks = { T: { taskDefinition: { input } } };

  it('one that is declared as null is optional, and has no default', async () => {
    const run = await started(usecaseOf({ a: {}, b: {} }), { tasks });
    assert.deepEqual(run.state.inputs, { size: 2 });
    await accepted(run.goTo('b', { key: 1 }));
    assert.deepEqual(run.state.inputs, { key: 1, size: 2 });
    const { out } = await cli('prompt --tasks c.json', { 'c.json': { tasks } });
    assert.match(out, /key\?, size\?/);
  });

  it('setFutureInputs replaces them, and with merge keeps the others, also over a reload', async () => {
    const usecase = usecaseOf({ a: {}, b: {} }, { rootTaskInstanceInput: { id: 7, tab: 1 } });
    const run = await started(usecase);
    const first = run.task!;
    await accepted(first.setFutureInputs({ tab: 2 }, { merge: true }));
    await accepted(run.setFutureInputs({ row: 3 }, { merge: true }));
    const { state } = run;
    await accepted(run.setFutureInputs({ row: 3 }, { merge: true }));
    assert.equal(run.state, state, 'a change that is none gives no new state');
    await accepted(run.goTo('b'));
    await refused(first.setFutureInputs({ tab: 9 }, { merge: true }), 'stale');

    const resumed = await started(usecase, { snapshot: run.snapshot() });
    await accepted(resumed.goTo('ParentTask'));
    assert.deepEqual(resumed.state.inputs, { id: 7, tab: 2, row: 3 });
    await accepted(resumed.setFutureInputs({ tab: 4 }));
    assert.deepEqual(resumed.state.inputs, { tab: 4 });
  });
});
