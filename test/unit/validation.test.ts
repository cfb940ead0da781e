import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as v from 'valibot';
import { builtInTasks, createRun, validateUsecase } from '../../src/core.js';
import { usecaseOf } from '../support/runs.js';

const tasks = {
  ...builtInTasks,
  T: {},
  Hub: { taskDefinition: { gateways: ['help', 'items.*.to'] } },
  Plain: {
    taskDefinition: { slots: { type: 'object', properties: { size: { enum: ['small', 'large'] } } } },
  },
  Standard: { taskDefinition: { slots: v.object({ rows: v.array(v.number('Give a number.')) }) } },
};
const A = '/taskInstances/a';
const nested = (depth: number) => Array.from({ length: depth }).reduce((inner) => ({ x: inner }), 1);
const cyclic: any = {};
cyclic.x = cyclic;

const CASES: [level: string, code: string, path: string, message: RegExp, usecase: unknown][] = [
  ['error', 'bad-shape', '', /Expected a usecase/, []],
  ['error', 'bad-shape', '/name', /"name" is missing/, usecaseOf({ a: {} }, { name: null })],
  ['error', 'bad-shape', '', /no start/, usecaseOf({ a: {} }, { order: [] })],
  [
    'error',
    'bad-shape',
    `${A}/final`,
    /true or false, but found the text "yes"/,
    usecaseOf({ a: { final: 'yes' } }),
  ],
  [
    'error',
    'bad-shape',
    `${A}/slots`,
    /an object, but found a list/,
    usecaseOf({ a: { type: 'Information', slots: [] } }),
  ],
  ['error', 'bad-shape', `${A}/next/0/to`, /"to" is missing/, usecaseOf({ a: { next: [{}] } })],
  ['error', 'unsupported', '/format', /format 2/, usecaseOf({ a: { next: 7 } }, { format: 2 })],
  [
    'error',
    'unknown-type',
    `${A}/type`,
    /Did you mean "Information"/,
    usecaseOf({ a: { type: 'Infomation' } }),
  ],
  ['error', 'unknown-type', `${A}/type`, /no task type "toString"/, usecaseOf({ a: { type: 'toString' } })],
  [
    'error',
    'dangling-route',
    `${A}/next`,
    /Did you mean "review"/,
    usecaseOf({ a: { next: 'reveiw' }, review: {} }),
  ],
  [
    'error',
    'dangling-route',
    `${A}/skip/0/to`,
    /"constructor"/,
    usecaseOf({ a: { skip: [{ to: 'constructor' }] } }),
  ],
  ['error', 'dangling-route', `${A}/next`, /"Ab"/, usecaseOf({ a: { next: 'Ab' }, ab: {}, AB: {} })],
  ['error', 'dangling-route', '/order/0', /system alias/, usecaseOf({ a: {} }, { order: ['EndUsecase'] })],
  [
    'error',
    'dangling-route',
    `${A}/slots/items/1/to`,
    /"b"/,
    usecaseOf({ a: { type: 'Hub', slots: { items: [{ to: 'a' }, { to: 'b' }] } } }),
  ],
  ['error', 'dangling-route', `${A}/when`, /"z"/, usecaseOf({ a: { when: "completed('z')" } })],
  ['error', 'dangling-route', '/taskInstances/a~1b~0/next', /"z"/, usecaseOf({ 'a/b~': { next: 'z' } })],
  ['error', 'duplicate', '/order/1', /twice/, usecaseOf({ a: {} }, { order: ['a', 'a'] })],
  [
    'error',
    'duplicate',
    '/taskInstances/RootTask',
    /Rename/,
    usecaseOf({ a: {}, RootTask: {} }, { order: ['a'] }),
  ],
  ['error', 'bad-expression', `${A}/when`, /at character/, usecaseOf({ a: { when: 'data.x >' } })],
  ['error', 'bad-expression', `${A}/when`, /Write data.kind/, usecaseOf({ a: { when: "kind == 'x'" } })],
  ['error', 'bad-expression', `${A}/when`, /Did you mean "size"/, usecaseOf({ a: { when: 'sise(data.x)' } })],
  [
    'error',
    'bad-expression',
    `${A}/when`,
    /any\(list, item, expression\)/,
    usecaseOf({ a: { when: 'any(data.x, true)' } }),
  ],
  [
    'error',
    'bad-expression',
    `${A}/slots/x/0`,
    /not closed/,
    usecaseOf({ a: { slots: { x: ['{{ data.x'] } } }),
  ],
  [
    'error',
    'bad-expression',
    `${A}/slots/x`,
    /"secrets" is not in scope/,
    usecaseOf({ a: { slots: { x: '{{ secrets.pin }}' } } }),
  ],
  [
    'error',
    'bad-expression',
    `${A}/slots/links/0/when`,
    /==/,
    usecaseOf({ a: { type: 'Menu', slots: { links: [{ label: 'x', to: 'a', when: 'data.x = 1' }] } } }),
  ],
  [
    'error',
    'bad-slots',
    `${A}/slots/links/0/label`,
    /missing/,
    usecaseOf({ a: { type: 'Menu', slots: { links: [{ to: 'a' }] } } }),
  ],
  [
    'error',
    'bad-slots',
    `${A}/slots/size`,
    /Did you mean "large"/,
    usecaseOf({ a: { type: 'Plain', slots: { size: 'larg' } } }),
  ],
  [
    'error',
    'bad-slots',
    `${A}/slots/rows/1`,
    /Give a number/,
    usecaseOf({ a: { type: 'Standard', slots: { rows: ['{{ data.n }}', 'x'] } } }),
  ],
  [
    'error',
    'limit',
    `${A}/when`,
    /20,000 characters/,
    usecaseOf({ a: { when: '1 + '.repeat(5_000) + '1' } }),
  ],
  ['error', 'limit', `/data${'/x'.repeat(63)}`, /64 levels/, usecaseOf({ a: {} }, { data: nested(64) })],
  ['error', 'limit', `/data${'/x'.repeat(63)}`, /64 levels/, usecaseOf({ a: {} }, { data: cyclic })],
  ['error', 'limit', '', /5 MB/, usecaseOf({ a: {} }, { meta: Array(6).fill('x'.repeat(1e6)) })],
  [
    'error',
    'limit',
    '/taskInstances',
    /10,000 task instances/,
    usecaseOf(Object.fromEntries(Array.from({ length: 10_001 }, (_, i) => [`t${i}`, {}]))),
  ],
  ['warning', 'case-mismatch', `${A}/next`, /taken as "b"/, usecaseOf({ a: { next: 'B' }, b: {} })],
  ['warning', 'case-mismatch', `${A}/type`, /taken as "Menu"/, usecaseOf({ a: { type: 'MENU' } })],
  [
    'warning',
    'case-mismatch',
    `${A}/slots/open`,
    /taken as "b"/,
    usecaseOf({ a: { slots: { title: 'B', open: 'B' } }, b: {} }, { order: ['a'] }),
  ],
  ['warning', 'unknown-key', `${A}/nxet`, /Did you mean "next"/, usecaseOf({ a: { nxet: 'a' } })],
  [
    'warning',
    'unknown-key',
    `${A}/slots/titel`,
    /Did you mean "title"/,
    usecaseOf({ a: { type: 'Menu', slots: { titel: 'x' } } }),
  ],
  ['warning', 'unreachable', '/taskInstances/b', /Nothing leads/, usecaseOf({ a: { final: true }, b: {} })],
  [
    'warning',
    'no-end',
    '',
    /No path/,
    usecaseOf({ a: { slots: { help: 'c' } }, b: { next: 'a' }, c: {} }, { order: ['a', 'b'] }),
  ],
  [
    'warning',
    'no-fallback',
    `${A}/next`,
    /without "when"/,
    usecaseOf({ a: { next: [{ when: 'data.x', to: 'b' }] }, b: {} }),
  ],
];

describe('validateUsecase', () => {
  for (const [level, code, path, message, usecase] of CASES) {
    it(`${level} ${code} ${message}`, async () => {
      const found = validateUsecase(usecase, { tasks });
      assert.deepEqual(
        found.map((each) => [each.level, each.code, each.path]),
        [[level, code, path]],
      );
      assert.match(found[0].message, message);

      const run = createRun(usecase as any, { tasks });
      await run.ready;
      assert.equal(run.state.status === 'failed' && run.state.error?.code, level === 'error' && code);
    });
  }

  it('finds nothing in a sound usecase, with templates and nulls in place of values', () => {
    const slots = { title: null, links: '{{ data.links }}', cancel: '{{ data.exit }}' };
    const usecase = usecaseOf(
      { a: { type: 'Confirmation', slots, when: 'mine(data)' }, constructor: {} },
      { data: nested(63) },
    );
    assert.deepEqual(validateUsecase(usecase, { tasks, functions: { mine: () => 1 } }), []);
  });

  it('checks no types without tasks', () => {
    assert.deepEqual(
      validateUsecase(usecaseOf({ a: { type: 'Whatever', slots: { x: '{{ item.x }}' } } })),
      [],
    );
  });

  it('reports every dangling route of a large document', () => {
    const instances = Array.from({ length: 10_000 }, (_, index) => [
      `task${index}`,
      { next: `lost${index}` },
    ]);
    assert.equal(validateUsecase(usecaseOf(Object.fromEntries(instances))).length, 10_000);
  });
});
