import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { builtInTasks, createRun, missingRequirements, validateUsecase, verifyRun } from '../../src/core.js';
import { form, info } from '../support/authoring.js';
import { usecaseOf } from '../support/runs.js';

const tasks = builtInTasks;

async function start(usecase, options = {}) {
  const run = createRun(usecase, { tasks, ...options });
  await run.ready;
  assert.equal(run.state.error, undefined);
  return run;
}

const number = (name: string, more = {}) => ({ name, type: 'number', ...more });
const titled = (title: string, more = {}) => info({ slots: { title }, ...more });
const titleOf = (run) => run.state.gateways.title;

describe('values', () => {
  it('are read by fields, calls, routes, templates and functions, and are not stored', async () => {
    const sent: unknown[] = [];
    const fields = [
      number('nights', {
        rules: [{ check: 'values.total <= 500', message: '{{ values.total }} is too much' }],
      }),
      { name: 'due', type: 'hidden', compute: 'values.total / 2' },
    ];
    const usecase = usecaseOf(
      {
        a: form(fields, {
          onSubmit: { action: 'send', args: { sum: '{{ values.total }}' } },
          next: [{ when: 'values.total > 200', to: 'c' }, { to: 'b' }],
        }),
        b: info(),
        c: titled('Pay {{ values.total }}', { when: ({ values }) => values.total > 200 }),
      },
      { values: { total: 'values.rate * data.nights', rate: 85.1 } },
    );
    const run = await start(usecase, { actions: { send: (args) => void sent.push(args) } });
    assert.deepEqual(((await run.next({ nights: 9 })) as any).fieldErrors, { nights: '765.9 is too much' });
    await run.next({ nights: '3' });
    assert.deepEqual(
      [sent, titleOf(run), run.state.data],
      [[{ sum: 255.3 }], 'Pay 255.3', { nights: 3, due: 127.65 }],
    );
    assert.doesNotMatch(JSON.stringify({ ...run.snapshot(), calls: null }), /255\.3|total/);
  });

  it('take their place in the order in which a form works its fields out', async () => {
    const fields = [
      { name: 'why', required: true, when: 'data.total > 10' },
      number('total', { compute: 'values.total' }),
      { name: 'rows', type: 'list', fields: [number('price')] },
    ];
    const usecase = usecaseOf(
      { a: form(fields) },
      { values: { total: 'sum(values.prices)', prices: 'map(data.rows, r, r.price)' } },
    );
    assert.deepEqual(validateUsecase(usecase, { tasks }), []);
    const refused: any = await (await start(usecase)).next({ rows: [{ price: 7 }, { price: 8 }] });
    assert.deepEqual(Object.keys(refused.fieldErrors), ['why']);
  });

  it('see null for a secret, wherever they are read', async () => {
    const sent: unknown[] = [];
    const rules = [{ check: 'data.pin && values.pin == null && values.deep == null', message: 'Seen' }];
    const pin = { name: 'pin', type: 'password' };
    const onSubmit = { action: 'send', args: ['{{ secrets.pin }}', '{{ values.pin }}', '{{ values.sly }}'] };
    const values = { pin: 'data.pin', deep: 'data.g.pin', sly: (scope) => scope.secrets?.pin };
    const usecase = usecaseOf(
      {
        a: form(
          [
            { ...pin, rules },
            { name: 'g', type: 'group', fields: [pin] },
          ],
          { onSubmit },
        ),
      },
      { values },
    );
    const run = await start(usecase, { actions: { send: (args) => void sent.push(args) } });
    assert.deepEqual(
      [await run.next({ pin: '1234', g: { pin: '1' } }), sent],
      [{ ok: true }, [['1234', null, null]]],
    );
  });

  it('are worked out once for an expression, and only if it comes to read them', async () => {
    let calls = 0;
    const doubling = Array.from({ length: 50 }, (_, at) => [`v${at + 1}`, `values.v${at} + values.v${at}`]);
    const values = { v0: 'one()', ...Object.fromEntries(doubling), unread: 'one()' };
    const usecase = usecaseOf({ a: titled('{{ values.v50 || values.unread }}') }, { values });
    const run = await start(usecase, { functions: { one: () => (calls++, 1) } });
    assert.deepEqual([titleOf(run), calls], [String(2 ** 50), 1]);
  });

  it('stop at the limit when they grow exponentially, or when functions read each other', async () => {
    const doubling = Array.from({ length: 50 }, (_, at) => [`v${at + 1}`, `[values.v${at}, values.v${at}]`]);
    for (const [values, reason] of [
      [{ v0: 1, ...Object.fromEntries(doubling) }, /limit of 2,000,000 steps/],
      [{ v50: ({ values }) => values.other, other: 'values.v50' }, /"v50" reads itself/],
    ] as const) {
      const run = createRun(usecaseOf({ a: titled('{{ values.v50 }}') }, { values }), { tasks });
      await run.ready;
      assert.match(run.state.error!.message, reason);
    }
  });

  it('decide requirements', async () => {
    const requirements = [{ id: 'age', task: 'a', met: 'values.adult' }];
    const usecase = usecaseOf(
      { a: info() },
      { order: [], requirements, values: { adult: 'floor(data.age) >= 18' } },
    );
    assert.deepEqual(
      [17, 18].map((age) => missingRequirements(usecase, { data: { age } }).length),
      [1, 0],
    );
    assert.equal((await start(usecase, { data: { age: 18 } })).state.result?.outcome, 'completed');
  });

  it('carry a claim into the decision that reads them, and not from args', async () => {
    const verify = async (b, trust?) => {
      const a = info({ onSubmit: { action: 'quote', saveAs: 'quote', repeatable: true } });
      const usecase = usecaseOf(
        { a, b },
        { values: { limit: 'values.base * 2', base: ({ data }) => data.quote, plain: 'data.quote' } },
      );
      const run = await start(usecase, { actions: { quote: () => 5 } });
      await run.next();
      await run.next({ sum: 1 });
      return (await verifyRun(usecase, run.snapshot(), { tasks, trust })).ok;
    };
    for (const name of ['limit', 'plain']) {
      const bounded = form([number('sum', { max: `{{ values.${name} }}` })]);
      assert.deepEqual([await verify(bounded), await verify(bounded, ['quote'])], [false, true]);
      assert.equal(await verify(info({ when: `values.${name} > 1` })), false);
    }
    assert.equal(await verify(titled('{{ values.plain }}')), true);
    assert.equal(await verify(titled('{{ values.limit }}')), true);
    assert.equal(
      await verify(info({ onSubmit: { action: 'quote', args: { max: '{{ values.plain }}' } } })),
      true,
    );
  });
});

it("runs a usecase's own usecases, which name each other and come before the host's", async () => {
  const calling = (id: string) => ({ type: 'Usecase', slots: { usecase: id, saveAs: 'result' } });
  const named = (id: string, a, more = {}) => ({ ...usecaseOf({ a }, more), id });
  const inner = named(
    'inner',
    form([{ name: 'x' }, { name: 'from', type: 'hidden', compute: 'values.name' }]),
    { values: { name: "'own'" } },
  );
  const usecase = usecaseOf(
    { a: calling('middle') },
    { usecases: [named('middle', calling('inner')), inner], values: { name: "'outer'" } },
  );
  const run = await start(usecase, { usecases: [named('inner', info())] });
  await run.next({ x: 'typed' });
  assert.deepEqual((run.state.data as any).result.data.result.data, { x: 'typed', from: 'own' });
  assert.equal((await verifyRun(usecase, run.snapshot(), { tasks })).ok, true);
});
