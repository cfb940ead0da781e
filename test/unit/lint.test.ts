import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { lintUsecase } from '../../src/authoring/lint.js';
import { validateUsecase } from '../../src/core.js';
import { choice, demoUsecases, form, info } from '../support/authoring.js';
import { SEED, usecaseOf } from '../support/runs.js';

const lint = (instances, more?, host?) =>
  lintUsecase(usecaseOf(instances, more), host).map(
    ({ code, path, message }) => `${code} ${path} ${message}`,
  );

function only(found: string[], pattern: RegExp) {
  assert.equal(found.length, 1, found.join('\n'));
  assert.match(found[0], pattern);
}

describe('unset-key', () => {
  const ask = form([{ name: 'email' }]);

  it('names the nearest key, in a condition or a template', () => {
    only(
      lint({ ask, b: info({ when: 'data.emial' }) }),
      /^unset-key \/taskInstances\/b\/when .*mean "email"/,
    );
    only(lint({ ask, b: info({ slots: { text: 'To {{ data.mail }}' } }) }), /b\/slots\/text .*mean "email"/);
  });

  it('knows what comes later, and that a route sees its own answer', () => {
    only(lint({ a: info({ when: 'data.email' }), ask }), /set only later/);
    only(lint({ ask: { ...ask, when: 'data.email' } }), /set only later/);
    const next = [{ when: 'data.email', to: 'EndUsecase' }, { to: 'a' }];
    assert.deepEqual(lint({ a: info({ when: 'data.email' }), ask: { ...ask, next } }), []);
  });

  it('warns of a "when" that is in a cycle, but not of one that only reads a field below', () => {
    assert.deepEqual(lint({ a: form([{ name: 'a', when: 'data.b' }, { name: 'b' }]) }), []);
    const rows = {
      name: 'rows',
      type: 'list',
      fields: [
        { name: 'a', when: 'item.b' },
        { name: 'b', when: 'item.a' },
      ],
    };
    assert.match(lint({ a: form([rows]) }).join(), /fields\/0\/fields\/0\/when .*depend on each other/);
    assert.deepEqual(
      lint({ a: form([{ name: 'a', rules: [{ check: 'data.b', message: 'No' }] }, { name: 'b' }]) }),
      [],
    );
  });

  it('looks into groups and rows', () => {
    const g = { name: 'g', type: 'group', fields: [{ type: 'group', fields: [{ name: 'city' }] }] };
    const rows = (when?) => ({
      name: 'rows',
      type: 'list',
      fields: [{ name: 'price' }, { name: 'why', when }],
    });
    const reading = (when, more?) => lint({ a: form([g, rows(), { name: 'top' }]), b: info({ when }) }, more);
    only(
      lint({ custom: {}, a: form([rows('item.zzz')]) }),
      /fields\/1\/when "rows" has no field "zzz". Use one of: price, why/,
    );
    only(lint({ a: form([{ name: 'top' }, rows('item.top')]) }), /Write data.top/);
    only(reading('data.g.zzz'), /^unset-key .*"g" has no field "zzz"/);
    only(reading('data.rows[0].prize'), /mean "price"/);
    only(reading('any(data.rows, r, r.prize)'), /mean "price"/);
    only(reading('data.rows.price'), /map\(data.rows, row, row.price\)/);
    assert.deepEqual(
      reading('data.g.city && data.rows.length && data.rows[0].price && data.g[data.top]'),
      [],
    );
    assert.deepEqual(reading('data.g.id', { data: { g: { id: 1 } } }), []);
  });

  it('says where a result or a secret is', () => {
    const call = { action: 'get', saveAs: 'offer', repeatable: true };
    only(lint({ a: info({ onEnter: call, slots: { text: '{{ data.offer }}' } }) }), /write inputs.offer/);
    only(
      lint({ a: info({ onSubmit: call, next: [{ when: 'inputs.offer', to: 'a' }, { to: 'EndUsecase' }] }) }),
      /write data.offer/,
    );
    const fields = [
      { name: 'pin', type: 'password' },
      { name: 'again', type: 'password', rules: [{ check: 'value == data.pin', message: 'No' }] },
    ];
    only(
      lint({ a: form(fields, { onSubmit: { action: 'set', args: '{{ data.pin }}' } }) }),
      /onSubmit\/args .*secrets.pin/,
    );
  });

  it('reads values, the condition of a call, and the usecases that one brings', () => {
    only(lint({ ask }, { values: { to: 'data.emial' } }), /^unset-key \/values\/to /);
    only(lint({ ask: { ...ask, onSubmit: { action: 'send', when: 'data.emial' } } }), /onSubmit\/when/);
    const usecases = [{ ...usecaseOf({ b: info({ when: 'data.given || data.gvien' }) }), id: 'sub' }];
    const a = { type: 'Usecase', slots: { usecase: 'sub', data: { given: 1 } } };
    only(lint({ a }, { usecases }), /^unset-key \/usecases\/0\/taskInstances\/b\/when .*"given"/);
  });

  it('is silent where something else can set the key', () => {
    const b = info({ when: 'data.x' });
    assert.deepEqual(lint({ custom: {}, b }), []);
    assert.deepEqual(lint({ b }, { data: { x: null } }), []);
    assert.deepEqual(lint({ b }, {}, { data: { x: 1 } }), []);
    assert.deepEqual(lint({ a: info({ onSubmit: { action: 'get', saveAs: 'x' } }), b }), []);
    const hub = { type: 'Menu', slots: { links: [{ label: 'Go', to: 'trip' }] } };
    assert.deepEqual(lint({ hub, trip: form([{ name: 'x' }]), b }, { order: ['hub', 'b'] }), []);
    only(lint({ b, custom: {} }), /^unset-key/);
  });

  it('gives a sub-usecase the data of its caller', () => {
    const usecase = usecaseOf({ b: info({ when: 'data.given || data.gvien' }) });
    only(
      lint({ a: { type: 'Usecase', slots: { usecase, data: { given: 1 } } } }),
      /usecase\/taskInstances\/b\/when .*"given"/,
    );
  });
});

describe('unknown-option', () => {
  const ask = form([
    { name: 'plan', type: 'radio', options: ['free', { value: 'team' }, 3] },
    { name: 'extras', type: 'checkboxes', options: ['backup'] },
  ]);
  const when = (condition, more?) => lint({ ask, b: info({ when: condition }) }, more);

  it('names the nearest option', () => {
    for (const each of ["data.plan == 'taem'", "'taem' !== data.plan", "data.plan in ['free', 'taem']"])
      only(when(each), /^unknown-option .*mean "team"/);
    for (const each of ["contains(data.extras, 'back')", "'back' in data.extras"])
      only(when(each), /mean "backup"/);
    only(when("data.plan == '3'"), /Write 3/);
  });

  it('follows the items of any, all, map and filter', () => {
    const pets = { name: 'pets', type: 'list', fields: [{ name: 'kind', type: 'radio', options: ['cat'] }] };
    const ofPets = (condition, more?) => lint({ a: form([pets]), b: info({ when: condition }) }, more);
    only(when("any(data.extras, e, e == 'bakup')"), /mean "backup"/);
    only(ofPets("all(data.pets, p, p.kind in ['cta'])"), /mean "cat"/);
    only(ofPets("any(filter(data.pets, p, p.kind), q, q.kind == 'cta')"), /mean "cat"/);
    assert.deepEqual(when("any(data.extras, e, e == 'backup' || contains(e, 'back'))"), []);
    assert.deepEqual(ofPets("any(data.pets, p, p.kind == 'dog')", { data: { pets: [{ kind: 'dog' }] } }), []);
  });

  it("does not take an item for the field's own value", () => {
    const size = {
      name: 'size',
      type: 'radio',
      options: ['big'],
      when: "any(data.extras, value, value == 'backup')",
    };
    assert.deepEqual(lint({ ask, b: form([size]) }), []);
  });

  it('reads a negative number', () => only(when('data.plan == -3'), /-3 is not an option/));

  it('is silent where the value can be there', () => {
    assert.deepEqual(
      when("data.plan == null || data.plan == 3 || contains(data.plan, 'ea') || data.extras == []"),
      [],
    );
    assert.deepEqual(when("data.plan == 'old'", { data: { plan: 'old' } }), []);
    assert.deepEqual(lint({ a: choice('x', '{{ context.list }}'), b: info({ when: "data.x == 'y'" }) }), []);
  });
});

describe('lintUsecase', () => {
  it("passes the demo's usecases", () =>
    assert.deepEqual(
      demoUsecases().flatMap((each) => lintUsecase(each)),
      [],
    ));

  it('gives all that validation gives, whatever it is handed', () => {
    const inSlots = fc.jsonValue().map((fields) => usecaseOf({ a: form(fields) }));
    const property = fc.property(fc.oneof(fc.jsonValue(), inSlots), (usecase) => {
      const expected = validateUsecase(usecase);
      assert.deepEqual(lintUsecase(usecase).slice(0, expected.length), expected);
    });
    fc.assert(property, { seed: SEED });
  });
});

it('knows the options of a field that has a starting value', () => {
  const comparing = (value: string) =>
    lintUsecase(
      usecaseOf(
        { a: choice('plan', ['pro', 'team']), b: info({ when: `data.plan == '${value}'` }) },
        { data: { plan: 'none' } },
      ),
    ).map(({ code }) => code);
  assert.deepEqual([comparing('tema'), comparing('none')], [['unknown-option'], []]);
});
