import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { createAuthUsecase } from '../../src/auth.js';
import { exploreUsecase } from '../../src/authoring/explore/explore.js';
import { BUILT_IN_FIELDS } from '../../src/catalog/fields/built-in-fields.js';
import { choice, form, info } from '../support/authoring.js';
import { bruteForce, retrace } from '../support/brute-force.js';
import { SEED, usecaseOf } from '../support/runs.js';
import { answersTo, context, smallForms } from '../support/small-forms.js';

const explore = (instances, more?, options?) => exploreUsecase(usecaseOf(instances, more), options);
const named = ({ findings }) => findings.map(({ code, alias }) => `${code} ${alias}`);
const range = (length: number) => Array.from({ length }, (_, index) => index);
const required = (fields) => fields.map((field) => ({ required: true, ...field }));
const rule = (check: string) => [{ check, message: 'No' }];
const whenEach = (conditions: string[]) =>
  Object.fromEntries(conditions.map((when, at) => [`t${at}`, info({ when })]));

async function gives(exploring, findings: string[] = []) {
  const result = await exploring;
  assert.deepEqual([result.complete, result.notes, named(result)], [true, [], findings]);
  return result;
}

/** The steps to a loop behind a form hold the explorer's answer, which a real run must then take. */
async function fills(fields, { rules = undefined, more = {}, options = {} }: any = {}) {
  const a = { type: 'Form', slots: { fields: required(fields), rules }, next: 'b' };
  const usecase = usecaseOf(
    {
      start: info({ next: [{ when: 'true', to: 'a' }] }),
      a,
      b: info({ next: [{ when: 'false', to: 'EndUsecase' }] }),
    },
    more,
  );
  const { findings } = await gives(exploreUsecase(usecase, options), ['dead-end b']);
  const { alias, last } = await retrace(usecase, findings[0].steps, options);
  assert.deepEqual([alias, last.code], ['b', 'no-route']);
}

describe('a form is filled validly', () => {
  it('with every built-in type', async () => {
    const call = { action: 'act' };
    const options = ['p', 'q'];
    const settings = {
      ...Object.fromEntries(['select', 'radio', 'checkboxes', 'ranking'].map((type) => [type, { options }])),
      matrix: { options, rows: ['r', { value: 's', when: 'data.checkbox' }] },
      note: { text: 'Hello' },
      group: { fields: required([{ name: 'inner' }]) },
      list: { min: 3, fields: [{ name: 'inner', type: 'checkbox' }] },
      hidden: { default: 1 },
      search: { source: call, required: false },
    };
    const fields = Object.keys(BUILT_IN_FIELDS).map((type) => ({ name: type, type, ...settings[type] }));
    await fills([...fields, { name: 'sent', type: 'file', upload: call }], {
      options: { actions: { act() {} } },
    });
  });

  it("with a host's type, by its sample", () => {
    const check = (value) => (value.lat === 59 ? undefined : 'No');
    const fields = { place: { fieldDefinition: { check, sample: () => ({ lat: 59 }) } } };
    return fills([{ name: 'where', type: 'place' }], { options: { fields } });
  });

  it('within bounds that are templates', () =>
    fills([
      { name: 'born', type: 'date', max: '{{ today() }}' },
      { name: 'to', type: 'date', min: '{{ addDays(data.from, 40) }}' },
      { name: 'from', type: 'date', min: '{{ addMonths(today(), 2) }}' },
      { name: 'price', type: 'money', min: 2500 },
      { name: 'deposit', type: 'money', min: '{{ data.price / 3 }}', max: '{{ data.price / 2 }}' },
    ]));

  it('with rules between its fields', () =>
    fills([
      { name: 'password', type: 'password', minLength: 12 },
      { name: 'again', type: 'password', rules: rule('value == data.password') },
      { name: 'email', type: 'email' },
      { name: 'other', type: 'email', rules: rule('value != data.email') },
      { name: 'in', type: 'date', rules: rule('weekday(value) == 6') },
      { name: 'out', type: 'date', rules: rule('daysBetween(data.in, value) >= 14') },
      { name: 'opens', type: 'time' },
      { name: 'closes', type: 'time', rules: rule('value > data.opens') },
    ]));

  it('with rules of the whole form', () => {
    const share = { name: 'share', type: 'number', min: 5, required: true };
    const fields = [
      ...['phone', 'mail'].map((name) => ({ name, required: false })),
      { name: 'heirs', type: 'list', min: 3, fields: [{ name: 'who', required: true }, share] },
    ];
    const rules = [
      'data.phone || data.mail',
      'values.shared == 100',
      'size(unique(map(data.heirs, h, h.who))) == size(data.heirs)',
    ];
    return fills(fields, {
      rules: rules.flatMap(rule),
      more: { values: { shared: 'sum(map(data.heirs, h, h.share))' } },
    });
  });

  it('with patterns, masks and check digits', () =>
    fills(
      [
        { pattern: '([01]\\d|2[0-3]):[0-5]\\d' },
        { pattern: '(?=.*[A-Z])(?=.*\\d)(?=.*[^\\w]).{10,}' },
        { pattern: '[A-Z]{1,2}\\d[A-Z\\d]? ?\\d[A-Z]{2}' },
        { pattern: '(\\d{3}-){2}\\p{Lu}+', minLength: 14 },
        { type: 'tel', pattern: '\\+47[49]\\d{7}' },
        { type: 'email', pattern: '.+@example\\.(edu|gov)' },
        {
          mask: '#### ## #####',
          pattern: '\\d{4} \\d\\d \\d{5}',
          rules: rule('mod11(value, [5,4,3,2,7,6,5,4,3,2])'),
        },
        {
          rules: rule(
            'mod11(slice(value, 0, 10), [3,7,6,1,8,9,4,5,2]) && mod11(value, [5,4,3,2,7,6,5,4,3,2])',
          ),
        },
        { rules: rule("luhn(value) && matches(value, '4\\\\d{15}')") },
        { rules: rule('isIban(value)') },
        { pattern: 'FR\\d{25}', rules: rule('isIban(value)') },
      ].map((field, at) => ({ name: `f${at}`, ...field })),
    ));

  it('with a group of checkboxes, a condition on a lower field, and fixed rows', () =>
    fills(
      [
        {
          name: 'days',
          type: 'group',
          label: 'Days',
          min: 3,
          fields: range(7).map((day) => ({ name: `d${day}`, type: 'checkbox' })),
        },
        { name: 'phone', type: 'tel', when: 'data.reach == 2' },
        { name: 'reach', type: 'radio', options: [2, 1] },
        {
          name: 'guests',
          type: 'list',
          each: 'context.guests',
          as: 'guest',
          fields: required([{ name: 'age', type: 'number', min: '{{ guest.least }}' }]),
        },
        { name: 'land', type: 'select', options: '{{ countries() }}' },
      ],
      { options: { context: { guests: [{ least: 18 }, { least: 65 }] } } },
    ));
});

describe('what routing reads', () => {
  it('is all that is varied in a group, beside options and bounds from context', async () => {
    const fields = required([
      { name: 'office', type: 'select', options: '{{ context.offices }}' },
      { name: 'day', type: 'date', max: '{{ context.lastDay }}' },
      { name: 'policy', type: 'search', source: { action: 'find' } },
      ...range(7).map((at) => ({ name: `f${at}`, type: 'radio', options: range(5) })),
    ]);
    const a = form([{ name: 'g', type: 'group', fields }]);
    const conditions = [
      'data.g.f3 == 4',
      "data.g.office == 'Oslo'",
      'data.g.policy.premium > 9',
      'data.g.f3 == 4 && data.g.f3 == 2',
    ];
    const { states } = await gives(explore({ a, ...whenEach(conditions) }), ['never-reached t3']);
    assert.ok(states < 20);
  });

  it('is varied only where it shows', () => {
    const chain = range(30).map((at) => ({
      name: `q${at}`,
      type: 'radio',
      options: ['y', 'n'],
      when: at ? `data.q${at - 1} == 'y'` : undefined,
    }));
    const conditions = ["data.q29 == 'y'", "data.q29 && data.q3 == 'n'"];
    return gives(explore({ a: form(required(chain)), ...whenEach(conditions) }), ['never-reached t1']);
  });

  it('keeps within a bound of today', () => {
    const next = [{ when: 'data.born <= today()', to: 'EndUsecase' }];
    return gives(
      explore({ a: form(required([{ name: 'born', type: 'date', max: '{{ today() }}' }]), { next }) }),
    );
  });

  it('may be in rows, a matrix, a ranking, a time or a month', () => {
    const row = required([
      { name: 'age', type: 'number' },
      ...range(8).map((at) => ({ name: `f${at}`, type: 'radio', options: range(4) })),
    ]);
    const a = form(
      required([
        { name: 'kids', type: 'list', fields: row },
        { name: 'grid', type: 'matrix', rows: ['r', 's'], options: [1, 2, 3] },
        { name: 'order', type: 'ranking', options: ['p', 'q', 'r'] },
        { name: 'at', type: 'time' },
        { name: 'since', type: 'month' },
      ]),
    );
    const conditions = [
      'any(data.kids, kid, kid.age >= 18)',
      'size(data.kids) > 3',
      'data.grid.s == 3',
      "data.order[0] == 'r'",
      "data.at > '17:30'",
      "data.since < '1999-05'",
    ];
    return gives(explore({ a, ...whenEach(conditions) }));
  });

  it('may be a score over many pages', () => {
    const pages = range(9).map((at) => [`p${at}`, choice(`q${at}`, range(4))]);
    const values = { score: `sum([${range(9).map((at) => `data.q${at}`)}])` };
    const bands = range(6).map((band) => `values.score >= ${band * 5} && values.score < ${band * 5 + 5}`);
    return gives(explore({ ...Object.fromEntries(pages), ...whenEach(bands) }, { values }));
  });

  it('may have too many combinations to try, if no way that they could go is amiss', async () => {
    const a = form(range(14).map((at) => ({ name: `b${at}`, type: 'checkbox' })));
    const conditions = range(14).map((at) => `data.b${at}`);
    await gives(explore({ a, ...whenEach([...conditions, 'false']) }), ['never-reached t14']);

    // Only one of the 16,384 is refused, or shuts the loop.
    const other = conditions.map((each, at) => (at % 3 ? each : `!${each}`)).join(' || ');
    for (const rest of [[], [{ to: 'b' }]]) {
      const { complete, notes } = await explore({
        a,
        b: info({ next: [{ when: other, to: 'EndUsecase' }, ...rest] }),
      });
      assert.deepEqual([complete, /too many combinations/.test(notes.join())], [false, true]);
    }
  });

  it('is seen through values, also where they are unknown', () => {
    const values = { adult: 'data.age >= values.limit', limit: 18, staff: "context.role == 'staff'" };
    const a = form(required([{ name: 'age', type: 'number' }]));
    const conditions = ['values.adult', 'values.staff', '!values.staff', 'values.adult && data.age < 18'];
    return gives(explore({ a, ...whenEach(conditions) }, { values }), ['never-reached t3']);
  });

  it('is unknown in values that double with each step', () => {
    const steps = range(40).map((at) => [`v${at + 1}`, `values.v${at} + values.v${at}`]);
    const values = { v0: 'data.n', ...Object.fromEntries(steps) };
    const a = form([{ name: 'n', type: 'number' }]);
    return gives(explore({ a, ...whenEach(['values.v40 > 5', 'values.v40 <= 5']) }, { values }));
  });

  it('takes a hidden or read-only field from data', async () => {
    const a = form([
      { name: 'tier', type: 'hidden' },
      { name: 'land', type: 'radio', options: ['no', 'se'], readOnly: true },
    ]);
    const instances = { a, ...whenEach(["data.tier == 'gold'", "data.land == 'se'"]) };
    await gives(explore(instances, { data: { tier: null, land: 'no' } }), ['never-reached t1']);
    await gives(explore(instances, { data: { tier: 'tin' } }), ['never-reached t0']);
  });
});

describe('a field with no value to be found', () => {
  const code = { name: 'code', required: true, rules: rule("upper(slice(value, 3, 5)) == 'QZ'") };

  it('is only a note, unless a route depends on it', async () => {
    const aside = await explore({ a: form([code]), b: info({ when: 'false' }) });
    assert.deepEqual([aside.complete, named(aside)], [true, ['never-reached b']]);
    assert.match(aside.notes.join(), /No valid value was found for "code" in "a"/);
    const routed = await explore({ a: form([code]), b: info({ when: "startsWith(data.code, 'A')" }) });
    assert.deepEqual([routed.complete, named(routed)], [false, []]);
    assert.match(routed.notes.join(), /"code" in "a", and a route depends on it/);
  });

  it('is a dead end where it is certain, and hides nothing beyond it', async () => {
    const b = form([{ name: 'agree', type: 'checkbox', required: true, rules: rule("data.who == 'adult'") }]);
    const { findings } = await gives(explore({ a: choice('who', ['child', 'adult']), b, c: info() }), [
      'dead-end b',
    ]);
    assert.deepEqual(findings[0].steps[0].answer, { who: 'child' });
  });
});

describe('calls and sub-usecases', () => {
  it('makes no call whose "when" is false', () => {
    const onSubmit = { action: 'act', when: "data.x == 'q'", saveAs: 'paid', onError: 'failed' };
    const instances = { a: choice('x', ['p'], { onSubmit }), b: info({ when: 'data.paid' }), failed: info() };
    return gives(explore(instances, { order: ['a', 'b'] }), ['never-reached b', 'never-reached failed']);
  });

  it('stays on the task for a message in onError', () => {
    const onError = [{ when: 'error.status == 409', to: 'taken' }, { message: 'No' }, { to: 'never' }];
    const instances = { a: info({ onSubmit: { action: 'act', onError } }), taken: info(), never: info() };
    return gives(explore(instances, { order: ['a'] }), ['never-reached never']);
  });

  it("looks into a usecase's own usecases", async () => {
    const usecases = [usecaseOf({ inner: info(), lost: info({ when: 'false' }) }, { id: 'part' })];
    const instances = { sub: { type: 'Usecase', slots: { usecase: 'part' } } };
    const { findings } = await gives(explore(instances, { usecases }), ['never-reached sub/lost']);
    assert.equal(findings[0].path, '/usecases/0/taskInstances/lost');
  });

  it("finds where answering again withdraws a call's result", async () => {
    const a = choice('x', ['fetch', 'skip'], {
      next: [
        { when: "data.x == 'fetch'", to: 'get' },
        { when: 'data.got', to: 'stale' },
        { to: 'EndUsecase' },
      ],
    });
    const get = info({ onSubmit: { action: 'act', repeatable: true, saveAs: 'got' }, next: 'a' });
    await gives(explore({ a, get, stale: info() }), ['never-reached stale']);
  });

  it('covers the sign-in kit', () => gives(exploreUsecase(createAuthUsecase())));
});

it('finds nothing in forms that brute force does not, and nearly all that it does', async () => {
  const counts = { all: 0, complete: 0, equal: 0 };
  const property = fc.asyncProperty(smallForms, async (usecase) => {
    const truth = await bruteForce(usecase, { most: 300, context, answersTo });
    fc.pre(truth !== undefined);
    const { findings, complete, notes } = await exploreUsecase(usecase, { context });
    const missed = findings.filter(({ code }) => code === 'never-reached').map(({ alias }) => alias);
    assert.deepEqual(
      missed.filter((alias) => !truth.missed.includes(alias)),
      [],
    );
    assert.doesNotMatch(notes.join(), /could not be/);
    counts.all++;
    // Beyond a field that a user is taken to fill, the steps lack its value.
    if (notes.join().includes('taken to have one')) return;

    const refusals = new Set();
    let trapped = false;
    for (const { alias, steps } of findings.filter(({ code }) => code !== 'never-reached')) {
      const end = await retrace(usecase, steps, { context });
      assert.equal(end.alias, alias);
      if (end.last.ok) trapped = true;
      else refusals.add(alias);
      assert.ok(end.last.ok ? truth.trapped : end.last.code !== 'invalid' && truth.refusals.has(alias));
    }
    if (!complete) return;
    assert.deepEqual(missed, truth.missed);
    counts.complete++;
    counts.equal += Number(trapped === truth.trapped && refusals.size === truth.refusals.size);
  });
  await fc.assert(property, { seed: SEED, numRuns: 100 });
  assert.ok(
    counts.complete > 0.7 * counts.all && counts.equal > 0.9 * counts.complete,
    JSON.stringify(counts),
  );
});
