import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as yup from 'yup';
import { exploreUsecase, lintUsecase } from '../../src/authoring.js';
import { builtInTasks, validateUsecase } from '../../src/core.js';
import { Names } from '../../src/format/names.js';
import { choice, form, info } from '../support/authoring.js';
import { usecaseOf } from '../support/runs.js';

const host = { tasks: builtInTasks };
const lint = (instances, more?) =>
  lintUsecase(usecaseOf(instances, more), host)
    .map(({ code, path, message }) => `${code} ${path} ${message}`)
    .join('\n');

describe("'overwritten': one group on two forms", () => {
  const page = (names: string[], more?) =>
    form([{ name: 'home', type: 'group', fields: names.map((name) => ({ name })) }], more);

  it('is a warning if the second loses an answer of the first', () =>
    assert.match(
      lint({ a: page(['street']), b: page(['city']) }),
      /^overwritten \/taskInstances\/b\/slots\/fields\/0\/name .*"street" from "a"[^\n]*$/,
    ));

  it('is none if the second asks for all again, or is on another branch', () => {
    assert.equal(lint({ a: page(['street']), b: page(['street', 'city']) }), '');
    const fork = choice('x', [1, 2], { next: [{ when: 'data.x == 1', to: 'a' }, { to: 'b' }] });
    assert.equal(lint({ fork, a: page(['street'], { next: 'EndUsecase' }), b: page(['city']) }), '');
  });
});

describe('a suggestion', () => {
  const names = new Names('text note hint email number label required checkbox select'.split(' '));
  it('is made for a slip', () => {
    const slips = { txet: 'text', emial: 'email', require: 'required', textbox: 'text', lable: 'label' };
    for (const [typed, meant] of Object.entries(slips))
      assert.equal(names.suggest(typed), `Did you mean "${meant}"?`);
  });

  it('is not made for another word', () => {
    for (const word of ['month', 'width', 'time', 'slider'])
      assert.match(names.suggest(word), /^Use one of: checkbox, /);
    assert.doesNotMatch(lint({ a: form([{ name: 'a', type: 'colour', height: 2 }]) }), /Did you mean/);
    assert.doesNotMatch(lint({ a: form([{ name: 'a', type: 'month', width: 2 }]) }), /Did you mean/);
  });
});

it('names the jump of a task that is passed over, and gives a route that mends it', async () => {
  const tasks = (next) => ({
    ask: choice('age', [10, 40]),
    young: info({ when: 'data.age < 18', next }),
    job: info(),
    pay: info(),
    done: info(),
  });
  const cause = /"young" follows its own "next" even when its "when" is false.* "next": (.*)\.$/;
  const lines = lint(tasks('done')).split('\n');
  assert.deepEqual(
    lines.map((line) => cause.test(line)),
    [true, true],
  );
  assert.match((await exploreUsecase(usecaseOf(tasks('done')), host)).findings[0].message, cause);
  assert.equal(lint(tasks(JSON.parse(cause.exec(lines[0])![1]))), '');
});

describe("'acts-twice': an onError that takes a lost reply", () => {
  const paying = (onError, failed = {}, call = {}) =>
    lint(
      { pay: info({ onSubmit: { action: 'charge', onError, ...call } }), done: info(), failed: info(failed) },
      { order: ['pay', 'done'] },
    );

  it('is a warning if it leads to the payment again', () => {
    const retry = { slots: { links: [{ label: 'Again', to: 'pay' }] }, next: 'CancelUsecase' };
    for (const failed of [{}, { next: 'pay' }, { next: 'RootTask' }, retry])
      assert.match(
        paying('failed', failed),
        /^acts-twice \/taskInstances\/pay\/onSubmit\/onError .*error.status == 402/,
      );
    assert.match(paying([{ when: 'error.status != 409', to: 'failed' }]), /^acts-twice \S*onError\/0 /);
  });

  it('is none if only a no leads there, if it leads away, or if the call is harmless', () => {
    assert.equal(paying([{ when: 'error.status == 402', to: 'failed' }, { message: 'Sorry' }]), '');
    assert.equal(paying('failed', { final: true }), '');
    assert.equal(paying('failed', {}, { repeatable: true }), '');
  });

  it('is a warning on the check that follows a Redirect', () => {
    const checking = (next) =>
      lint(
        {
          pay: { type: 'Redirect', slots: { url: '/pay' } },
          check: { type: 'Work', onSubmit: { action: 'http', args: { url: '/paid' }, onError: 'failed' } },
          failed: info({ next }),
        },
        { order: ['pay', 'check'] },
      );
    assert.match(checking('pay'), /^acts-twice .*doing "pay" again/);
    assert.equal(checking('check'), '');
  });
});

it('warns of a message that would not show where it is meant to', () => {
  const saying = (branch) =>
    lint({
      a: form([{ name: 'email' }], {
        onSubmit: { action: 'send', onError: [{ when: 'error.status == 409', ...branch }] },
      }),
    });
  assert.match(saying({ to: 'a', message: 'Taken' }), /^unknown-key .*ignored beside "to"/);
  assert.match(saying({ message: 'Taken', field: 'mail' }), /^unset-key .*mean "email"/);
  assert.equal(saying({ message: 'Taken', field: 'email' }), '');
});

describe("'seals-early': a sealing call before a Review", () => {
  const journey = (call = {}, review = {}) =>
    lint({
      ask: form([{ name: 'email' }], {
        onSubmit: { action: 'http', args: { url: '/code', body: 1 }, ...call },
      }),
      check: { type: 'Review', ...review },
    });

  it('is a warning', () =>
    assert.match(journey(), /^seals-early \/taskInstances\/ask\/onSubmit .*"repeatable": true/));

  it('is none if only its Cancel button leads to the Review', () => {
    const leave = {
      type: 'Confirmation',
      slots: { cancel: 'ask' },
      onSubmit: { action: 'leave' },
      next: 'EndUsecase',
    };
    const ask = choice('stay', [true, false], {
      next: [{ when: 'data.stay', to: 'check' }, { to: 'leave' }],
    });
    assert.equal(lint({ ask, check: { type: 'Review' }, leave }, { order: ['ask', 'check'] }), '');
  });

  it('is none if the author has decided, or the Review is a receipt or comes first', () => {
    assert.deepEqual(
      [journey({ repeatable: true }), journey({ repeatable: false }), journey({}, { final: true })],
      ['', '', ''],
    );
    const send = {
      type: 'Work',
      onSubmit: { action: 'send', onError: [{ when: 'error.status == 409', to: 'ask' }] },
    };
    assert.equal(lint({ ask: form([{ name: 'email' }]), check: { type: 'Review' }, send }), '');
  });
});

it("'not-json': warns that a function will not survive as JSON", () => {
  const usecase = usecaseOf({ a: info({ when: () => true }) });
  assert.match(lint(usecase.taskInstances), /^not-json \/taskInstances\/a\/when .*JSON/);
  assert.deepEqual(validateUsecase(usecase, host), []);
});

it("warns of a node that reads its workflow's input as the task's", () => {
  const workflows = { w: { inputs: ['kg'], nodes: { n: { action: 'quote', args: '{{ inputs.kg }}' } } } };
  const a = info({ onSubmit: { workflow: 'w', args: { kg: 1 } } });
  assert.match(
    lint({ a }, { workflows }),
    /^unknown-dependency \/workflows\/w\/nodes\/n\/args .*write deps.kg/,
  );
});

describe("a host's schema for slots", () => {
  const faults = (schema, slots) =>
    validateUsecase(usecaseOf({ a: { type: 'Own', slots } }), {
      tasks: { Own: { taskDefinition: { slots: schema } } },
    }).map(({ path }) => path.replace('/taskInstances/a/slots', ''));

  it('may be from Yup', () => {
    const schema = yup.object({ pins: yup.array(yup.object({ zoom: yup.number().required() })).required() });
    assert.deepEqual(faults(schema, { pins: [{ zoom: 1 }, { zoom: '{{ data.zoom }}' }] }), []);
    assert.deepEqual(faults(schema, { pins: [{ zoom: 1 }, { zoom: 'far' }] }), ['/pins/1/zoom']);
    assert.deepEqual(faults(schema, {}), ['/pins']);
  });

  it('may require a key that can be null', () => {
    const requiring = (key) => ({ type: 'object', required: ['key'], properties: { key } });
    const nullable = [
      { type: ['string', 'null'] },
      { anyOf: [{ type: 'string' }, { type: 'null' }] },
      { enum: ['a', null] },
      { type: 'string', nullable: true },
    ];
    for (const key of nullable)
      assert.deepEqual([faults(requiring(key), { key: null }), faults(requiring(key), {})], [[], ['/key']]);
    assert.deepEqual(faults(requiring({ type: 'string' }), { key: null }), ['/key']);
  });

  it('refuses nothing that the standard allows', () => {
    const properties = {
      corner: { enum: [[0, 0]] },
      sizes: { items: { type: ['number', 'null'], minimum: 1 } },
      row: { prefixItems: [{ type: 'string' }], items: { type: 'number' } },
    };
    const schema = { properties, patternProperties: { '^x-': {} }, additionalProperties: { type: 'number' } };
    assert.deepEqual(faults(schema, { corner: [0, 0], sizes: [null], row: ['a', 1], 'x-note': 'a' }), []);
  });
});
