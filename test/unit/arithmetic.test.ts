import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { builtInTasks, createRun } from '../../src/core.js';
import { Scope } from '../../src/expression/scope.js';

const Exact = Decimal.clone({ precision: 800, modulo: Decimal.ROUND_DOWN });
const SEEDED = { seed: 20_240_229, numRuns: 1_500 };

const value = (source: string, names = {}) => new Scope(names).evaluate(source);
const expected = (exact: Decimal) => (Number.isFinite(exact.toNumber()) ? exact.toNumber() + 0 : null);

/** Prices mostly, and now and then anything of up to 15 digits. */
const written = fc
  .oneof(
    fc.tuple(fc.integer({ min: -99_999, max: 99_999 }), fc.integer({ min: -3, max: 0 })),
    fc.tuple(fc.bigInt({ min: 1n - 10n ** 15n, max: 10n ** 15n - 1n }), fc.integer({ min: -20, max: 5 })),
    fc.tuple(fc.integer(), fc.integer({ min: -290, max: 290 })),
  )
  .map(([digits, exponent]) => Number(`${digits}e${exponent}`));

describe('arithmetic', () => {
  for (const [source, result] of [
    ['1.1 + 2.2', 3.3],
    ['100.1 - 100', 0.1],
    ['0.3 / 0.1', 3],
    ['19.99 * 3', 59.97],
    ['0.3 % 0.1', 0],
    ['-5.5 % 2', -1.5],
    ['100 / 3 * 3', 100],
    ['sum([1 / 3, 1 / 3, 1 / 3])', 1],
    ['sum([1e20, 0.1, -1e20])', 0.1],
    ['[0.5 / 0, 0.5 % 0, 1e308 * 10.5, 1e999 + 0.5, sum([1e999])]', [null, null, null, null, null]],
    ['-0.5 * 0', 0],
    ['[pow(1.1, 2), pow(0.1, -2), pow(8, 1 / 3), pow(0, 0), pow(-2, 3)]', [1.21, 100, 2, 1, -8]],
    ["[pow(0, -1), pow(-1, 0.5), pow(10, 1e9), pow('2', 2), pow(1e999, 0)]", [null, null, null, null, 1]],
  ] as const) {
    it(source, () => assert.deepEqual(value(source), result));
  }

  const methods = { '+': 'plus', '-': 'minus', '*': 'times', '/': 'div', '%': 'mod' } as const;
  for (const [operator, method] of Object.entries(methods)) {
    it(`gives for ${operator} what decimal.js gives`, () =>
      fc.assert(
        fc.property(written, written, (a, b) =>
          assert.equal(value(`a ${operator} b`, { a, b }), expected(new Exact(a)[method](b))),
        ),
        SEEDED,
      ));
  }

  it('gives for sum what decimal.js gives', () =>
    fc.assert(
      fc.property(fc.array(written), (list) =>
        assert.equal(value('sum(list)', { list }), expected(Exact.sum(0, ...list))),
      ),
      SEEDED,
    ));

  it('gives for a whole power what decimal.js gives', () =>
    fc.assert(
      fc.property(written, fc.integer({ min: -40, max: 40 }), (a, n) =>
        assert.equal(value('pow(a, n)', { a, n }), expected(new Exact(a).pow(n))),
      ),
      { ...SEEDED, numRuns: 300 },
    ));

  it('leaves a number of more than 15 digits to binary arithmetic', () =>
    fc.assert(
      fc.property(fc.double({ min: 1, max: 1e6, noNaN: true }), written, (a, b) => {
        fc.pre(new Exact(a).precision() > 15);
        assert.deepEqual(value('[a + b, b - a, a * b]', { a, b }), [a + b, b - a, a * b + 0]);
      }),
      SEEDED,
    ));

  it('computes a total, and checks shares, as the user would', async () => {
    const fields = [
      ...['a', 'b', 'x', 'y'].map((name) => ({ name, type: 'number' })),
      { name: 'total', type: 'number', compute: 'sum([data.a, data.b])' },
      {
        name: 'z',
        type: 'number',
        rules: [{ check: 'data.x + data.y + value <= 100', message: 'Too much' }],
      },
    ];
    const usecase = {
      id: 'u',
      name: 'U',
      order: ['a'],
      taskInstances: { a: { type: 'Form', slots: { fields } } },
    };
    const run = createRun(usecase, { tasks: builtInTasks });
    await run.ready;
    assert.equal((await run.next({ a: '1.10', b: '2.20', x: 16.1, y: 48.2, z: 35.8 })).ok, false);
    assert.equal((await run.next({ a: '1.10', b: '2.20', x: 16.1, y: 48.2, z: 35.7 })).ok, true);
    assert.equal(run.state.data.total, 3.3);
  });
});
