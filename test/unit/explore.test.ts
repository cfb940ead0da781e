import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { exploreUsecase } from '../../src/authoring/explore/explore.js';
import { builtInTasks } from '../../src/core.js';
import { choice, demoUsecases, form, info } from '../support/authoring.js';
import { bruteForce, retrace, smallUsecase } from '../support/brute-force.js';
import { accepted, SEED, started, usecaseOf } from '../support/runs.js';

const explore = (instances, more?, options?) => exploreUsecase(usecaseOf(instances, more), options);
const named = ({ findings }) => findings.map(({ code, alias }) => `${code} ${alias}`);
const range = (length: number) => Array.from({ length }, (_, index) => index);

async function passes(exploring) {
  const { ok, complete, findings, notes } = await exploring;
  assert.deepEqual({ ok, complete, findings }, { ok: true, complete: true, findings: [] }, notes.join('\n'));
}

describe('findings', () => {
  it('finds the one number that no branch takes, with the other fields filled validly', async () => {
    const fields = [
      { name: 'age', type: 'number' },
      ...['email', 'tel', 'url', 'date', 'checkbox', 'file', 'password'].map((type) => ({
        name: type,
        type,
      })),
      { name: 'code', pattern: '[A-Z]{2}-\\d{3}' },
      { name: 'story', minLength: 20 },
      { name: 'rows', type: 'list', min: 2, fields: [{ name: 'price', type: 'number', min: 5 }] },
    ].map((field) => ({ ...field, required: true }));
    const next = ['<', '>'].map((operator) => ({ when: `data.age ${operator} 18`, to: 'EndUsecase' }));
    const usecase = usecaseOf({ a: form(fields, { next }) });
    const result = await exploreUsecase(usecase);
    assert.deepEqual(named(result), ['dead-end a']);
    const [{ steps, path }] = result.findings;
    assert.deepEqual([result.ok, path, steps[0].answer.age], [false, '/taskInstances/a', 18]);
    assert.equal((await retrace(usecase, steps)).last.code, 'no-route');
  });

  it('tries dates and ages on each side', async () => {
    const result = await explore({
      a: form([{ name: 'day', type: 'date', required: true }]),
      on: info({ when: "data.day == '2001-02-03'" }),
      teen: info({ when: 'yearsSince(data.day) > 12 && yearsSince(data.day) < 14' }),
      never: info({ when: 'data.day > today() && yearsSince(data.day) >= 18' }),
    });
    assert.deepEqual(named(result), ['never-reached never']);
  });

  it('tells a loop from a cycle with a way out', async () => {
    const a = choice('x', ['stay', 'go']);
    const next = (to) => [{ when: "data.x == 'go'", to: 'EndUsecase' }, { to }];
    await passes(explore({ a, b: info({ next: next('a') }) }));
    const result = await explore({ a, b: info(), c: info({ next: next('b') }) });
    assert.deepEqual(named(result), ['loop b']);
    assert.deepEqual(result.findings[0].steps, [{ alias: 'a', move: 'next', answer: { x: 'stay' } }]);
  });

  it('follows a failing call, and looks into a sub-usecase', async () => {
    const usecase = usecaseOf({ inner: info({ next: 'inner' }) });
    const result = await explore(
      {
        a: info({ onSubmit: { action: 'pay', onError: 'sub' } }),
        sub: { type: 'Usecase', slots: { usecase } },
      },
      { order: ['a'] },
    );
    assert.deepEqual(named(result), ['loop sub/inner']);
    assert.equal(result.findings[0].path, '/taskInstances/sub/slots/usecase/taskInstances/inner');
    assert.deepEqual(result.findings[0].steps, [{ alias: 'a', move: 'onSubmit fails' }]);
  });

  it('answers with the options on offer, and finds a choice that has none', async () => {
    const a = choice('x', ['p', 'q']);
    const options = range(12).map((value) => ({ value, when: `data.x == '${value % 2 ? 'p' : 'q'}'` }));
    await passes(explore({ a, b: { type: 'Checklist', slots: { name: 'ticks', options } } }));
    const city = { name: 'city', type: 'select', required: true, options: '{{ data.cities[data.land] }}' };
    const b = form([{ name: 'land', type: 'select', required: true, options: ['fr'] }, city]);
    await passes(explore({ b }, { data: { cities: { fr: ['Lyon'] } } }));
    assert.deepEqual(named(await explore({ a, b: choice('y', options.slice(0, 1)) })), ['dead-end b']);
  });

  it('refuses what cannot start', async () => {
    for (const usecase of [null, usecaseOf({ a: info({ next: 'b' }) })]) {
      const { ok, notes } = await exploreUsecase(usecase);
      assert.equal(ok, false);
      assert.match(notes[0], /cannot start/);
    }
  });

  it('agrees with brute force, and its steps lead there in a real run', async () => {
    const kinds = new Set();
    const property = fc.asyncProperty(smallUsecase, async (usecase) => {
      const truth = await bruteForce(usecase);
      fc.pre(truth !== undefined);
      const { findings, complete, notes } = await exploreUsecase(usecase);
      const [missed, refusals] = [[], new Map()];
      let trapped = false;
      for (const { code, alias, steps } of findings) {
        kinds.add(code);
        const end = code === 'never-reached' ? undefined : await retrace(usecase, steps);
        assert.equal(end?.alias ?? alias, alias);
        if (!end) missed.push(alias);
        else if (end.last.ok) trapped = true;
        else if (!refusals.has(alias)) refusals.set(alias, steps.length);
      }
      assert.ok(complete, notes.join());
      assert.deepEqual({ missed, refusals, trapped }, truth);
    });
    await fc.assert(property, { seed: SEED, numRuns: 100 });
    assert.equal(kinds.size, 3);
  });
});

describe('unknowns', () => {
  it('tries context both ways, unless it is given', async () => {
    const instances = { a: info({ when: 'context.admin' }), b: info({ when: '!context.admin' }) };
    await passes(explore(instances));
    assert.deepEqual(named(await explore(instances, {}, { context: { admin: true } })), ['never-reached b']);
  });

  it('raises no alarm over branches that may be all there are', async () => {
    const next = ['paid', 'due'].map((status) => ({ when: `data.bill.status == '${status}'`, to: status }));
    const ends = { paid: info({ final: true }), due: info({ final: true }) };
    await passes(explore({ a: info({ onSubmit: { action: 'get', saveAs: 'bill' }, next }), ...ends }));
    await passes(explore({ custom: { next }, ...ends }));
    await passes(explore({ a: choice('bill', '{{ context.bills }}', { next }), ...ends }));
  });

  it('raises no alarm on a way that needs context to contradict itself', async () => {
    const ask = (when) => choice('x', [1], { when });
    const c = info({ next: [{ when: 'data.x', to: 'EndUsecase' }] });
    await passes(explore({ a: ask("context.role == 'a'"), b: ask("context.role != 'a'"), c }));
  });

  it('makes a note of a task that only untried answers could reach', async () => {
    const a = form(['x', 'y'].map((name) => ({ name, type: 'number' })));
    const { ok, complete, notes } = await explore({
      a,
      b: info({ when: 'data.x * data.x + data.y * data.y == 625' }),
    });
    assert.deepEqual([ok, complete], [true, false]);
    assert.match(notes.join(), /No answers were found that lead to "b"/);
  });

  it('passes a sign-in of requirements, repeated calls and a Redirect', async () => {
    const call = (saveAs) => ({ action: 'auth', repeatable: true, saveAs });
    const instances = {
      method: choice('method', ['code', 'provider']),
      code: form([{ name: 'code', type: 'otp', required: true }], { onSubmit: call('session') }),
      away: { type: 'Redirect', slots: { url: '/in', params: ['ticket'] }, onSubmit: call('session') },
      terms: info({ onSubmit: call() }),
    };
    const requirements = [
      { id: 'method', task: 'method' },
      { id: 'code', task: 'code', when: "data.method == 'code'", met: 'data.session.user' },
      { id: 'away', task: 'away', when: "data.method == 'provider'", met: 'data.ticket && data.session' },
      { id: 'terms', task: 'terms', met: 'context.user.agreed' },
    ];
    await passes(explore(instances, { order: null, requirements }));
  });

  it("passes the demo's usecases", async () => {
    for (const usecase of demoUsecases()) await passes(exploreUsecase(usecase));
  });
});

describe('size', () => {
  const page = (number) =>
    form(
      range(10).map((index) => ({
        name: `f${number}_${index}`,
        type: 'radio',
        options: ['y', 'n'],
        required: true,
      })),
    );
  const pages = range(30).map((number) => [`page${number}`, page(number)]);
  const extras = range(30).map((number) =>
    range(4).map((index) => [`extra${number}_${index}`, info({ when: `data.f${number}_${index} == 'y'` })]),
  );

  it('covers 300 fields and 120 routing conditions in few states', async () => {
    const exploring = explore(Object.fromEntries(pages.flatMap((each, number) => [each, ...extras[number]])));
    await passes(exploring);
    assert.ok((await exploring).states < 1000);
  });

  it('says so when it cannot cover everything, and still finds a loop at the far end', async () => {
    const last = { never: info({ when: 'false' }), last: info({ next: 'last' }) };
    const instances = {
      ...Object.fromEntries([...pages.slice(0, 8), ...extras.slice(0, 8).flat()]),
      ...last,
    };
    const result = await explore(instances, {}, { maxStates: 1000 });
    assert.deepEqual([result.complete, named(result)], [false, ['loop last']]);
    assert.match(result.notes.join(), /1000 states.*did not reach "never"\./);
  });
});

describe('a route with a gap', () => {
  const gapped = (field: object, subject: string, bound: string | number, more?: object) =>
    explore(
      {
        a: form([{ name: 'x', required: true, ...field }], {
          next: [
            { when: `${subject} < ${bound}`, to: 'b' },
            { when: `${subject} > ${bound}`, to: 'b' },
          ],
        }),
        b: info(),
      },
      more,
    );

  it('is found at a starting value, a count of rows and a product', async () => {
    const rows = { type: 'list', fields: [{ name: 'name', required: true }] };
    assert.deepEqual(
      named(await gapped({ type: 'number' }, 'data.x', 'data.limit', { data: { limit: 500 } })),
      ['dead-end a'],
    );
    assert.deepEqual(named(await gapped(rows, 'size(data.x)', 3)), ['dead-end a']);
    assert.deepEqual(named(await gapped({ type: 'number' }, 'data.x * 12', 600)), ['dead-end a']);
  });
});

describe('what only a real run has', () => {
  it('includes a key that starts as null', () =>
    passes(explore({ a: info(), b: info({ when: 'data.vip' }), c: info() }, { data: { vip: null } })));

  it('includes the keys that the host lists, as for the lint', () =>
    passes(explore({ a: info(), b: info({ when: 'data.vip' }), c: info() }, {}, { data: ['vip'] })));

  it('includes the day, beside a fixed bound', async () => {
    const a = form([{ name: 'day', type: 'date', required: true, min: '2999-01-01' }]);
    assert.deepEqual(
      named(await explore({ a, b: info({ when: 'data.day < addDays(today(), 7)' }), c: info() })),
      [],
    );
  });
});

describe("a loop that a call's result keeps shut", () => {
  const next = [{ when: 'data.charge.paid', to: 'done' }, { to: 'declined' }];
  const pay = (call = {}) => info({ onSubmit: { action: 'charge', saveAs: 'charge', ...call }, next });
  const done = info({ final: true });

  it('is found where the call is sealed, as a real run shows', async () => {
    const usecase = usecaseOf({ pay: pay(), declined: info({ next: 'pay' }), done });
    const found = await exploreUsecase(usecase);
    assert.deepEqual(named(found), ['loop declined']);
    assert.match(found.findings[0].message, /some results in "charge"/);

    const run = await started(usecase, { tasks: builtInTasks, actions: { charge: () => ({ paid: false }) } });
    await accepted(run.next());
    await accepted(run.next());
    assert.equal((await run.next()).ok, false);
    await accepted(run.skip());
    assert.equal(run.state.alias, 'declined');
  });

  it('is found where the loop does not pass the call, whatever the number of branches', async () => {
    const next = [
      ...['paid', 'due'].map((status) => ({ when: `data.bill.status == '${status}'`, to: 'done' })),
      { to: 'wait' },
    ];
    const get = info({ onSubmit: { action: 'get', saveAs: 'bill', repeatable: true } });
    assert.deepEqual(named(await explore({ get, wait: info({ next }), done })), ['loop wait']);
  });

  it('is none if the call is made again, or the user has another way out', async () => {
    await passes(explore({ pay: pay({ repeatable: true }), declined: info({ next: 'pay' }), done }));
    const links = [{ label: 'Give up', to: 'CancelUsecase' }];
    await passes(explore({ pay: pay(), declined: info({ next: 'pay', slots: { links } }), done }));
    await passes(explore({ pay: pay(), declined: { type: 'Custom', next: 'pay' }, done }));
  });

  it('is none if the way out depends on something else too', async () => {
    for (const when of ['data.charge.paid || context.waived', 'data.charge.day <= today()']) {
      const declined = info({ next: [{ when, to: 'done' }, { to: 'declined' }] });
      await passes(explore({ pay: pay(), declined, done }));
    }
  });
});
