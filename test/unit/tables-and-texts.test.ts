import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { lintUsecase } from '../../src/authoring.js';
import { builtInTasks, validateUsecase, verifyRun } from '../../src/core.js';
import { accepted, spy, started, usecaseOf } from '../support/runs.js';

const tasks = builtInTasks;
const only = (instance: object, more = {}) => usecaseOf({ a: { type: 'Information', ...instance } }, more);
const diagnose = (instance: object) =>
  validateUsecase(only(instance), { tasks }).map(
    ({ level, path, message }) => `${level} ${path.replace('/taskInstances/a', '')} ${message}`,
  );
const gatewaysOf = async (instance: object, options = {}): Promise<any> =>
  (await started(only(instance), { tasks, ...options })).state.gateways;

const columns = [
  { label: { en: 'Item', de: 'Ding' }, text: '{{ row.name }}' },
  { label: 'In {{ data.unit }}', text: '{{ row.price * 2 }}' },
];
const table = { rows: 'data.items', columns };
const data = { unit: 'kr', items: [{ name: '{{ data.unit }} *a*', price: 1.1 }, null, { price: 2 }] };

describe('a table', () => {
  it('has a text for each row and column, in the language of the page', async () => {
    assert.deepEqual((await gatewaysOf({ slots: { table } }, { data, locale: 'de' })).table, {
      labels: ['Ding', 'In kr'],
      rows: [
        ['{{ data.unit }} *a*', '2.2'],
        ['', '4'],
      ],
    });
  });

  it('has no rows for what is no list', async () => {
    for (const items of [undefined, 'text', { a: 1 }])
      assert.deepEqual((await gatewaysOf({ slots: { table } }, { data: { items } })).table.rows, []);
  });

  it('is a slot of every built-in task', () => {
    for (const [type, { taskDefinition }] of Object.entries(tasks))
      assert.ok((taskDefinition?.slots as any).properties.table, type);
  });

  it('decides nothing, so a claim may be shown in it', async () => {
    const onEnter = { action: 'list', saveAs: 'found' };
    const usecase = only({ onEnter, slots: { table: { ...table, rows: 'inputs.found' } } });
    const run = await started(usecase, { tasks, actions: { list: spy(data.items) } });
    assert.equal((run.state.gateways as any).table.rows.length, 2);
    await accepted(run.next());
    assert.equal((await verifyRun(usecase, run.snapshot(), { tasks })).ok, true);
  });

  it('does not take its row for one of a list', () => {
    const fields = [{ type: 'note', table }];
    const usecase = only({ type: 'Form', slots: { fields, table } }, { data });
    assert.deepEqual(lintUsecase(usecase, { tasks }), []);
  });

  const faults: [table: unknown, said: RegExp][] = [
    ['prices', /table Expected an object/],
    ['{{ data.table }}', /table A template cannot stand here/],
    [{ columns }, /table\/rows "rows" is missing/],
    [{ rows: 'items', columns }, /table\/rows "items" is not in scope/],
    [{ rows: 'data.items', columns: [] }, /table\/columns A table needs a column/],
    [{ rows: 'data.items', columns: '{{ data.columns }}' }, /table\/columns A template cannot/],
    [{ rows: 'data.items', columns: [{ label: 'A' }] }, /table\/columns\/0\/text "text" is missing/],
    [{ rows: 'data.items', columns: [{ text: '{{ rwo.a }}' }] }, /columns\/0\/text "rwo" is not in scope/],
    [{ rows: 'data.items', columns: [{ label: '{{ row }}', text: '' }] }, /0\/label "row" is not in/],
    [{ rows: 'secrets.codes', columns }, /table\/rows "secrets" is not in scope/],
  ];
  for (const [wrong, said] of faults) {
    it(`is reported as ${JSON.stringify(wrong).slice(0, 70)}, and left out of a run`, async () => {
      const note = { type: 'note', text: 'Hello' };
      const slots = { table: wrong, fields: [{ ...note, table: wrong }] };
      const found = diagnose({ type: 'Form', slots: { ...slots, table: null } });
      for (const [first] of [diagnose({ slots: { table: wrong } }), found]) {
        assert.match(first, /^error \/slots\//);
        assert.match(first, said);
      }
      const gateways = await gatewaysOf({ type: 'Form', slots });
      assert.deepEqual([gateways.table, gateways.fields], [undefined, [note]]);
    });
  }
});

describe('a wrong section or target', () => {
  it('fails validation, and is ignored by a run', async () => {
    const instance = { type: 'Redirect', section: 3, slots: { url: '/pay', target: '_blank' } };
    assert.match(diagnose(instance).join(), /^error \/section Expected a text or an object/);
    assert.match(diagnose({ ...instance, section: 'Pay' }).join(), /^error \/slots\/target .*_top/);
    assert.equal((await gatewaysOf(instance)).target, '_self');
  });
});

describe('the secret result of an onEnter', () => {
  const onEnter = { action: 'setUp', saveAs: 'setup', secret: true };
  const showing = (text: unknown, call: object = onEnter) => ({ onEnter: call, slots: { text } });
  const KEY = 'Your key is {{ secrets.setup.key }}.';

  it('shows in the text of its task, is never stored, and is fetched again after a reload', async () => {
    const actions = { setUp: spy({ key: 'JBSW*Y3DP' }, { key: 'NEWKEY' }) };
    const usecase = only(showing({ en: KEY }));
    const run = await started(usecase, { tasks, actions });
    assert.equal((run.state.gateways as any).text, 'Your key is JBSW&#42;Y3DP.');
    assert.doesNotMatch(JSON.stringify([run.snapshot(), run.state.data, run.state.inputs]), /JBSW/);
    const resumed = await started(usecase, { tasks, actions, snapshot: run.snapshot() });
    assert.equal((resumed.state.gateways as any).text, 'Your key is NEWKEY.');
  });

  it('shows again where its task asks for a lost secret', async () => {
    const actions = { setUp: spy({ key: 'ONE' }, { key: 'TWO' }), send: spy({}) };
    const fields = [{ name: 'code', type: 'otp' }];
    const usecase = usecaseOf({
      a: { type: 'Form', onEnter, slots: { text: KEY, fields }, onSubmit: { action: 'send' } },
      b: { type: 'Information', onSubmit: { action: 'send', args: ['{{ secrets.setup }}'] } },
    });
    const run = await started(usecase, { tasks, actions });
    await accepted(run.next({ code: '123456' }));
    const resumed = await started(usecase, { tasks, actions, snapshot: run.snapshot() });
    await resumed.next();
    assert.deepEqual([resumed.state.alias, (resumed.state.gateways as any).text], ['a', 'Your key is TWO.']);
  });

  it('is for that text alone', () => {
    assert.deepEqual(diagnose(showing(KEY)), []);
    assert.match(diagnose({ onEnter, slots: { title: KEY } })[0], /^error \/slots\/title "secrets" is not/);
    assert.match(diagnose(showing(KEY, { ...onEnter, secret: false }))[0], /"secrets" is not in scope/);
    for (const text of ['{{ secrets.password }}', '{{ secrets }}'])
      assert.match(diagnose(showing(text))[0], /^error \/slots\/text A text can show only secrets.setup/);
    assert.match(diagnose(showing('{{ secrets.setup'))[0], /is not closed/);
  });

  it('cannot be part of an address', () => {
    const key = '{{ secrets.setup.key }}';
    for (const text of [`[a](/x?k=${key})`, `![](${key})`, `https://a.b/{{ 1 }}${key}`, `[a]: /${key}`])
      assert.match(diagnose(showing({ de: text }))[0], /^error \/slots\/text\/de A secret cannot be part/);
    assert.deepEqual(diagnose(showing(`See [help](/help)${key}, or https://a.b ${key}`)), []);
  });
});
