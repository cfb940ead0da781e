import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { usecaseFrom } from './mixed-plans.js';
import { World } from './mixed-world.js';

const part = (task: string | object[], call = 'none', onError?: string) =>
  typeof task === 'string' ? { task, call, onError } : { inner: task, call, onError };
const [secret, pays] = [part('secret'), part('form', 'pays')];

async function walked(plan: object[], acts: string) {
  const world = new World(usecaseFrom(plan));
  await world.open();
  for (const what of acts.split(' ')) await world.act([what, 1]);
  return world;
}

/** Finishes and verifies the run, and gives the name of each effect that it has had. */
async function effectsOf(world: World) {
  await world.finish();
  await world.verify();
  return [...new Map(world.effects.map(({ key, name }) => [key, name])).values()];
}

describe('where features meet', () => {
  for (const [how, acts] of Object.entries({
    'asks for a lost secret': 'next',
    'follows onError': 'declined next',
    'follows onError twice': 'declined declined reload next next',
  }))
    it(`a sub-usecase that has paid goes on where it was, after its task's onEnter ${how}`, async () => {
      const world = await walked([secret, part([pays], 'peeks', 'side')], `next next reload ${acts}`);
      assert.equal(world.where, 't1/last');
      assert.deepEqual(await effectsOf(world), ['t10']);
    });

  it("a file that an ended sub-usecase has lost is asked for before its task's call is made again", async () => {
    const world = await walked([part([part('file')], 'sends')], 'next unheard reload');
    assert.equal(world.where, 't0/t00');
    assert.deepEqual(await effectsOf(world), ['t0']);
  });

  it('a reload keeps the key of a call that sends a file which a sub-usecase sealed as it ended', async () => {
    const plan = [part([pays, part('file')]), part('form', 'sends')];
    assert.deepEqual(await effectsOf(await walked(plan, 'next next next unheard reload')), ['t00', 't1']);
  });

  it('a visit for a lost secret is left neither by Skip nor by onError', async () => {
    const plan = [part('secret', 'fetches', 'last'), pays, part('form', 'signs')];
    const world = await walked(plan, 'next next reload declined');
    assert.deepEqual([world.where, world.run.state.error?.code], ['t0', 'call-failed']);
    assert.deepEqual(await effectsOf(world), ['t1', 't2']);

    const submitted = await walked([part('secret', 'pays'), part('form', 'signs')], 'next reload next skip');
    assert.deepEqual([submitted.where, submitted.run.state.canSkip], ['t0', false]);
    assert.deepEqual(await effectsOf(submitted), ['t0', 't1']);
  });

  it('a task that is visited for a lost secret may need an earlier one to be entered', async () => {
    const plan = [secret, part('code', 'fetches'), pays, part('form', 'confirms')];
    const world = await walked(plan, 'next next next reload next');
    assert.deepEqual([world.where, world.run.state.notice], ['t0', 'secret']);
    assert.deepEqual(await effectsOf(world), ['t2', 't3']);
  });

  it('the lost secret result of a sealed, repeatable onSubmit is fetched again', async () => {
    const plan = [part('secret', 'logsIn'), pays, part('form', 'signs')];
    const world = await walked(plan, 'next next reload next declined');
    assert.deepEqual([world.where, world.run.secrets], ['t0', {}]);
    assert.deepEqual(await effectsOf(world), ['t1', 't2']);
    assert.match(world.effects[1].args, /"token":"open-sesame"/);
  });

  it('a task that was skipped after its onEnter failed stays skipped over a reload', async () => {
    const world = await walked([part('form'), part('skippable', 'looks')], 'declined skip reload');
    assert.equal(world.where, 'last');
    assert.deepEqual(await effectsOf(world), []);
  });

  it('verifyRun counts the seal of a sub-usecase that was left by onError', async () => {
    const plan = [part([part([pays], 'pays', 'last')]), part('form', 'pays', 'RootTask')];
    assert.deepEqual(await effectsOf(await walked(plan, 'next declined next declined')), ['t000', 't1']);
  });
});
