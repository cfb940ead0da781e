import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { builtInTasks } from '../../src/core.js';
import { diagnose, startForm, submit, verifyAnswer } from '../support/fields.js';
import { refused, started, usecaseOf } from '../support/runs.js';

describe('one field', () => {
  const account = { mask: '#### ## #####' };
  const pets = {
    type: 'checkboxes',
    options: ['cat', 'dog', { value: 'none', label: 'No pets', exclusive: true }],
  };
  const ticks = {
    type: 'group',
    label: 'Days',
    fields: ['a', 'b'].map((name) => ({ name, type: 'checkbox' })),
  };
  const cases: [field: object, given: unknown, expected: unknown][] = [
    [{ pattern: '[A-Z]{2}\\d{4}' }, 'QX\u200B4821', 'QX4821'],
    [{ pattern: '[A-Z]{2} \\d{4}' }, '\u202AQX\u00A04821\u202C', 'QX 4821'],
    [{ pattern: '\\p{L}+' }, 'Ame\u0301lie', 'Amélie'],
    [{}, '\uFEFFمی\u200Cخواهم\u200B', 'می\u200Cخواهم'],
    [{ pattern: "[\\p{L}\\'\\- ]+" }, "Anna-Zoë d'Arc", "Anna-Zoë d'Arc"],
    [{ pattern: "[\\p{L}\\'\\- ]+" }, 'p{L}', /format/],
    [{ pattern: '[\\p{L}-.]+\\@\\d' }, 'é-.@1', 'é-.@1'],
    [{ type: 'password' }, [], undefined],
    [{ type: 'url' }, 'http://a.b:xyz', /web address/],
    [{ type: 'url' }, 'http://a.b:99999', /web address/],
    [{ type: 'number', decimals: 2 }, '1.50', 1.5],
    [{ type: 'number', decimals: 2 }, '1.505', /2 or fewer decimal/],
    [{ type: 'number', decimals: 0 }, 1.5, /whole number/],
    [{ compute: '1.005', decimals: 2 }, undefined, 1.01],
    [account, '1234.56.78901', '12345678901'],
    [{ ...account, pattern: '\\d{11}' }, '1234 56 78901', '12345678901'],
    [{ ...account, pattern: '\\d{4} \\d\\d \\d{5}' }, '12345678901', '12345678901'],
    [{ ...account, pattern: '\\d{11}' }, '1234 56', /format/],
    [{ type: 'tel', mask: '(###) ###-####' }, '+1 (415) 555-0132', '+14155550132'],
    [{ required: true, messages: { enterValue: { en: 'Name it', de: 'Nenne es' } } }, '', /^Name it$/],
    [{ maxLength: 1, messages: { tooLong: '{length} is over {max}' } }, 'ab', /^2 is over 1$/],
    [pets, ['none'], ['none']],
    [pets, ['cat', 'none'], /“No pets” alone/],
    [{ ...ticks, required: true }, { a: false }, /at least one option/],
    [{ ...ticks, max: 1 }, { a: true, b: true }, /no more than 1/],
    [
      { ...ticks, required: true },
      { a: true, b: false },
      { a: true, b: false },
    ],
    [{ type: 'hidden', compute: '1 + 1' }, 9, 2],
    [{ type: 'hidden', default: { from: 'ad' } }, 9, { from: 'ad' }],
    [{ type: 'hidden' }, 9, undefined],
    [{ readOnly: true, default: 'A' }, 'B', 'A'],
    [{ readOnly: true }, 'B', 'B'],
    [{ readOnly: '{{ 1 > 2 }}', default: 'A' }, 'B', 'B'],
  ];
  for (const [field, given, expected] of cases) {
    it(`${JSON.stringify(field).slice(0, 70)} given ${JSON.stringify(given)}`, async () => {
      const fields = [{ name: 'x', ...field }];
      assert.deepEqual(diagnose(fields), []);
      const outcome = await submit(fields, { x: given });
      if (expected instanceof RegExp) assert.match(outcome.errors.x, expected);
      else assert.deepEqual(outcome, expected === undefined ? {} : { x: expected });
    });
  }
});

describe('readOnly and hidden', () => {
  const id = { name: 'id', readOnly: true };
  const listOf = (first: object) => [{ name: 'rows', type: 'list', fields: [first, { name: 'n' }] }];
  const rows = { data: { rows: [{ id: 'a' }, { id: 'b' }] } };

  it('take what data had, at any depth, whatever is sent', async () => {
    const fields = [id, { name: 'g', type: 'group', fields: [{ name: 'k', type: 'hidden' }, { name: 'n' }] }];
    const data = { id: 7, g: { k: 'kept' } };
    assert.deepEqual(await submit(fields, { id: '8', g: { k: 'x', n: '1' } }, { data }), {
      id: 7,
      g: { k: 'kept', n: '1' },
    });
    assert.deepEqual(await submit([id], { id: 'typed' }, { data: { id: '' } }), { id: 'typed' });
  });

  it('hold a whole group or list', async () => {
    const fields = [{ ...listOf({ name: 'id' })[0], readOnly: true }];
    assert.deepEqual(await submit(fields, { rows: [{ id: 'z', n: '1' }, {}, { n: '2' }] }, rows), rows.data);
  });

  it('keep the rows of data in their places', async () => {
    assert.deepEqual((await submit(listOf(id), { rows: [{ id: 'z', n: '1' }] }, rows)).rows, [
      { id: 'a', n: '1' },
      { id: 'b' },
    ]);
  });

  it('let a hidden id follow its row, and no row take or make up one', async () => {
    const answer = { rows: [{ id: 'b', n: '1' }, { n: '2' }, { id: 'b', n: '3' }, { id: 'z', n: '4' }] };
    assert.deepEqual((await submit(listOf({ name: 'id', type: 'hidden' }), answer, rows)).rows, [
      { id: 'b', n: '1' },
      { n: '2' },
      { n: '3' },
      { n: '4' },
    ]);
  });

  it("verify as the server's value, and not as the client's", async () => {
    const { ok, data } = await verifyAnswer([id], { id: 'forged' }, { data: { id: 'true' } });
    assert.ok(!ok || data.id === 'true');
    assert.deepEqual((await verifyAnswer([id], { id: 'true' }, { data: { id: 'true' } })).issues, []);
  });
});

describe('each', () => {
  const kids = [
    { id: 1, name: 'Ada' },
    { id: 2, name: 'Bo' },
  ];
  const ages = (more = {}) => [
    {
      name: 'ages',
      type: 'list',
      each: 'context.kids',
      as: 'kid',
      fields: [
        {
          name: 'age',
          type: 'number',
          rules: [{ check: 'value < 18', message: '{{ kid.name }} {{ item.kid.id }}' }],
        },
      ],
      ...more,
    },
  ];
  const context = { kids };

  it('gives one row for each entry, never blank, with the entry in it', async () => {
    assert.deepEqual(diagnose(ages()), []);
    assert.deepEqual((await submit(ages(), { ages: [{ age: 3 }, {}, { age: 9 }] }, { context })).ages, [
      { kid: kids[0], age: 3 },
      { kid: kids[1] },
    ]);
    assert.deepEqual(await submit(ages(), { ages: [{}, { age: 30 }] }, { context }), {
      errors: { 'ages.1.age': 'Bo 2' },
    });
  });

  it('matches rows by equal entries, or by key', async () => {
    const answer = {
      ages: [
        { kid: { name: 'Bo', id: 2 }, age: 5 },
        { kid: { id: 1, name: 'Forged' }, age: 7 },
      ],
    };
    const agesOf = async (more = {}) => (await submit(ages(more), answer, { context })).ages;
    assert.deepEqual(await agesOf(), [{ kid: kids[0] }, { kid: kids[1], age: 5 }]);
    assert.deepEqual(await agesOf({ key: 'kid.id' }), [
      { kid: kids[0], age: 7 },
      { kid: kids[1], age: 5 },
    ]);
  });

  it('reads a field below, to which a secret is null', async () => {
    const fields = [
      { name: 'rows', type: 'list', each: '[data.a, data.p]', fields: [] },
      { name: 'a' },
      { name: 'p', type: 'password' },
    ];
    assert.deepEqual((await submit(fields, { a: 'x', p: 'sesame' })).rows, [{ entry: 'x' }]);
  });
});

describe("a Form's rules", () => {
  const fields = ['a', 'b'].map((name) => ({ name, type: 'number' }));
  const rules = [
    { check: 'data.a < data.b', message: 'Over {{ data.a }}', field: 'b' },
    { check: 'data.a ?? data.b', message: 'Give one.' },
  ];

  it('run once the fields pass, and show at their field or above all', async () => {
    const run = await startForm(fields, {}, { rules });
    await refused(run.next({ a: 'x' }), 'invalid', /Enter a number/);
    await refused(run.next({}), 'invalid', /^Give one\.$/);
    assert.deepEqual(await submit(fields, { a: 2, b: 1 }, {}, { rules }), { errors: { b: 'Over 2' } });
    assert.deepEqual(await submit(fields, { a: 1, b: 2 }, {}, { rules }), { a: 1, b: 2 });
    assert.equal((await verifyAnswer(fields, { a: 2, b: 1 }, {}, {}, { rules })).ok, false);
  });
});

it('optionLabel is a template that sees the option, a key, or a template that gives a key', async () => {
  const context = { banks: [{ id: 1, name: 'Nord', city: 'Oslo' }], key: 'city' };
  for (const [optionLabel, label] of [
    ['{{ option.name }} in {{ option.city }}', 'Nord in Oslo'],
    ['name', 'Nord'],
    ['{{ context.key }}', 'Oslo'],
  ]) {
    const slots = { name: 'x', options: '{{ context.banks }}', optionValue: 'id', optionLabel };
    const run = await started(usecaseOf({ a: { type: 'Checklist', slots } }), {
      tasks: builtInTasks,
      context,
    });
    await refused(run.next({}), 'invalid', new RegExp(`: ${label}$`));
  }
});

describe('a claim that decides something', () => {
  const cases: [string, object[], object, object?][] = [
    ['claim', [{ name: 'claim', readOnly: true }], { claim: 1 }],
    ['hidden', [{ name: 'claim', type: 'hidden' }], { claim: 1 }],
    ['default', [{ name: 'x', type: 'hidden', default: '{{ data.claim }}' }], { x: 1 }],
    ['readOnly', [{ name: 'x', readOnly: '{{ !data.claim }}', default: 'a' }], { x: 'b' }],
    ['decimals', [{ name: 'x', type: 'number', decimals: '{{ data.claim }}' }], { x: 1.5 }],
    ['mask', [{ name: 'x', mask: '{{ data.claim }}' }], { x: 'a' }],
    ['each', [{ name: 'x', type: 'list', each: '[data.claim]', fields: [] }], { x: [{ entry: 1 }] }],
    ['key', [{ name: 'x', type: 'list', each: '[1]', key: 'data.claim', fields: [] }], { x: [{ entry: 1 }] }],
    [
      'exclusive',
      [{ name: 'x', type: 'checkboxes', options: [{ value: 1, exclusive: '{{ !data.claim }}' }] }],
      { x: [1] },
    ],
    ['rules', [], {}, { rules: [{ check: 'data.claim', message: 'No' }] }],
  ];
  for (const [key, fields, output, slots] of cases) {
    it(`is traced through ${key}`, async () => {
      const codes = async (options = {}) =>
        (await verifyAnswer(fields, output, options, { data: { claim: 1 } }, slots)).issues.map(
          ({ code }) => code,
        );
      assert.deepEqual([await codes(), await codes({ trust: ['claim'] })], [['untrusted'], []]);
    });
  }

  it('is not one that is only shown', async () => {
    const shown = ['label', 'help', 'placeholder', 'prefix', 'default', 'meta'].map((key) => [
      key,
      '{{ data.claim }}',
    ]);
    const fields = [{ name: 'x', ...Object.fromEntries(shown) }];
    assert.deepEqual((await verifyAnswer(fields, { x: 'a' }, {}, { data: { claim: 'c' } })).issues, []);
  });
});

describe('a key that the first release ignored', () => {
  const list = { type: 'list', fields: [{ name: 'n' }] };
  for (const [field, path] of [
    [{ width: '50%' }, 'width'],
    [{ readOnly: 'yes', default: 'z' }, 'readOnly'],
    [{ help: ['a'] }, 'help'],
    [{ messages: { enterValue: true } }, 'messages/enterValue'],
    [{ inputMode: 'digits' }, 'inputMode'],
    [{ mask: true }, 'mask'],
    [{ mask: '99 99' }, 'mask'],
    [{ type: 'number', decimals: -1 }, 'decimals'],
    [{ ...list, each: 'one of them' }, 'each'],
    [{ ...list, each: true }, 'each'],
    [{ ...list, each: '[1]', as: 'n' }, 'each'],
    [{ ...list, columns: [6, 6] }, 'columns'],
  ] as const) {
    it(`fails validation as ${JSON.stringify(field).slice(-40)}, and the run goes on without it`, async () => {
      const fields = [{ name: 'x', ...field }];
      assert.deepEqual(
        diagnose(fields).map((line) => line.split(' ', 2).join(' ')),
        [`error /fields/0/${path}`],
      );
      const x = 'fields' in field ? [{ n: 'a b' }] : 'decimals' in field ? 1.5 : 'a b';
      assert.deepEqual(await submit(fields, { x }), { x });
      assert.deepEqual((await submit('{{ context.fields }}', { x }, { context: { fields } })).x, x);
    });
  }

  it('is warned of on a type that does not read it, as is a pattern that Unicode mode cannot read', () => {
    assert.match(
      diagnose([{ name: 'x', type: 'email', mask: '##' }]).join(),
      /^warning \/fields\/0\/mask .*text, tel/,
    );
    assert.match(
      diagnose([{ name: 'x', pattern: '\\p{Alpha1}+' }]).join(),
      /^warning \/fields\/0\/pattern .*Unicode/,
    );
  });
});

it('a claim is traced through item and parent, in a function too', async () => {
  for (const when of ['parent.claim', ({ parent }) => parent.claim]) {
    const fields = [{ name: 'g', type: 'group', fields: [{ name: 'x', when }] }];
    const { issues } = await verifyAnswer(fields, { g: { x: 'a' } }, {}, { data: { claim: 1 } });
    assert.deepEqual(
      issues.map(({ code }) => code),
      ['untrusted'],
    );
  }
});

describe('a validator keyed with .*', () => {
  const stay = { name: 'stay', type: 'group', fields: [{ name: 'nights', type: 'number' }] };
  const fields = [{ name: 'trips', type: 'list', fields: [stay] }, { name: 'note' }];
  const answer = { trips: [{ stay: { nights: '2' } }, {}, { stay: { nights: 9 } }] };

  it('gets a whole group or list, clean, by its path or its name', async () => {
    const validators = {
      'trips.*': (trips) => JSON.stringify(trips),
      'stay.*': ({ nights }) => (nights > 7 ? 'Too long' : null),
    };
    assert.deepEqual(await submit(fields, answer, { validators }), {
      errors: { trips: '[{"stay":{"nights":2}},{"stay":{"nights":9}}]', 'trips.2.stay': 'Too long' },
    });
    assert.deepEqual(await submit(fields, {}, { validators }), {});
  });
});

it("a host's own Form stores no secret, at any depth", async () => {
  const fields = [
    { name: 'user' },
    { name: 'password', type: 'password' },
    { type: 'group', fields: [{ name: 'code', type: 'otp' }] },
    { name: 'cards', type: 'list', fields: [{ name: 'label' }, { name: 'pin', secret: true }] },
    'junk',
  ];
  const answer = {
    user: 'kim',
    password: 'sesame',
    code: 'sesame',
    cards: [{ label: 'a' }, { label: 'b', pin: 'sesame' }],
    extra: 1,
  };
  for (const slots of [{ fields }, { fields: '{{ context.fields }}' }]) {
    const usecase = usecaseOf({ a: { type: 'Form', slots }, b: { type: 'Form' } });
    const options = { tasks: { Form: { tag: 'my-form' } }, context: { fields } };
    const run = await started(usecase, options);
    await run.saveDraft(answer);
    assert.doesNotMatch(JSON.stringify(run.snapshot()), /sesame/);
    await run.next(answer);
    assert.doesNotMatch(JSON.stringify(run.snapshot()), /sesame/);
    assert.deepEqual(run.state.data, { user: 'kim', cards: [{ label: 'a' }, { label: 'b' }], extra: 1 });
    assert.deepEqual(run.secrets, { password: 'sesame', code: 'sesame', cards: [{}, { pin: 'sesame' }] });
    const resumed = await started(usecase, { ...options, snapshot: run.snapshot() });
    assert.deepEqual([resumed.state.alias, resumed.state.data], ['b', run.state.data]);
  }
});

it('a read-only field that the user had to fill in can be mended when its task comes round again', async () => {
  const fields = [
    { name: 'typed', readOnly: true },
    { name: 'given', readOnly: true },
  ];
  const usecase = usecaseOf({ a: { type: 'Form', slots: { fields }, next: 'a' } });
  const run = await started(usecase, { tasks: builtInTasks, data: { given: 'G' } });
  for (const typed of ['tpyo', 'tyop', 'typo']) {
    await run.next({ typed, given: 'forged' });
    assert.deepEqual(run.state.data, { typed, given: 'G' });
  }
});

describe('a validator', () => {
  const stay = { name: 'stay', type: 'group', fields: [{ name: 'nights', type: 'number' }] };
  const fields = [{ name: 'trips', type: 'list', fields: [stay] }, { name: 'note' }];
  const answer = { trips: [{ stay: { nights: '2' } }, {}, { stay: { nights: 9 } }] };

  it('that can never run is warned of', async (t) => {
    const warn = t.mock.method(console, 'warn', () => {});
    const never = () => 'No';
    assert.equal((await submit(fields, answer, { validators: { trips: never } })).errors, undefined);
    assert.match(warn.mock.calls[0].arguments[0], /"trips\.\*"/);
    const validators = {
      trips: never,
      'note.*': never,
      'trips.*.stay.nights': never,
      'stay.*': never,
      other: never,
    };
    assert.deepEqual(
      diagnose(fields, { validators }).map((line) => line.split(' ', 5).join(' ')),
      [
        'warning /fields/0/name The validator "trips"',
        'warning /fields/0/fields/0/fields/0/name The validator "trips.*.stay.nights"',
        'warning /fields/1/name The validator "note.*"',
      ],
    );
  });
});
