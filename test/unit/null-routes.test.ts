import assert from 'node:assert/strict';
import { it } from 'node:test';
import { validateUsecase } from '../../src/core.js';
import { accepted, started, usecaseOf } from '../support/runs.js';

const warned = (usecase) =>
  validateUsecase(usecase)
    .filter(({ code }) => code === 'null-route')
    .map(({ level, path, message }) => `${level} ${path} ${message}`);

it('"next": null goes on in order, with a warning that names EndUsecase', async () => {
  const usecase = usecaseOf({ a: { next: null }, b: {} });
  assert.match(warned(usecase).join(), /^warning \/taskInstances\/a\/next .*"EndUsecase"\.$/);
  const run = await started(usecase);
  await accepted(run.next());
  assert.equal(run.state.alias, 'b');
});

it('warns wherever null does not do what it seems to say', () => {
  const requirements = [{ id: 'b', task: 'b' }];
  for (const [usecase, expected] of [
    [usecaseOf({ a: { next: null }, b: {} }, { order: ['a'], requirements }), /a\/next/],
    [usecaseOf({ a: { slots: { help: 'b' } }, b: { next: null } }, { order: ['a'] }), /b\/next/],
    [usecaseOf({ a: { skip: null } }), /a\/skip .*"EndUsecase"/],
    [usecaseOf({ a: {}, b: { previous: null } }), /b\/previous .*false/],
  ] as const) {
    assert.equal(warned(usecase).length, 1);
    assert.match(warned(usecase)[0], expected);
  }
});

it('is silent where it makes no difference, and for a backend that sends null for all that is absent', () => {
  const absent = { when: null, next: null, skip: null, previous: null };
  for (const instances of [
    { a: { previous: null }, b: { next: null } },
    { a: { next: null, final: true }, b: {} },
    { a: absent, b: absent },
  ]) {
    assert.deepEqual(warned(usecaseOf(instances)), []);
  }
});
