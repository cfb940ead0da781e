// Where usecases that a model wrote from the prompt went wrong.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { exploreUsecase, lintUsecase } from '../../src/authoring.js';
import { failureOf } from '../../src/browser/http-failure.js';
import { builtInTasks as tasks, verifyRun } from '../../src/core.js';
import { accepted, refused, spy, started, until } from '../support/runs.js';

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

  it('may be any key of error.body, with no secret in them', async () => {
    const usecase: any = saying('{{ error.body.triesLeft }} tries left for {{ error.body.pin }}');
    assert.deepEqual(warnings(usecase), []);
    const [instance] = Object.values<any>(usecase.taskInstances);
    Object.assign(instance, { type: 'Form', slots: { fields: [{ name: 'pin', type: 'password' }] } });
    const body = { triesLeft: 2, pin: 'hunter2222' };
    const http = () => Promise.reject(failureOf(new Response(null, { status: 409 }), body, 'POST /api'));
    const run = await started(usecase, { tasks, actions: { http } });
    await refused(run.next({ pin: body.pin }), 'invalid');
    assert.equal(run.state.error?.message, '2 tries left for •••');
  });

  it('cannot be read from other keys of error, which is warned of', () => {
    assert.match(warnings(saying('{{ error.triesLeft }} left')).join(), /write error\.body\.triesLeft/);
    assert.deepEqual(warnings(saying('{{ error.status }} {{ error.code }}')), []);
  });
});

describe('a look-up that the journey can do without', () => {
  it('keeps the answers when it fails in a Work after the form', async () => {
    const usecase = {
      ...usecaseOf({}),
      order: ['ask', 'look', 'done'],
      taskInstances: {
        ask: { type: 'Form', slots: { fields: [{ name: 'number' }] } },
        look: { type: 'Work', onSubmit: { action: 'http', args: { url: '/api' }, onError: 'done' } },
        done: { type: 'Information' },
      },
    };
    const http = () => Promise.reject(failureOf(new Response(null, { status: 404 }), {}, 'GET /api'));
    const run = await started(usecase, { tasks, actions: { http } });
    await accepted(run.next({ number: '12' }));
    await until(() => !run.state.busy);
    assert.equal(run.state.alias, 'done');
    assert.deepEqual(run.state.data, { number: '12' });
  });
});

describe('a fixed option beside fetched ones', () => {
  it('is offered by concat', async () => {
    const options = "{{ concat('Anyone', context.staff) }}";
    const fields = [{ name: 'who', type: 'radio', options, optionValue: 'id', optionLabel: 'name' }];
    const usecase = usecaseOf({ type: 'Form', slots: { fields } });
    for (const who of ['Anyone', 7]) {
      const run = await started(usecase, { tasks, context: { staff: [{ id: 7, name: 'Kim' }] } });
      await refused(run.next({ who: 'Kim' }), 'invalid');
      await accepted(run.next({ who }));
    }
  });
});

describe('a function with several optional parameters', () => {
  it('may be called with any number of them', () => {
    const calling = (call: string) => lintUsecase(usecaseOf({ when: `size(${call}) > 0` }), { tasks });
    for (const call of ['sort([1])', "sort([1], 'a')", "sort([1], 'a', true)"])
      assert.deepEqual(calling(call), []);
    assert.equal(calling('sort()')[0]?.code, 'bad-expression');
  });
});

describe('what onError passes on', () => {
  const voting = (branch: object, text: string, next?: unknown) => ({
    ...usecaseOf({}),
    taskInstances: {
      ask: {
        type: 'Form',
        slots: { fields: [{ name: 'song' }, { name: 'pin', type: 'password' }] },
        onSubmit: { action: 'http', args: { url: '/api', body: {} }, onError: [branch] },
      },
      voted: { type: 'Information', slots: { title: text }, next },
      done: { type: 'Information' },
    },
  });
  const refusing = (body: object) => ({
    tasks,
    actions: {
      http: () => Promise.reject(failureOf(new Response(null, { status: 409 }), body, 'POST /api')),
    },
  });
  const passing = (input: unknown) => ({ when: 'error.status == 409', to: 'voted', input });
  const titleOf = (run) => run.state.gateways.title;

  it('is read as inputs, after a reload too', async () => {
    const input = { on: '{{ error.body.on }}', song: '{{ data.song }}' };
    const usecase = voting(passing(input), '{{ inputs.song }}: voted {{ inputs.on }}');
    assert.deepEqual([...warnings(usecase), ...(await exploreUsecase(usecase)).findings], []);
    const run = await started(usecase, refusing({ on: 'Monday' }));
    await run.next({ song: 'Blue' });
    const resumed = await started(usecase, { ...refusing({}), snapshot: run.snapshot() });
    assert.deepEqual([titleOf(run), titleOf(resumed)], ['Blue: voted Monday', 'Blue: voted Monday']);
  });

  it('stores no secret that the reply repeats, however plain a word it is', async () => {
    const run = await started(
      voting(passing('{{ error.body }}'), ''),
      refusing({ detail: [{ input: 'sesame' }], left: 2 }),
    );
    await run.next({ pin: 'sesame' });
    assert.deepEqual(run.state.inputs, { detail: [{ input: '•••' }], left: 2 });
    assert.doesNotMatch(JSON.stringify(run.snapshot()), /sesame/);
  });

  it('shows a condition no secret in the words of the reply', async () => {
    let seen;
    const when = ({ error }) => (seen = `${error.detail} ${error.message}`);
    const run = await started(voting({ when, to: 'voted' }, ''), refusing({ detail: 'Not hunter22' }));
    await run.next({ pin: 'hunter22' });
    assert.match(seen, /^Not •••/);
    assert.doesNotMatch(seen, /hunter22/);
  });

  it('is a claim where it decides a route', async () => {
    const next = [{ when: 'inputs.free', to: 'EndUsecase' }, { to: 'ask' }];
    const usecase = voting(passing({ free: '{{ error.body.free }}' }), '', next);
    assert.deepEqual((await exploreUsecase(usecase)).findings, []);
    const run = await started(usecase, refusing({ free: true }));
    await run.next({});
    await accepted(run.next());
    const verified = async (trust) => (await verifyRun(usecase, run.snapshot(), { tasks, trust })).ok;
    assert.deepEqual([await verified(['error']), await verified(['error', 'free'])], [false, true]);
  });

  it('is advised in place of error, and of the answer that was refused', () => {
    assert.match(warnings(voting(passing({}), '{{ error.body.on }}')).join(), /Pass it on with "input"/);
    assert.match(warnings(voting(passing({}), '{{ data.song }}')).join(), /write inputs\.song/);
  });

  it('is dropped by a run if it cannot be read, as the key once meant nothing', async () => {
    const usecase = voting(passing('{{ oops }}'), '');
    assert.match(warnings(usecase).join(), /"oops" is not in scope/);
    const run = await started(usecase, refusing({}));
    await run.next({});
    assert.deepEqual([run.state.alias, run.state.inputs], ['voted', {}]);
  });

  it('may depend on the answer that was sent, as may a message', async () => {
    const usecase = voting({ when: "data.song == 'Blue'", to: 'voted' }, '');
    assert.deepEqual((await exploreUsecase(usecase)).findings, []);
    const run = await started(usecase, refusing({}));
    await run.next({ song: 'Blue' });
    assert.equal(run.state.alias, 'voted');
    const staying = await started(voting({ message: 'No {{ data.song }}' }, ''), refusing({}));
    await refused(staying.next({ song: 'Red' }), 'invalid', /^No Red$/);
  });
});

describe('an answer that is about an earlier one', () => {
  const form = (name: string, more = {}) => ({ type: 'Form', slots: { fields: [{ name }] }, ...more });
  const toll = (askAgainFor: unknown = 'data.plate') => ({
    id: 'u',
    name: 'U',
    order: ['email', 'plate', 'colour', 'note', 'check'],
    taskInstances: {
      email: form('email'),
      plate: form('plate'),
      colour: form('colour', { askAgainFor }),
      note: form('note'),
      check: { type: 'Review' },
    },
  });

  async function atReview(usecase = toll()) {
    const run = await started(usecase, { tasks });
    for (const answer of [{ email: 'a' }, { plate: 'A1' }, { colour: 'red' }, { note: 'n' }])
      await accepted(run.next(answer));
    return run;
  }

  it('is asked again, prefilled, only if that one has changed', async () => {
    const run = await atReview();
    for (const [alias, answer] of [
      ['email', { email: 'b' }],
      ['plate', { plate: 'A1' }],
    ] as const) {
      await accepted(run.revise(alias));
      await accepted(run.next(answer));
      assert.equal(run.state.alias, 'check');
    }
    await accepted(run.revise('plate'));
    await accepted(run.next({ plate: 'B2' }));
    assert.deepEqual(
      [run.state.alias, run.state.draft, run.state.error],
      ['colour', { colour: 'red' }, undefined],
    );
    await accepted(run.next({ colour: 'blue' }));
    assert.deepEqual(
      [run.state.alias, run.state.data],
      ['check', { email: 'b', plate: 'B2', colour: 'blue', note: 'n' }],
    );
    await accepted(run.next());
    assert.deepEqual((await verifyRun(toll(), run.snapshot(), { tasks })).issues, []);
  });

  it('is asked again after a reload in the middle of a change, but not for a reload alone', async () => {
    const reloaded = (run) =>
      started(toll(), { tasks, snapshot: JSON.parse(JSON.stringify(run.snapshot())) });
    let run = await reloaded(await atReview());
    assert.equal(run.state.alias, 'check');
    await accepted(run.revise('plate'));
    run = await reloaded(run);
    await accepted(run.next({}));
    run = await reloaded(run);
    assert.deepEqual([run.state.alias, run.state.draft], ['colour', { colour: 'red' }]);
    await accepted(run.next({ colour: 'red' }));
    assert.equal(run.state.alias, 'check');
  });

  it('is replayed if the key cannot be read, as it once meant nothing', async () => {
    assert.match(warnings(toll('plate')).join(), /"plate" is not in scope/);
    const run = await atReview(toll('plate'));
    await accepted(run.revise('plate'));
    await accepted(run.next({ plate: 'B2' }));
    assert.equal(run.state.alias, 'check');
  });
});

describe("the manual's loop that adds one item at a time", () => {
  it('starts each round empty, and keeps the list', async () => {
    const manual = readFileSync('docs/calls.md', 'utf8');
    const usecase = JSON.parse(/### Adding items one at a time[^]*?```json([^]*?)```/.exec(manual)![1]);
    assert.deepEqual([...warnings(usecase), ...(await exploreUsecase(usecase)).findings], []);
    const http = async ({ url }) => ({ title: `Book ${url.at(-1)}` });
    const run = await started(usecase, { tasks, actions: { http } });
    for (const [isbn, more] of [
      ['1', true],
      ['2', false],
    ] as const) {
      await until(() => run.state.child?.alias === 'isbn' && !run.state.busy);
      assert.deepEqual([run.state.child?.draft, run.state.child?.data.isbn], [undefined, undefined]);
      await accepted(run.next({ isbn }));
      await accepted(run.next({ worn: more }));
      await until(() => run.state.alias === 'more' && !run.state.busy);
      await accepted(run.next({ more }));
    }
    assert.deepEqual(run.state.result?.data.round.data.books, [
      { isbn: '1', title: 'Book 1', worn: true },
      { isbn: '2', title: 'Book 2', worn: false },
    ]);
  });
});

describe('a limit in an error', () => {
  const errorOf = async (field: object, value: unknown) => {
    const run = await started(usecaseOf({ type: 'Form', slots: { fields: [{ name: 'x', ...field }] } }), {
      tasks,
      locale: 'en',
    });
    return ((await run.next({ x: value })) as any).fieldErrors.x;
  };

  it('is not grouped if it may be a year', async () => {
    assert.equal(await errorOf({ type: 'number', min: 1837 }, 1), 'Enter 1837 or more.');
    assert.equal(await errorOf({ type: 'number', min: 2500 }, 1), 'Enter 2,500 or more.');
  });

  it('is in the units that its author counted in', async () => {
    const file = new File([new Uint8Array(3e6)], 'a.pdf');
    for (const maxSize of [2e6, 2 * 1024 * 1024])
      assert.match(await errorOf({ type: 'file', maxSize }, file), / 2 MB or less/);
  });
});

describe('a body in the shape that a backend wants', () => {
  it('is built from the rows of a list', async () => {
    const usecase = usecaseOf(
      {
        type: 'Form',
        slots: {
          fields: [
            { name: 'rows', type: 'list', each: 'data.wines', fields: [{ name: 'n', type: 'number' }] },
          ],
        },
        onSubmit: {
          action: 'http',
          args: {
            url: '/api',
            body: '{{ {bottles: merge(map(filter(data.rows, r, r.n), r, {[r.entry]: r.n}))}}}',
          },
        },
      },
      { wines: ['w1', 'w2'] },
    );
    assert.deepEqual([...warnings(usecase), ...(await exploreUsecase(usecase)).findings], []);
    const http = spy({});
    const run = await started(usecase, { tasks, actions: { http } });
    await accepted(run.next({ rows: [{ n: 0 }, { n: 4 }] }));
    assert.deepEqual(http.args[0].body, { bottles: { w2: 4 } });
  });
});

describe("a field's messages", () => {
  const worded = (messages: object) =>
    warnings(
      usecaseOf({ type: 'Form', slots: { fields: [{ name: 'pin', pattern: '[0-9]{4}', messages }] } }),
    );

  it('are warned of when keyed by the setting', () => {
    assert.match(worded({ pattern: 'Enter 4 digits' }).join(), /Its message is "badFormat"/);
    assert.deepEqual(worded({ badFormat: 'Enter 4 digits' }), []);
  });
});
