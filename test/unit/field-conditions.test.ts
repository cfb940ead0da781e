import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { diagnose, startForm, submit } from '../support/fields.js';
import { accepted } from '../support/runs.js';

const none = { name: 'none', type: 'checkbox' };

describe('a condition', () => {
  it('reads a field below it', async () => {
    for (const when of ['!data.none', '!item.none', "!data['no' + 'ne']", ({ data }) => !data.none]) {
      const fields = [{ name: 'phone', required: true, when }, none];
      assert.deepEqual(await submit(fields, { phone: '1', none: true }), { none: true });
      assert.deepEqual(await submit(fields, { none: false }), { errors: { phone: 'Enter an answer.' } });
    }
  });

  it('reads into and out of groups, which is no cycle', async () => {
    const fields = [
      { name: 'g', type: 'group', fields: [{ name: 'a' }, { name: 'b', when: 'data.h.c' }] },
      { name: 'h', type: 'group', fields: [{ name: 'c' }, { name: 'd', when: 'parent.g.a' }] },
    ];
    const answer = { g: { a: '1', b: '2' }, h: { c: '3', d: '4' } };
    assert.deepEqual([await submit(fields, answer), diagnose(fields)], [answer, []]);
  });

  it('reads, from a row, the row, its parent and what is below the list', async () => {
    const deep = {
      name: 'deep',
      type: 'group',
      fields: [{ name: 'x', when: 'row.last && parent.near && !data.none' }],
    };
    const inner = { name: 'inner', type: 'group', fields: [deep, { name: 'near' }] };
    const fields = [
      { name: 'rows', type: 'list', fields: [inner, { name: 'last', when: 'parent.open' }] },
      none,
      { name: 'open' },
    ];
    const answer = { rows: [{ inner: { deep: { x: '1' }, near: '2' }, last: '3' }], open: '4' };
    assert.deepEqual(await submit(fields, answer), answer);
    assert.deepEqual((await submit(fields, { ...answer, none: true })).rows, [
      { inner: { near: '2' }, last: '3' },
    ]);
  });

  it('of an option, or on a computed value, reads below too', async () => {
    const fields = [
      { name: 'pay', type: 'radio', options: [{ value: 'loan', when: 'data.total > 10' }] },
      { name: 'total', compute: 'data.price * 2' },
      { name: 'price', type: 'number' },
    ];
    assert.deepEqual(await submit(fields, { pay: 'loan', price: 6 }), { pay: 'loan', total: 12, price: 6 });
  });

  it('sees the lower field of a cycle as null, with a warning', async () => {
    const fields = [
      { name: 'first', when: 'data.b' },
      { name: 'a', when: '!data.b' },
      { name: 'b', when: '!data.a' },
    ];
    assert.deepEqual(await submit(fields, { first: '0', a: '1', b: '2' }), { a: '1' });
    assert.deepEqual(await submit(fields, { first: '0', b: '2' }), { first: '0', b: '2' });
    assert.deepEqual(
      diagnose(fields).map((line) => line.slice(0, 52)),
      ['warning /fields/1/when This field and "b" below it d'],
    );
    assert.match(
      diagnose([{ name: 'a', when: 'data.a' }]).join(),
      /^warning \/fields\/0\/when .*always null/,
    );
  });

  it('on a list is no cycle though its rows read the list', () => {
    const rows = {
      name: 'rows',
      type: 'list',
      when: 'data.none',
      fields: [{ name: 'a', when: 'data.rows' }],
    };
    assert.deepEqual(diagnose([none, rows]), []);
  });

  it('gives the same answer in whatever order the fields stand', async () => {
    const links = fc.array(fc.tuple(fc.nat(), fc.boolean(), fc.boolean(), fc.nat()), {
      minLength: 2,
      maxLength: 8,
    });
    const property = fc.asyncProperty(links, async (all) => {
      const fields = all.map(([other, negated], at) => ({
        name: `f${at}`,
        when: at ? `${negated ? '!' : ''}data.f${other % at}` : undefined,
      }));
      const answer = Object.fromEntries(all.map(([, , given], at) => [`f${at}`, given ? 'x' : '']));
      const shuffled = [...fields].sort((a, b) => all[fields.indexOf(a)][3] - all[fields.indexOf(b)][3]);
      assert.deepEqual(await submit(shuffled, answer), await submit(fields, answer));
    });
    await fc.assert(property, { seed: 19, numRuns: 40 });
  });

  it('follows a chain of 9,000 fields downwards', async () => {
    const fields = Array.from({ length: 9000 }, (_, at) => ({
      name: `f${at}`,
      when: at < 8999 ? `data.f${at + 1}` : true,
    }));
    const data = await submit(fields, Object.fromEntries(fields.map(({ name }) => [name, 'x'])));
    assert.equal(Object.keys(data).length, 9000);
  });
});

it('a value that shows only for some secret is itself a secret', async () => {
  const run = await startForm([
    { name: 'pin', type: 'password' },
    { name: 'low', compute: 'true', when: "data.pin < '5'" },
    { type: 'group', when: "data.pin < '3'", fields: [{ name: 'lower', type: 'hidden', default: 1 }] },
    { name: 'echo', compute: 'true', when: 'data.low' },
    { name: 'copy', compute: 'data.low' },
    { name: 'open', compute: '1' },
  ]);
  await accepted(run.next({ pin: '1234' }));
  assert.deepEqual(
    [run.state.data, run.secrets],
    [{ open: 1 }, { pin: '1234', low: true, lower: 1, echo: true }],
  );
});
