import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { SEED } from '../support/runs.js';
import { anyPlan, anyWalk, usecaseFrom } from './mixed-plans.js';
import { World } from './mixed-world.js';

const view = ({ where, run: { state, task } }: World) => [
  where,
  state.path,
  state.data,
  state.canGoPrevious,
  state.canSkip,
  task?.state.data,
  task?.state.draft,
  task?.state.inputs,
];

describe('over random walks with failing calls, lost secrets and files, and nested usecases', () => {
  it('through reloads and two tabs nothing is paid twice, no secret is stored, and the run ends and verifies', () =>
    fc.assert(
      fc.asyncProperty(
        anyPlan,
        anyWalk('reload', 'tab', 'tab', 'crash', 'late'),
        fc.boolean(),
        async (plan, acts, slow) => {
          const world = new World(usecaseFrom(plan), slow);
          await world.open();
          for (const each of acts) await world.act(each);
          await world.finish();
          await world.verify();
        },
      ),
      { seed: SEED, numRuns: 50 },
    ));

  it('with no secret or file to lose, a reload after each move changes nothing', () =>
    fc.assert(
      fc.asyncProperty(anyPlan, anyWalk(), async (plan, acts) => {
        const plain = JSON.stringify(plan)
          .replace(/"(file|code|secret)"/g, '"form"')
          .replaceAll('logsIn', 'pays')
          .replaceAll('fetches', 'peeks');
        const usecase = usecaseFrom(JSON.parse(plain));
        const [steady, reloaded] = [new World(usecase), new World(usecase)];
        await Promise.all([steady.open(), reloaded.open()]);
        for (const each of acts) {
          await steady.act(each);
          await reloaded.act(each);
          // A reload tries again a call that needs no user.
          const { task } = steady.run;
          if (!task?.waits && task?.state.type === 'Form') await reloaded.act(['reload', 0]);
          assert.deepEqual(view(reloaded), view(steady));
        }
      }),
      { seed: SEED, numRuns: 15 },
    ));
});
