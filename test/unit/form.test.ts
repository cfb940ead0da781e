import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { builtInTasks, validateUsecase } from '../../src/core.js';
import { accepted, refused, started, usecaseOf } from '../support/runs.js';

const taskOf = (type: string, slots: object, more = {}) =>
  usecaseOf({ a: { type, slots }, b: { type: 'Information' } }, more);
const start = (fields: unknown, options = {}) =>
  started(taskOf('Form', { fields }), { tasks: builtInTasks, ...options });

/** The data that an answer gives, or its errors. */
async function submit(fields: unknown, answer: object, options = {}) {
  const run = await start(fields, options);
  const result = await run.next(answer);
  return result.ok ? run.state.data : { errors: result.fieldErrors };
}

const pdf = new File(['12345'], 'Scan.PDF', { type: 'application/pdf' });

describe('one field', () => {
  const options = [
    'a',
    { value: 0, label: 'None' },
    { value: false },
    { value: 'hidden', when: 'data.never' },
  ];
  const cases: [field: object, given: unknown, expected: unknown][] = [
    [{}, '  Kim ', 'Kim'],
    [{}, ' \u200B', undefined],
    [{}, { a: 1 }, /Answer this again/],
    [{ required: true }, '  ', /Enter an answer/],
    [{ required: '{{ data.never }}' }, '', undefined],
    [{ minLength: 2 }, '😀', /2 or more characters/],
    [{ maxLength: 2 }, 'abc', /2 characters or fewer. You have 3/],
    [{ pattern: '\\d{4}|x' }, '12345', /format/],
    [{ pattern: '\\d{4}|x' }, ' 1234 ', '1234'],
    [{ pattern: '(a+)+b' }, 'a'.repeat(200), /format/],
    [{ type: 'textarea' }, 'a\r\nb\n', 'a\nb'],
    [{ type: 'email' }, '\u00A0kim＠example.com\u200B ', 'kim@example.com'],
    [{ type: 'email' }, 'kim@example', /email address/],
    [{ type: 'tel' }, '\u202A+47 (22) 12-34-56\u202C', '+47 (22) 12-34-56'],
    [{ type: 'tel' }, '(+47) 22 12 34 56', '(+47) 22 12 34 56'],
    [{ type: 'tel' }, '(415) 555\u20110132', '(415) 555\u20110132'],
    [{ type: 'tel' }, '03ー1234−5678', '03ー1234−5678'],
    [{ type: 'tel' }, 'call me', /phone number/],
    [{ type: 'url' }, ' example.com:8080/a ', 'https://example.com:8080/a'],
    [{ type: 'url' }, 'javascript:alert(1.1)', /web address/],
    [{ type: 'number', required: true }, 0, 0],
    [{ type: 'number', min: 1000 }, '999', /1,000 or more/],
    [{ type: 'number', max: 0 }, 1, /0 or less/],
    [{ type: 'number' }, true, /Enter a number/],
    [{ type: 'date' }, '2023-02-29', /real date/],
    [{ type: 'date', max: '{{ today() }}' }, '2999-01-01', /earlier date/],
    [{ type: 'date', min: '2020-01-01' }, '2019-12-31', /January 1, 2020 or a later/],
    [{ type: 'radio', options, required: true }, 0, 0],
    [{ type: 'select', options, required: true }, false, false],
    [{ type: 'radio', options }, '0', /options shown/],
    [{ type: 'radio', options }, 'hidden', /options shown/],
    [{ type: 'checkboxes', options }, [false, 'a', 'a'], ['a', false]],
    [{ type: 'checkboxes', options }, ['a', 'z'], /options shown/],
    [{ type: 'checkboxes', options, min: 2 }, ['a'], /at least 2/],
    [{ type: 'checkboxes', options, min: 2 }, [], undefined],
    [{ type: 'checkbox' }, false, false],
    [{ type: 'checkbox', required: true }, false, /Tick this box/],
    [{ type: 'file', accept: '.pdf', maxSize: 5 }, pdf, pdf],
    [{ type: 'file', accept: ['application/*'], multiple: true }, pdf, [pdf]],
    [{ type: 'file', accept: 'image/*, .txt' }, pdf, /Scan.PDF is the wrong kind/],
    [{ type: 'file', maxSize: 4 }, pdf, /too large/],
    [{ type: 'file' }, { name: 'a.pdf', size: 1, type: '' }, /Choose the file again/],
    [{ rules: [{ check: "value != 'x'", message: 'Not {{ value }}' }] }, 'x', /^Not x$/],
    [{ rules: [{ check: 'false', message: 'No' }] }, '', undefined],
    [{ compute: '1 + 1' }, 99, 2],
  ];
  for (const [field, given, expected] of cases) {
    it(`${JSON.stringify(field).replace(JSON.stringify(options), '…')} given ${JSON.stringify(given).slice(0, 30)}`, async () => {
      const outcome: any = await submit([{ name: 'x', ...field }], { x: given });
      if (expected instanceof RegExp) assert.match(outcome.errors.x, expected);
      else assert.deepEqual(outcome, expected === undefined ? {} : { x: expected });
    });
  }
});

describe('Form', () => {
  it('takes any name as a literal key', async () => {
    const answer = JSON.parse(
      '{ "a.b": "1", "__proto__": "2", "constructor": "3", "x y[0]": "4", "field": "5", "message": "6" }',
    );
    const fields = Object.keys(answer).map((name) => ({ name, required: true }));
    assert.equal(JSON.stringify(await submit(fields, answer)), JSON.stringify(answer));
    assert.deepEqual(Object.keys((await submit(fields, {})).errors!), Object.keys(answer));
  });

  it('owns its names: hidden and emptied fields have no value, and other keys are dropped', async () => {
    const fields = [
      { name: 'pet' },
      { name: 'breed', when: 'data.pet', required: true },
      { name: 'vet', when: 'data.breed' },
    ];
    const data = { pet: 'dog', breed: 'pug', other: 1 };
    const run = await start(fields, { data });
    await accepted(run.next({ breed: 'pug', vet: 'x', admin: true }));
    assert.deepEqual(run.state.data, { other: 1 });
    await run.previous();
    assert.deepEqual([run.state.data, run.state.draft], [data, { pet: null }]);
  });

  it('lets a condition, a rule and a computed value read the fields below', async () => {
    const fields = [
      { name: 'early', when: 'data.to', required: true },
      { name: 'span', compute: 'data.to - data.from' },
      {
        name: 'from',
        type: 'number',
        rules: [{ check: 'value < data.to', message: 'Before {{ data.to }}' }],
      },
      { name: 'to', type: 'number' },
    ];
    assert.deepEqual(await submit(fields, { early: 'x', from: 1, to: 3 }), {
      early: 'x',
      span: 2,
      from: 1,
      to: 3,
    });
    assert.deepEqual(await submit(fields, { from: 5, to: 3 }), {
      errors: { early: 'Enter an answer.', from: 'Before 3' },
    });
  });

  const family = [
    { type: 'group', fields: [{ type: 'note', text: 'Hi' }, { name: 'top' }] },
    {
      type: 'group',
      name: 'home',
      fields: [{ name: 'city' }, { name: 'zip', when: 'item.city', required: true }],
    },
    {
      type: 'list',
      name: 'kids',
      min: 1,
      max: 2,
      fields: [
        { name: 'age', type: 'number', required: true },
        { name: 'minor', compute: 'item.age < 18' },
      ],
      rules: [{ check: 'sum(map(value, kid, kid.age)) < 100', message: 'Too old' }],
    },
  ];

  it('nests groups and rows, and passes over a row that is left blank', async () => {
    assert.deepEqual(await submit(family, { top: 't', home: {}, kids: [{ age: '4', junk: 1 }, {}] }), {
      top: 't',
      kids: [{ age: 4, minor: true }],
    });
  });

  it('does not count a blank row in an expression', async () => {
    const fields = [
      { name: 'rows', type: 'list', fields: [{ name: 'n' }] },
      { name: 'count', compute: 'size(data.rows)' },
    ];
    assert.deepEqual(await submit(fields, { rows: [{}, { n: 'a' }] }), { rows: [{ n: 'a' }], count: 1 });
  });

  it('names a nested error by its path', async () => {
    const keys = async (answer) => Object.keys((await submit(family, answer)).errors!);
    assert.deepEqual(await keys({ home: { city: 'Oslo' }, kids: [{ age: 1 }, { age: 'x' }] }), [
      'home.zip',
      'kids.1.age',
    ]);
    assert.deepEqual(await keys({ kids: [{}] }), ['kids', 'kids.0.age']);
    for (const kids of [[{ age: 1 }, { age: 2 }, { age: 3 }], [{ age: 100 }], 'many'])
      assert.deepEqual(await keys({ kids }), ['kids']);
  });

  it("asks the host's validators about clean values, nested ones too", async () => {
    const validators = { age: (age) => (age === 13 ? 'Unlucky' : null) };
    assert.deepEqual(await submit(family, { kids: [{ age: '13' }] }, { validators }), {
      errors: { 'kids.0.age': 'Unlucky' },
    });
  });

  it('keeps secrets out of data and drafts, at any depth, and from computed values', async () => {
    const run = await start([
      { name: 'password', type: 'password' },
      {
        name: 'again',
        type: 'password',
        rules: [{ check: 'value == data.password', message: 'Not {{ data.password }}' }],
      },
      { name: 'code', type: 'otp' },
      { name: 'cards', type: 'list', fields: [{ name: 'label' }, { name: 'pin', secret: true }] },
      { name: 'leak', compute: '[data.password, data.cards]' },
    ]);
    const answer = {
      password: ' sesame ',
      again: ' sesame ',
      code: '９８７ 654',
      cards: [{ label: 'Visa', pin: 'sesame' }],
    };
    await run.saveDraft(answer);
    assert.deepEqual(run.state.draft, { cards: [{ label: 'Visa' }] });
    await refused(run.next({ ...answer, again: 'x' }), 'invalid', /^Not $/);
    await accepted(run.next(answer));
    assert.deepEqual(run.secrets, {
      password: ' sesame ',
      again: ' sesame ',
      code: '987654',
      cards: [{ pin: 'sesame' }],
    });
    assert.doesNotMatch(JSON.stringify([run.state, run.snapshot()]), /sesame|987654/);
  });

  it('takes fields and options from data, as values that hold no templates', async () => {
    const data = {
      secret: 's',
      banks: [{ id: 7, when: 'false' }],
      fields: [{ name: 'x', rules: [{ check: 'false', message: '{{ data.secret }}' }] }],
    };
    assert.deepEqual(await submit('{{ data.fields }}', { x: 'a' }, { data }), {
      errors: { x: '{{ data.secret }}' },
    });
    const bank = [{ name: 'bank', type: 'select', options: '{{ data.banks }}', optionValue: 'id' }];
    assert.equal(((await submit(bank, { bank: 7 }, { data })) as any).bank, 7);
    assert.match((await start('{{ data.banks }}', { data })).state.error!.message, /\/fields\/0\/name/);
  });

  it('asks again in a revision for a choice that is no longer offered', async () => {
    const choice = {
      type: 'Choice',
      slots: { name: 'plan', options: ['basic', { value: 'pro', when: 'data.big' }] },
    };
    const size = { type: 'Form', slots: { fields: [{ name: 'big', type: 'checkbox' }] } };
    const run = await started(usecaseOf({ size, choice, review: { type: 'Review' } }), {
      tasks: builtInTasks,
    });
    await run.next({ big: true });
    await run.next({ plan: 'pro' });
    await run.revise('size');
    await run.next({ big: false });
    assert.deepEqual([run.state.alias, run.state.data], ['choice', { big: false }]);
  });
});

describe('Choice and Checklist', () => {
  const options = ['a', 'b', { value: 'c', required: false }];
  for (const [type, slots, given, expected] of [
    ['Choice', {}, undefined, /Choose an option/],
    ['Choice', { required: false }, undefined, {}],
    ['Choice', {}, 'b', { x: 'b' }],
    ['Choice', { multiple: true, max: 1 }, ['a', 'b'], /no more than 1/],
    ['Checklist', {}, ['a'], /Tick these to continue: b$/],
    ['Checklist', {}, ['b', 'a'], { x: ['a', 'b'] }],
    ['Checklist', { min: 1 }, [], /at least 1/],
    ['Checklist', { min: 1 }, ['c'], { x: ['c'] }],
    ['Checklist', { min: 0 }, undefined, { x: [] }],
  ] as const) {
    it(`${type} ${JSON.stringify(slots)} given ${given}`, async () => {
      const run = await started(taskOf(type, { name: 'x', options, ...slots }), { tasks: builtInTasks });
      const move = run.next({ x: given });
      if (expected instanceof RegExp) return void (await refused(move, 'invalid', expected));
      await accepted(move);
      assert.deepEqual(run.state.data, expected);
    });
  }
});

describe('wrong slots', () => {
  for (const [fields, path, message] of [
    [undefined, '', /"fields" is missing/],
    [[{ name: 'x', type: 'emial' }], '/0/type', /Did you mean "email"/],
    [[{ label: 'X' }], '/0/name', /missing/],
    [[{ name: 'x', type: 'radio' }], '/0/options', /missing/],
    [[{ name: 'x', type: 'radio', options: [{ label: 'A' }] }], '/0/options/0/value', /missing/],
    [
      [{ name: 'x' }, { type: 'group', fields: [{ name: 'x' }] }],
      '/1/fields/0/name',
      /Two fields are named "x"/,
    ],
    [
      [{ name: 'a.b' }, { name: 'a', type: 'group', fields: [{ name: 'b' }] }],
      '/1/fields/0/name',
      /Two fields are named "a\.b"/,
    ],
    [[{ name: 'x', fields: [] }], '/0/fields', /Only a "group"/],
    [[{ name: 'x', pattern: '(' }], '/0/pattern', /Invalid regular expression/],
    [[{ name: 'x', pattern: '(a)\\1' }], '/0/pattern', /cannot refer back/],
    [[{ name: 'x', type: 'date', min: '1/2/2020' }], '/0/min', /YYYY-MM-DD/],
    [[{ name: 'x', type: 'number', min: 2, max: 1 }], '/0/min', /no answer can pass/],
    [[{ name: 'x', label: '{{ itme.a }}' }], '/0/label', /"itme" is not in scope/],
    [[{ name: 'x', rules: [{ check: 'value = 1', message: 'm' }] }], '/0/rules/0/check', /==/],
    [[{ name: 'x', minLength: 2, maxLength: 1 }], '/0/minLength', /no answer can pass/],
    [[{ name: 'x', type: 'date', min: '2021-01-01', max: '2020-01-01' }], '/0/min', /no answer can pass/],
    [[{ name: 'x', type: 'number', min: '5', max: 1 }], '/0/min', /Expected a number/],
    [[{ name: 'x', options: ['a'] }], '/0/type', /"type" is missing/],
    [[{ name: '' }], '/0/name', /"name" is missing/],
    [[{ name: 'x', secret: '{{ true }}' }], '/0/secret', /template cannot stand here/],
    [[{ name: 'x', rules: ['{{ data.rule }}'] }], '/0/rules/0', /template cannot stand here/],
    [['{{ data.field }}'], '/0', /cannot stand for one field/],
  ] as const) {
    it(`${path} ${message}`, () => {
      const found = validateUsecase(taskOf('Form', { fields }), { tasks: builtInTasks });
      assert.deepEqual(
        found.map((each) => [each.level, each.path]),
        [['error', `/taskInstances/a/slots/fields${path}`]],
      );
      assert.match(found[0].message, message);
    });
  }
});

it("a host's validators judge a Redirect's parameters, but not its secret ones", async () => {
  const slots = { url: '/away', params: ['code', 'status'], secrets: ['code'] };
  const validators = { code: () => 'Six digits', status: (value) => (value === 'paid' ? null : 'Not paid') };
  const run = await started(taskOf('Redirect', slots), { tasks: builtInTasks, validators });
  await refused(run.next({ code: '4/0Aabc', status: 'open' }), 'invalid');
  assert.deepEqual(run.state.fieldErrors, { status: 'Not paid' });
  await accepted(run.next({ code: '4/0Aabc', status: 'paid' }));
});
