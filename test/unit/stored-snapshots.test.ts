import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { builtInTasks } from '../../src/core.js';
import { accepted, spy, started } from '../support/runs.js';

// Users have stored snapshots like these. Never change the files: add new ones, and a migration.
const folder = new URL('../fixtures/snapshots/', import.meta.url);
const read = (name: string) => JSON.parse(readFileSync(new URL(name, folder), 'utf8'));

const answered = { name: 'Kim', channel: 'web' };
const paid = { ...answered, extra: 'wrap', proof: { $file: true }, receipt: 'R-1' };
const delivery = { outcome: 'completed', data: { street: 'High Street', city: 'Oslo' } };

const EXPECTED = {
  'format-1-mid-form.json': {
    alias: 'about',
    data: { note: 'Leave at the door' },
    draft: { name: 'Ki' },
    back: false,
  },
  'format-1-side-trip.json': { alias: 'extras', data: answered, inputs: { from: 'hub' }, back: true },
  'format-1-revising.json': {
    alias: 'about',
    data: { note: 'Leave at the door', channel: 'web' },
    draft: { name: 'Kim', note: null },
    back: false,
  },
  'format-1-sealed.json': { alias: 'street', data: paid, back: false },
  'format-1-sub-usecase.json': { alias: 'city', data: paid, draft: { city: 'Os' }, back: true },
  'format-1-ended.json': { alias: 'done', data: { ...paid, delivery }, back: false },
};

async function open(name: string) {
  const actions = { stock: spy(0), pay: spy('R-2') };
  return {
    actions,
    run: await started(read('usecase.json'), { tasks: builtInTasks, actions, snapshot: read(name) }),
  };
}

describe('stored snapshots', () => {
  for (const name of readdirSync(folder).filter((file) => file.startsWith('format-'))) {
    it(`${name} opens whole, with no call repeated`, async () => {
      const { run, actions } = await open(name);
      const { alias, draft, inputs, canGoPrevious: back } = run.task!.state;
      assert.deepEqual(
        { alias, data: run.state.data, draft, inputs, back },
        { draft: undefined, inputs: {}, ...EXPECTED[name] },
      );
      assert.deepEqual([run.state.notice, actions.stock.args, actions.pay.args], [undefined, [], []]);
    });
  }

  it('go on with a revision, and pay under the key that they would have used then', async () => {
    const { run, actions } = await open('format-1-revising.json');
    await accepted(run.next({ name: 'Kim' }));
    assert.deepEqual([run.state.alias, run.state.data.extra], ['pay', 'wrap']);
    await run.next();
    assert.deepEqual(actions.pay.keys, ['4db2bfee-5815-7ebf-6c00-fb30829f1aca']);
  });
});

it('opens a stored run with what onError passed on, and with what an answer was about', async () => {
  const read = (name: string) =>
    JSON.parse(readFileSync(`test/fixtures/snapshots/changes/${name}.json`, 'utf8'));
  const options = { tasks: builtInTasks, actions: { pay: () => ({}) }, snapshot: read('format-1-declined') };
  const run = await started(read('usecase'), options);
  assert.equal((run.state.gateways as any).title, 'Declined: expired');
  await accepted(run.revise('plate'));
  await accepted(run.next({ plate: 'B2' }));
  assert.equal(run.state.alias, 'yours');
});
