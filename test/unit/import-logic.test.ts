// Each translation is compared with what the source's own language gives, for many answers.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { describe, it } from 'node:test';
import { importForm } from '../../src/authoring.js';
import { builtInTasks, createRun } from '../../src/core.js';
import { comparable, compareWithSource } from '../support/import/differential.js';
import { contactForm, formOf, grantWizard, input } from '../support/import/formio-forms.js';
import { seeded } from '../support/import/respondent.js';
import { expenseClaim, staffSurvey } from '../support/import/surveys.js';

const load = createRequire(import.meta.url);

const ANSWERS: Record<string, unknown[]> = {
  n: [undefined, 0, 3, 12.5, -2],
  m: [1, 3, 20],
  t: [undefined, 'Oslo', 'oslo s', '7', '12'],
  r: [undefined, 'item1', 'item10', 'Other'],
  c: [undefined, ['a'], ['a', 'b'], ['b', 'c']],
  d: ['2020-02-29', '2021-03-15'],
  e: ['2020-02-29', '2021-02-28', '2024-01-01'],
  rows: [
    [{ x: 1, k: 'a' }],
    [
      { x: 4, k: 'b' },
      { x: 2.5, k: 'a' },
    ],
  ],
};

const samples = Array.from({ length: 30 }, (_, seed) => {
  const random = seeded(seed);
  const entries = Object.entries(ANSWERS).map(([key, all]) => [key, all[Math.floor(random() * all.length)]]);
  return JSON.parse(JSON.stringify(Object.fromEntries(entries)));
});

/** For each sample, the value of each field of the usecase's last page. */
async function resultsOf(definition: object): Promise<any[]> {
  const { usecase, losses } = await importForm(definition);
  assert.deepEqual(losses, []);
  const taskInstances = { results: usecase.taskInstances.results! };
  const results = [];
  for (const data of samples) {
    const run = createRun({ ...usecase, order: ['results'], taskInstances }, { tasks: builtInTasks, data });
    await run.ready;
    await run.next({});
    results.push(run.state.result!.data);
  }
  return results;
}

describe("Form.io's scripts", () => {
  const options = (...all: string[]) => all.map((value) => ({ value, label: value }));
  const questions = [
    input('number', 'n'),
    input('number', 'm'),
    input('textfield', 't'),
    input('radio', 'r', { values: options('item1', 'item10', 'Other') }),
    input('select', 'c', { multiple: true, data: { values: options('a', 'b', 'c') } }),
    input('datetime', 'd', { enableTime: false }),
    input('datetime', 'e', { enableTime: false }),
    input('datagrid', 'rows', { components: [input('number', 'x'), input('textfield', 'k')] }),
  ];
  const wizard = (results: object[]) => ({
    display: 'wizard',
    components: [
      { type: 'panel', key: 'questions', components: questions },
      { type: 'panel', key: 'results', components: results },
    ],
  });

  const SCRIPTS = [
    "value = data.n == '3'",
    'value = data.t == 7',
    'value = data.t > 8',
    "value = data.t === ''",
    "value = data.r != 'item1' && data.n !== undefined",
    "value = typeof data.n === 'undefined' || data.n < 0",
    "value = ['item1', 'Other'].includes(data.r)",
    "value = data.c.indexOf('b') > -1",
    "value = data.t.toLowerCase().indexOf('oslo') === -1",
    'value = data.t.length >= 2',
    'value = /^\\d+$/.test(data.t)',
    'value = /SLO|^7/i.test(data.t)',
    "value = 'No. ' + data.m + data.t",
    'value = `${data.m} of ${data.rows.length}`',
    'value = (data.n || 0) + (parseFloat(data.t) || 0) * 2',
    'value = data.m - (data.n - 1) - 2 / (data.m * 4)',
    'value = -data.m % 7 + Math.max(data.m, 2) ** 2',
    'value = parseInt(data.n) + Math.round(data.m / 8)',
    'function part(x) { return parseFloat(x || 0); } value = part(data.n) + part(data.m)',
    'var a = 1; if (data.n > 2) { a += data.m; if (data.r) a *= 2 } else if (data.t) a = 0; value = a',
    "const size = (x) => { if (x > 10) return 'big'; if (x > 2) { if (data.t) return 'named' } return 'small' }; value = size(data.m)",
    "switch (data.r) { case 'item1': case 'item10': value = 1; break; default: value = 2; case 'Other': value = (value || 0) + 3 }",
    "const rates = { item1: 5, 'item10': 7 }; value = (rates[data.r] || 0) * data.m",
    'const { m, rows } = data; value = rows.reduce((sum, row) => sum + row.x * m, 0)',
    "value = 0; data.rows.forEach(function (row) { if (row.k === 'a') value += row.x })",
    'let found = false; for (const row of data.rows) { if (row.x > 3) found = true } value = found',
    "value = _.sumBy(_.filter(data.rows, { k: 'a' }), 'x')",
    'value = data.rows.every((a) => data.rows.some((b) => b.x >= a.x * 2 || b.k == a.k))',
    "value = data.rows.map((row) => row.k).join('/') + _.get(data, 'rows[1].k', '-')",
    'value = _.isEmpty(data.c)',
    'value = data.t.match(/^\\d/) !== null',
    'try { value = data.rows[0].x } catch (error) { value = 0 }',
    'var due = new Date(data.d); due.setDate(due.getDate() + 365); value = due < new Date(data.e)',
    "value = moment('2020-01-10').diff(data.e, 'months') + moment(data.e).diff('2020-01-10', 'years') + moment(data.d).diff(data.e, 'weeks')",
    'value = Math.abs(new Date(data.e) - new Date(data.d)) / (1000 * 3600 * 24)',
    'value = new Date(data.e).getTime() > new Date(data.d).getTime()',
    "value = moment(data.d).add(1, 'years').isSameOrBefore(data.e)",
    "value = moment(data.e).diff(moment(data.d), 'days') + moment(data.d).year()",
    "var due = moment(data.d); due.subtract(2, 'weeks'); value = due.format('YYYY-MM-DD')",
  ];

  it('give what JavaScript gives', async () => {
    const results = await resultsOf(
      wizard(SCRIPTS.map((calculateValue, index) => input('hidden', `v${index}`, { calculateValue }))),
    );
    const beside = createRequire(load.resolve('@formio/core'));
    for (const [index, script] of SCRIPTS.entries()) {
      const run = new Function('data', '_', 'moment', `var value = null; ${script}; return value`);
      for (const [at, data] of samples.entries()) {
        // Form.io holds these for a field with no answer.
        const expected = run({ t: '', r: '', c: [], ...data }, beside('lodash'), beside('moment'));
        assert.deepEqual(
          comparable(results[at][`v${index}`]),
          comparable(expected),
          `${script} for ${JSON.stringify(data)}`,
        );
      }
    }
  });

  it('read as a person would write them', async () => {
    const written = {
      "show = (data.r === 'item1')\n|| (data.r === 'Other');": "data.r in ['item1', 'Other']",
      'var hide = data.n > 2 && !data.t;\nshow = !hide': '!(data.n > 2 && !data.t)',
      "if (data.r == 'Other') { show = true } else { show = false }": "data.r == 'Other'",
      "show = _.some(data.rows, (row) => { return row.k === 'a' })": "any(data.rows, entry, entry.k == 'a')",
      'show = (data.n || 0) + (data.m || 0) > 3': 'sum([data.n, data.m]) > 3',
      '// show = false': undefined,
    };
    const fields = Object.keys(written).map((customConditional, index) =>
      input('textfield', `v${index}`, { customConditional }),
    );
    const { usecase } = await importForm(wizard(fields));
    const conditions = (usecase.taskInstances.results!.slots!.fields as any[]).map(({ when }) => when);
    assert.deepEqual(conditions, Object.values(written));
  });

  it('are never run, and one that cannot be translated is named with its place', async () => {
    const doubling = `var a = data.t + data.t; ${'a = a + a;'.repeat(60)} show = a`;
    const causes = {
      'globalThis.wasRun = true; show = true': /changes other values/,
      'show = utils.isAdult(data.d)': /cannot say `utils\.isAdult\(data\.d\)`/,
      'while (true) {}': /cannot say `while/,
      'show = (': /no valid JavaScript/,
      'function again() { return again() } show = again()': /too (deeply|long)/,
      'show = data.rows.some((row, index) => index > 0)': /cannot say `index`/,
      'var n = 1; for (const row of data.rows) n *= row.x; show = n > 2': /its loop/,
      "show = data.t.indexOf('a') === 2": /cannot say/,
      [doubling]: /too long/,
    };
    for (const [customConditional, cause] of Object.entries(causes)) {
      const { usecase, losses } = await importForm(
        formOf(...questions, input('textfield', 'x', { customConditional })),
      );
      assert.deepEqual(
        losses.map(({ path, kind }) => [path, kind]),
        [['/components/8/customConditional', 'logic']],
        customConditional,
      );
      assert.match(losses[0]!.message, cause);
      assert.deepEqual((usecase.taskInstances.form!.slots!.fields as any[]).at(-1), {
        name: 'x',
        label: 'x',
      });
    }
    assert.ok(!('wasRun' in globalThis));
  });
});

describe("SurveyJS's expressions", () => {
  const questions = [
    { type: 'text', name: 'n', inputType: 'number' },
    { type: 'text', name: 'm', inputType: 'number' },
    { type: 'text', name: 't' },
    { type: 'radiogroup', name: 'r', choices: ['item1', 'item10', 'Other'] },
    { type: 'checkbox', name: 'c', choices: ['a', 'b', 'c'] },
    { type: 'text', name: 'd', inputType: 'date' },
    { type: 'text', name: 'e', inputType: 'date' },
    {
      type: 'paneldynamic',
      name: 'rows',
      templateElements: [
        { type: 'text', name: 'x', inputType: 'number' },
        { type: 'text', name: 'k' },
      ],
    },
  ];
  const variables = ['{n}', '{t}', '{R}', '{c}'];
  const constants = ['3', "'7'", "'OSLO'", 'item1', "'a'", "['a', 'b']", "['other', 'item1', 12]", "''"];
  const operators = ['=', '<>', 'contains', 'notcontains', 'anyof', 'noneof'];
  const EXPRESSIONS = [
    ...variables.flatMap((variable) => [
      `{${variable.slice(1, -1)}} empty`,
      ...operators.flatMap((operator) =>
        constants
          .filter((constant) => constant !== "''" || operator.length < 3)
          .filter((constant) => constant[0] === '[' || !/of$/.test(operator))
          .map((constant) => `${variable} ${operator} ${constant}`),
      ),
    ]),
    "{c} allof ['a', 'B']",
    '{n} >= 0 and not_a_variable notempty || {t} > 8',
    '!({n} < {m}) && {n} =< 3',
    '{n} >= {n}',
    '{n} + {m} * 2 - 1',
    '{m} / {n} + {m} % 2 + 2 ^ {m}',
    "{r} + ' and ' + {m}",
    'sum({n}, {m}, 1) + max({n}, {m}) + avg({n}, {m}) + count({c})',
    'round({m} / 3, 1) + trunc({m} / 7, 2)',
    "iif({n} > 2, 'many', iif({c.length} = 2, 'two', 'few'))",
    "sumInArray({rows}, 'x', {k} = 'A') + maxInArray({rows}, 'x') + avgInArray({rows}, 'x')",
    "countInArray({rows}, 'k', '{x} > 2') + {rows[0].x}",
    "dateDiff({d}, {e}, 'months') + dateDiff({d}, {e}, 'years') + diffDays({e}, {d})",
    'year({d}) + month({d}) + day({d}) + weekday({e}) + age({d})',
    "{e} > dateAdd({d}, 1, 'days') and {d} < today(-1)",
  ];

  it('give what survey-core gives', async () => {
    const calculated = EXPRESSIONS.map((expression, index) => ({
      type: 'expression',
      name: `v${index}`,
      expression,
    }));
    const results = await resultsOf({
      pages: [{ elements: questions }, { name: 'results', elements: calculated }],
    });
    const { ExpressionRunner } = load('survey-core');
    for (const [index, expression] of EXPRESSIONS.entries()) {
      const runner = new ExpressionRunner(expression);
      for (const [at, data] of samples.entries()) {
        const [ours, theirs] = [results[at][`v${index}`], runner.runValues(data)];
        const wanted = typeof theirs === 'boolean' ? Boolean(ours) : comparable(ours);
        assert.equal(wanted, comparable(theirs), `${expression} for ${JSON.stringify(data)}`);
      }
    }
  });
});

describe('seeded respondents get the same pages, fields, refusals and data', () => {
  for (const definition of [grantWizard, contactForm, staffSurvey, expenseClaim]) {
    it(`as from the source of ${JSON.stringify(definition.title)}`, async () => {
      const seeds = Number(process.env.SEEDS ?? 10);
      const { finished, refusals, paths } = await compareWithSource(definition, { seeds });
      assert.equal(finished, seeds);
      assert.ok(refusals > 1 && paths > 3, `Only ${refusals} refusals and ${paths} paths were compared.`);
    });
  }
});
