// Where usecases that a model wrote from the prompt went wrong.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { lintUsecase } from '../../src/authoring.js';
import { failureOf } from '../../src/browser/http-failure.js';
import { builtInTasks as tasks } from '../../src/core.js';
import { accepted, refused, started } from '../support/runs.js';

const usecaseOf = (ask: object, data = {}) => ({
  id: 'u',
  name: 'U',
  data,
  order: ['ask', 'done'],
  taskInstances: { ask: { type: 'Information', ...ask }, done: { type: 'Information' } },
});
const warnings = (usecase: object) => lintUsecase(usecase, { tasks }).map(({ message }) => message);

describe('a matrix with fetched rows', () => {
  const ballot = (keys: object) => {
    const votes = {
      name: 'votes',
      type: 'matrix',
      required: true,
      rows: '{{ data.motions }}',
      options: ['for', 'against'],
    };
    const motions = [
      { id: 'm1', text: 'Paint' },
      { id: 'm2', text: 'Mow' },
    ];
    return usecaseOf({ type: 'Form', slots: { fields: [{ ...votes, ...keys }] } }, { motions });
  };

  for (const rowLabel of ['text', '{{ option.text }}']) {
    it(`reads them by rowValue, and the rowLabel ${rowLabel}`, async () => {
      const usecase = ballot({ rowValue: 'id', rowLabel });
      assert.deepEqual(warnings(usecase), []);
      const run = await started(usecase, { tasks });
      assert.match(JSON.stringify(await run.next({ votes: { m1: 'for' } })), /Answer these too: Mow/);
      await accepted(run.next({ votes: { m1: 'for', m2: 'against' } }));
      assert.deepEqual(run.state.data.votes, { m1: 'for', m2: 'against' });
    });
  }

  it('is warned of if it names their keys as those of its options', () => {
    assert.match(warnings(ballot({ optionValue: 'id', optionLabel: 'text' })).join(), /write "rowValue"/);
  });
});

describe("a backend's own words", () => {
  const saying = (message: string) =>
    usecaseOf({
      onSubmit: {
        action: 'http',
        args: { url: '/api', body: {} },
        onError: [{ when: 'error.status == 409', message }],
      },
    });

  it('are error.detail, which is null if it gave none', async () => {
    const usecase = saying("{{ error.detail ?? 'No' }}.");
    assert.deepEqual(warnings(usecase), []);
    for (const [body, shown] of [
      [{ message: 'Algebra is full' }, 'Algebra is full.'],
      [{}, 'No.'],
    ]) {
      const http = () => Promise.reject(failureOf(new Response(null, { status: 409 }), body, 'POST /api'));
      const run = await started(usecase, { tasks, actions: { http } });
      await refused(run.next(), 'invalid');
      assert.equal(run.state.error?.message, shown);
    }
  });

  it('are advised in place of error.message', () => {
    const usecase = saying('{{ error.message }}');
    assert.match(warnings(usecase).join(), /Write error\.detail/);
    assert.equal(lintUsecase(usecase, { tasks })[0]?.code, 'technical-text');
  });
});
