import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { builtInTasks, createRun, parseUsecases, validateUsecase } from '../../src/core.js';
import { admitUsecase } from '../../src/format/check-usecase.js';

const host = { tasks: builtInTasks, usecases: [] };
const usecase = (more: object, instance: object = {}, id = 'u') => ({
  id,
  name: 'U',
  order: ['a'],
  taskInstances: { a: { type: 'Information', ...instance } },
  ...more,
});
const submitting = (call: object) => ({ onSubmit: { action: 'send', ...call } });
const calling = (named: unknown) => ({ type: 'Usecase', slots: { usecase: named } });
const errorsOf = (document: unknown) =>
  validateUsecase(document, host)
    .filter(({ level }) => level === 'error')
    .map(({ code, path }) => `${code} ${path}`);

describe('a key that the first release ignored', () => {
  const A = '/taskInstances/a';
  const cases: [error: string, written: object, admitted: object][] = [
    ['bad-shape /values', usecase({ values: ['honesty'] }), usecase({})],
    ['bad-expression /values/motto', usecase({ values: { motto: 'Be kind' } }), usecase({})],
    ['cycle /values/a', usecase({ values: { a: 'values.b', b: 'values.a' } }), usecase({})],
    ['bad-shape /usecases', usecase({ usecases: 'see the wiki' }), usecase({})],
    ['limit /usecases', usecase({ usecases: Array(1_001).fill(usecase({})) }), usecase({})],
    ['bad-shape /usecases/0', usecase({ usecases: ['other'] }), usecase({})],
    [`bad-shape ${A}/onSubmit/when`, usecase({}, submitting({ when: 5 })), usecase({}, submitting({}))],
    [
      `bad-expression ${A}/onSubmit/when`,
      usecase({}, submitting({ when: 'daily' })),
      usecase({}, submitting({})),
    ],
    [
      `bad-shape ${A}/onSubmit/onError/0/message`,
      usecase({}, submitting({ onError: [{ to: 'a', message: 5 }] })),
      usecase({}, submitting({ onError: [{ to: 'a' }] })),
    ],
    [
      `bad-shape ${A}/slots/usecase/values`,
      usecase({}, calling(usecase({ values: 5 }))),
      usecase({}, calling(usecase({}))),
    ],
  ];
  for (const [error, written, admitted] of cases) {
    it(`fails validation as ${error}, but is dropped by a run`, async () => {
      const before = structuredClone(written);
      assert.deepEqual(errorsOf(written), [error]);
      const dropped = validateUsecase(written, host).filter(({ level }) => level === 'error');
      assert.deepEqual(admitUsecase(written, host, {}), { usecase: admitted, errors: [], dropped });
      assert.deepEqual(written, before);
      assert.equal((await parseUsecases(JSON.stringify(written))).usecases.length, 1);
    });
  }

  it('is named in one warning, however often the usecase runs', async (t) => {
    const warn = t.mock.method(console, 'warn', () => {});
    const options = { tasks: builtInTasks, actions: { send: () => null } };
    const mistyped = usecase({}, submitting({ when: 'daily' }));
    for (const each of [usecase({}, submitting({ when: 'data.daily' })), mistyped, mistyped])
      await createRun(each, options).ready;
    assert.equal(warn.mock.callCount(), 1);
    assert.match(
      warn.mock.calls[0].arguments[0],
      /"u" runs without.*\n\/taskInstances\/a\/onSubmit\/when: "daily" is not in scope/,
    );
  });

  it('keeps a usecase that relies on it from starting, and names the cause', () => {
    const reader = usecase({ values: { a: 'values.b', b: 'values.a' } }, { when: 'values.a' });
    assert.match(admitUsecase(reader, host, {}).errors[0].message, /a → b → a/);
    const caller = usecase({ usecases: [usecase({}, { next: 'nowhere' }, 'sub')] }, calling('sub'));
    assert.equal(admitUsecase(caller, host, {}).errors[0].path, `/usecases/0${A}/next`);
  });
});

describe('the checks of', () => {
  it('values know their names', () => {
    const values = { total: 'values.rate * data.n', rate: 2.5 };
    assert.deepEqual(validateUsecase(usecase({ values }, { when: 'values.total > 1' }), host), []);
    const [{ message }] = validateUsecase(usecase({ values }, { when: 'values.totl' }), host);
    assert.match(message, /no "totl" in "values". Did you mean "total"/);
    assert.deepEqual(errorsOf(usecase({ values: { a: 'values[data.key]' } })), ['cycle /values/a']);
    assert.deepEqual(errorsOf(usecase({ values: { a: 'secrets.pin' } })), ['bad-expression /values/a']);
  });

  it('values stop a chain that could overflow the stack, in either order', () => {
    const chain = Array.from({ length: 20_000 }, (_, at) => [`v${at}`, at ? `values.v${at - 1}` : '1']);
    for (const entries of [chain, [...chain].reverse()])
      assert.match(
        errorsOf(usecase({ values: Object.fromEntries(entries) })).join(),
        /^limit \/values\/v\d+$/,
      );
  });

  it('usecases let a task name one, and one name another', () => {
    const usecases = [usecase({}, calling('two'), 'one'), usecase({}, {}, 'two')];
    assert.deepEqual(validateUsecase(usecase({ usecases }, calling('one')), host), []);
    assert.deepEqual(errorsOf(usecase({ usecases: [usecases[1], usecases[1]] })), [
      'duplicate /usecases/1/id',
    ]);
  });

  it('onError take a message in place of a target', () => {
    const onError = (branch: object) => errorsOf(usecase({}, submitting({ onError: [branch] })));
    const at = '/taskInstances/a/onSubmit/onError/0';
    assert.deepEqual(
      onError({ when: 'error.status == 409', message: { en: '{{ error.code }}' }, field: 'x' }),
      [],
    );
    assert.deepEqual(onError({ when: 'error.status == 409' }), [`bad-shape ${at}/to`]);
    assert.deepEqual(onError({ message: '{{ oops }}' }), [`bad-expression ${at}/message`]);
  });
});
