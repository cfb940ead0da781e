import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { validateUsecase } from '../../src/core.js';
import { BUILT_IN_FUNCTIONS, RARE_FUNCTIONS } from '../../src/expression/functions.js';
import { readsOf } from '../../src/expression/reads.js';
import { Scope } from '../../src/expression/scope.js';
import { provideExpressions } from '../../src/format/provide-expressions.js';

provideExpressions();

const data = {
  rooms: [
    { id: 'a', price: 80 },
    { id: 'b', price: 120 },
    { price: 80, id: 'a' },
  ],
  bad: '(',
  long: 'a'.repeat(100_000),
  many: Array.from({ length: 100_000 }, (_, index) => index),
};
const value = (source: string, environment = {}) =>
  new Scope({ data }, { locale: 'en-GB', ...environment }).evaluate(source);
const faults = (when: string, host = {}) =>
  validateUsecase({ id: 'u', name: 'U', order: ['a'], taskInstances: { a: { type: 'T', when } } }, host).map(
    ({ code, path, message }) => `${code} ${path} ${message}`,
  );

describe('functions', () => {
  const cases: [string, unknown][] = [
    ['[min(3, 1, 2), max([3, null, 7]), max(4), min([])]', [1, 7, 4, null]],
    ["[min(data.missing, 5), max(1, '2'), max('a', 'b'), max([1], 2)]", [null, null, null, null]],
    ["max('2024-01-02', '2023-12-31')", '2024-01-02'],
    ['max(data.many)', 99_999],
    [
      "[number(' 12.5'), number(true), number(''), number('0x10'), number(null)]",
      [12.5, 1, null, null, null],
    ],
    ["'No. ' + text(7) + text(null)", 'No. 7'],
    ['[abs(-1.5), floor(-1.5), ceil(-0.5), ceil(1.1 * 10), floor(0.3 / 0.1)]', [1.5, -2, 0, 11, 3]],
    ["[join(['a', null, '', 2]), join(['a', 'b'], ''), join([]), join('a')]", ['a, 2', 'ab', '', null]],
    [
      "[replace(' 07 7 ', ' ', ''), replace('a.b', '.', '$&'), replace('ab', '', '-'), replace(null, 'a', 'b')]",
      ['077', 'a$&b', 'ab', null],
    ],
    ["[trim(' a b '), upper('straße'), upper(1)]", ['a b', 'STRASSE', null]],
    [
      "[slice('😀bcd', 1, 3), slice('abcd', -2), slice([1, 2, 3], 0, 2), slice('a', 0.5)]",
      ['bc', 'cd', [1, 2], null],
    ],
    [
      "[matches('AB12', '[A-Z]+[0-9]+'), matches('AB12', '[A-Z]+'), matches('a', data.bad)]",
      [true, false, false],
    ],
    ["matches(slice(data.long, 0, 200) + '!', '(a+)+')", false],
    [
      '[find(data.rooms, r, r.price > 100).id, find(data.rooms, r, false), find(null, r, true)]',
      ['b', null, null],
    ],
    ["[unique([1, '1', 1, null, '', null]), size(unique(data.rooms))]", [[1, '1', null, ''], 2]],
    ['size(unique(data.many))', 100_000],
    ["[concat('a', [1, [2]], null, []), concat(null)]", [['a', 1, [2]], []]],
    [
      "[sort([10, 'b', null, 9, 'a']), sort([null, 9, 10], null, true)]",
      [
        [9, 10, 'a', 'b', null],
        [10, 9, null],
      ],
    ],
    [
      "[map(sort(data.rooms, 'price', true), r, r.id), sort('ba'), sort([1], 2)]",
      [['b', 'a', 'a'], null, null],
    ],
    [
      "map(sort([{d: 1, t: 'a'}, {d: 2, t: 'c'}, {d: 1}, {d: 2, t: 'b'}], ['-d', 't']), s, s.t)",
      ['b', 'c', 'a', null],
    ],
    ["[sort([{a: 1}, {a: 2}], ['a'], true), sort([1], [2])]", [[{ a: 2 }, { a: 1 }], null]],
    ["[split(' a  b', ' '), split('😀b', ''), split('', ',')]", [['a', 'b'], ['😀', 'b'], []]],
    [
      '[flat([[1], null, [2, [3]], 4]), range(2, 4), range(1, 0), range(1, 1.5)]',
      [[1, 2, [3], 4], [2, 3, 4], [], null],
    ],
    [
      "{id: 1, 'a b': {}, 2: null, [data.bad]: 3, [data.missing]: 4, in: 5,}",
      { id: 1, 'a b': {}, 2: null, '(': 3, in: 5 },
    ],
    [
      '[merge(data.rooms[0], null, {price: 1}), merge(map(data.rooms, r, {[r.id]: r.price})), merge([]), merge({}, 1)]',
      [{ id: 'a', price: 1 }, { a: 80, b: 120 }, {}, null],
    ],
    ['[merge({__proto__: {x: 1}}).x, size(merge({__proto__: 1}))]', [null, 1]],
    ['[entries({a: 1}), entries(null), entries([1])]', [[{ key: 'a', value: 1 }], [], null]],
    [
      "[addMinutes('23:30', 45), addMinutes('00:10', -20), addMinutes('2024-02-29T23:30:00', 30), addMinutes('24:00', 1), addMinutes('10:00', 1e15)]",
      ['00:15', '23:50', '2024-03-01T00:00', null, null],
    ],
    [
      "[minutesBetween('09:15', '08:00'), minutesBetween('2024-03-30T12:00', '2024-03-31T12:30'), minutesBetween('09:00', '2024-03-31T12:30')]",
      [-75, 1470, null],
    ],
    ["[addMonths('2024-01-31', 1), addMonths('2024-02-29', -12)]", ['2024-02-29', '2023-02-28']],
    ["[addMonths('2024-11-15', 3), addMonths('2024-01-31', 1e9)]", ['2025-02-15', null]],
    ["[daysBetween('2024-03-30', '2024-04-01'), daysBetween('2024-03-01', '2024-02-28')]", [2, -2]],
    ["[weekday('2024-01-01'), weekday('2024-01-07T23:30'), weekday('2023-02-30')]", [1, 7, null]],
    ["isIban('GB82 WEST 1234 5698 7654 32') && isIban('de89370400440532013000')", true],
    ["isIban('GB82 WEST 1234 5698 7654 33') || isIban('DE5137040044053201300')", false],
    [
      "[luhn('4242 4242 4242 4242'), luhn('79927398713'), luhn('79927398710'), luhn('')]",
      [true, true, false, false],
    ],
    [
      "mod11('943 476 5919', [10, 9, 8, 7, 6, 5, 4, 3, 2]) && mod11('0-8044-2957-X', [10, 9, 8, 7, 6, 5, 4, 3, 2, 1])",
      true,
    ],
    [
      "mod11('943 476 5918', [10, 9, 8, 7, 6, 5, 4, 3, 2]) || mod11('0000', [1]) || mod11('19', ['2'])",
      false,
    ],
    ["[size(countries()), find(countries(), c, c.value == 'DE').label]", [250, 'Germany']],
    [
      "[formatDate('2024-03'), formatDate('2024-13'), formatDate('2024-03-01T25:00')]",
      ['March 2024', null, null],
    ],
  ];
  for (const [source, expected] of cases) it(source, () => assert.deepEqual(value(source), expected));

  it('formats a time with no zone as it stands, and one with a zone on the local clock', () => {
    assert.match(value("formatDate('2024-03-01T09:30')") as string, /^1 March 2024\D+0?9:30$/);
    const moment = new Date(2024, 2, 1, 9, 30).toISOString();
    assert.equal(value(`formatDate('${moment}')`), value("formatDate('2024-03-01T09:30')"));
  });

  it("names and sorts countries in the page's language", () => {
    const labels = value('map(countries(), c, c.label)', { locale: 'de' }) as string[];
    assert.deepEqual(labels.slice(0, 2), ['Afghanistan', 'Ägypten']);
  });

  it('gives null or false for the wrong type', () => {
    for (const [name, parameters] of Object.entries(RARE_FUNCTIONS)) {
      // These take a value of any type, or objects and null.
      if (['number', 'text', 'concat', 'merge', 'entries'].includes(name)) continue;
      for (const wrong of parameters ? ['null', 'true', 'data.rooms[0]'] : []) {
        const call = `${name}(${parameters.split(',').fill(wrong).join()})`;
        assert.ok([null, false].includes(value(call) as null), call);
      }
    }
  });

  for (const call of [
    'join(data.many, data.long)',
    'unique(data.many)',
    'concat(data.many, data.many)',
    'sort(data.many)',
    "sort([1, 2], split(data.long, ''))",
    'range(1, 1e15)',
    'flat(data.many)',
    'merge(data.many)',
    "split(data.long, 'a')",
    'max(data.many)',
    'slice(data.many, 0)',
    'pow(1.0000000000000002, 1200)',
    'luhn(data.long)',
    `matches(data.long, '.*(${'|'.repeat(2_000)})')`,
    "matches('a', data.long)",
  ]) {
    it(`stops ${call.slice(0, 40)} in a loop`, () =>
      assert.throws(() => value(`map(data.many, x, ${call})`), /limit of 2,000,000 steps/));
  }

  it("lets a host's function win over each built-in one, with any arguments", () => {
    for (const name of [...Object.keys(BUILT_IN_FUNCTIONS), 'find']) {
      const host = { functions: { [name]: (...args: unknown[]) => args.length } };
      const call = `${name}(data.rooms, data.bad, '(', 4)`;
      assert.deepEqual([value(call, host), faults(call, host)], [4, []]);
    }
    assert.deepEqual(readsOf('find(data.a, secrets.b, secrets.c)').map(String), [
      'data,a',
      'secrets,b',
      'secrets,c',
    ]);
  });

  it('says how to write an object', () => {
    assert.match(faults('{...data, a: 1}').join(), /expected a key at character 2.*merge\(a, b\)/);
    assert.match(faults('{a}').join(), /expected : at character 3/);
    assert.match(faults('{a: oops, [what]: 1}').join(), /"oops" is not in scope.*"what" is not in scope/);
    assert.deepEqual(readsOf('{data: secrets.a, [data.b]: 1}').map(String), ['secrets,a', 'data,b']);
  });

  it('reports a wrong call, and a wrong pattern, at its place', () => {
    assert.match(faults('min()')[0], /^bad-expression \/taskInstances\/a\/when .*min\(numbers\.\.\.\)/);
    assert.match(faults('find(data.a, 1, 2)')[0], /find\(list, item, expression\)/);
    assert.match(faults("matches(data.a, '(')")[0], /^bad-expression .*Invalid regular expression/);
  });
});

describe('a long expression', () => {
  it('may have 20,000 characters', () => {
    const source = Array.from({ length: 1_000 }, () => "data.bad == 'no'").join(' || ');
    assert.deepEqual([source.length, faults(source), value(source)], [19_996, [], false]);
  });

  for (const [shape, deepest, tooDeep] of [
    ['brackets', `${'('.repeat(999)}1${')'.repeat(999)}`, `${'('.repeat(9_000)}1${')'.repeat(9_000)}`],
    ['signs', `${'-'.repeat(1_998)}1`, `${'-'.repeat(19_000)}1`],
    ['a chain', `1${'*1'.repeat(1_999)}`, `1${'*1'.repeat(9_000)}`],
  ]) {
    it(`is refused before ${shape} can overflow the stack`, () => {
      assert.deepEqual([faults(deepest), value(deepest)], [[], 1]);
      assert.match(faults(tooDeep)[0], /^limit .*2,000 levels/);
    });
  }
});
