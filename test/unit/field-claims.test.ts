import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { builtInTasks, createRun, verifyRun } from '../../src/core.js';
import { formUsecase, verifyAnswer } from '../support/fields.js';
import { usecaseOf } from '../support/runs.js';

const policy = { name: 'policy', type: 'search', source: { action: 'find' } };
const photo = { name: 'photo', type: 'file', upload: { action: 'put' } };
const items = (...more: object[]) => ({
  name: 'items',
  type: 'list',
  fields: [{ name: 'price', type: 'money' }, photo, ...more],
});

const POLICY = { id: 1, limit: 500 };
const PHOTO = { id: 'f', name: 'a.jpg', type: 'image/jpeg', size: 3 };
const ANSWER = { policy: POLICY, items: [{ price: 1 }, { price: 2, photo: PHOTO }] };

const untrustedIn = ({ issues }) =>
  issues.map(({ code, message }) => (code === 'untrusted' ? /on "(.*?)"/.exec(message)![1] : message));

/** The claims that a form's own decisions rest on. */
const inForm = async (fields: object[], options = {}, slots = {}) =>
  untrustedIn(await verifyAnswer(fields, ANSWER, options, {}, slots));

/** Those that the condition of a later task rests on. */
async function later(when: unknown, options = {}) {
  const usecase = formUsecase([policy, items()]) as any;
  usecase.taskInstances.b.when = when;
  const trail = [{ kind: 'next', alias: 'a', output: ANSWER }];
  return untrustedIn(
    await verifyRun(
      usecase,
      { format: 1, usecaseId: 'u', trail },
      { tasks: builtInTasks, at: 'b', ...options },
    ),
  );
}

describe('what a search or an upload gave', () => {
  it('is claimed, and the rest of its row is not', async () => {
    const { ok, data, claimed } = await verifyAnswer([policy, items()], ANSWER);
    assert.deepEqual(
      [ok, data, claimed],
      [true, { items: [{ price: 1 }, { price: 2 }] }, { policy: POLICY, items: [{}, { photo: PHOTO }] }],
    );
  });

  it('is untrusted where a later decision reads it', async () => {
    for (const when of [
      'data.policy.limit > 100',
      "data[lower('POLICY')] != null",
      ({ data }) => data.policy.limit,
    ])
      assert.ok((await later(when)).includes('policy'), String(when));
    for (const when of [
      'data.items[1].photo.size > 0',
      'any(data.items, row, row.photo != null)',
      'find(data.items, row, row.price == 2).photo.id',
      'size(map(filter(data.items, row, true), row, row.photo)) > 0',
      'map(data.items, row, row)[1].photo',
      'data.items != []',
    ])
      assert.deepEqual(await later(when), ['items.photo'], when);
  });

  it('does not count against a decision that reads only the rest of its row', async () => {
    for (const when of [
      'sum(map(data.items, row, row.price)) > 2',
      'size(filter(data.items, row, row.price > 1)) == 1',
      'data.items[0].price',
    ])
      assert.deepEqual(await later(when), [], when);
  });

  it('is untrusted where its own form decides by it', async () => {
    const cases: [object[], string][] = [
      [[policy, { name: 'x', type: 'number', max: '{{ data.policy.limit }}' }], 'policy'],
      [[{ name: 'x', when: 'item.policy.limit > 1' }, policy], 'policy'],
      [[policy, { name: 'x', type: 'hidden', compute: 'data.policy.id' }], 'policy'],
      [[{ ...policy, rules: [{ check: 'value.limit > 1', message: 'No' }] }], 'policy'],
      [[{ ...policy, rules: [{ check: ({ value }) => value.limit > 1, message: 'No' }] }], 'policy'],
      [[policy, items({ name: 'x', when: 'parent.policy.id' })], 'policy'],
      [[items({ name: 'x', when: 'item.photo.size' })], 'items.photo'],
      [[items({ name: 'x', when: ({ row }) => row.photo })], 'items.photo'],
    ];
    for (const [fields, name] of cases)
      assert.deepEqual(await inForm(fields), [name], JSON.stringify(fields));
    assert.deepEqual(await inForm([policy], {}, { rules: [{ check: 'data.policy.id', message: 'No' }] }), [
      'policy',
    ]);

    const total = {
      name: 'total',
      type: 'money',
      compute: 'sum(map(data.items, row, row.price))',
      hint: 'Up to {{ data.policy.limit }}',
    };
    assert.deepEqual(await inForm([policy, items({ name: 'x', when: ({ item }) => item.price }), total]), []);
  });

  it('is accepted or supplied by its name', async () => {
    const asked: unknown[] = [];
    const trust = (...claim: unknown[]) => asked.push(claim) > 0;
    assert.deepEqual(await later('data.items[1].photo.id', { trust }), []);
    assert.deepEqual(asked[0], ['items.photo', PHOTO]);
    assert.deepEqual(await later('data.policy.id', { trust: ['policy'] }), []);

    const fields = [policy, { name: 'x', type: 'number', max: '{{ data.policy.limit }}' }];
    const verified = (limit: number) =>
      verifyAnswer(fields, { policy: POLICY, x: 300 }, { trust: { policy: { limit } } });
    assert.deepEqual(
      [(await verified(400)).claimed, (await verified(200)).issues[0].fieldErrors],
      [{ policy: { limit: 400 } }, { x: 'Enter 200 or less.' }],
    );
  });

  it('stays a claim in the result of a sub-usecase', async () => {
    const inner = { ...formUsecase([policy, { name: 'note' }]), id: 'inner', order: ['a'] };
    const outer = usecaseOf({
      sub: { type: 'Usecase', slots: { usecase: 'inner', saveAs: 'got' } },
      last: { type: 'Information', when: 'data.got.data.policy.id' },
    });
    const options = { tasks: builtInTasks, usecases: [inner] };
    const run = createRun(outer, { ...options, actions: { find() {} } });
    await run.ready;
    await run.next({ policy: POLICY, note: 'x' });
    const result = await verifyRun(outer, run.snapshot(), { ...options, at: 'last' });
    assert.deepEqual([untrustedIn(result), result.claimed], [['got'], { got: { data: { policy: POLICY } } }]);
  });
});
