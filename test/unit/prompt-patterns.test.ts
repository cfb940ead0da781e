import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { catalogPrompt, exploreUsecase, lintUsecase } from '../../src/authoring.js';
import { builtInTasks as tasks } from '../../src/core.js';
import { accepted, refused, started, until, usecaseOf } from '../support/runs.js';

/** As a model reads them. */
const patterns = Object.fromEntries(
  [...catalogPrompt().matchAll(/^(?:([\w ]+): )?(\{".*\})$/gm)].map(([, purpose = 'Example', json]) => [
    purpose,
    { id: 'u', name: 'U', ...JSON.parse(json) },
  ]),
);

/** Starts a pattern. Each URL gives its replies in turn, and a number is a failure with that status. */
async function start(purpose: string, replies: Record<string, unknown[]> = {}) {
  const sent: string[] = [];
  const http = async ({ url, body }) => {
    sent.push(`${url} ${JSON.stringify(body) ?? ''}`.trim());
    const reply = replies[url].shift();
    if (typeof reply === 'number') throw Object.assign(new Error('No'), { status: reply });
    return reply;
  };
  const run = await started(patterns[purpose], { tasks, actions: { http } });
  const at = (alias: string) => until(() => run.state.alias === alias && !run.state.busy);
  return { run, sent, at };
}

describe("the prompt's patterns", () => {
  it('pass the lint and the explorer', async () => {
    assert.equal(Object.keys(patterns).length, 4);
    for (const usecase of Object.values(patterns))
      assert.deepEqual([...lintUsecase(usecase, { tasks }), ...(await exploreUsecase(usecase)).findings], []);
  });

  it('look up and choose, and look again when the choice has gone', async () => {
    const rooms = [
      { id: 1, name: 'Attic' },
      { id: 2, name: 'Loft' },
    ];
    const { run, sent } = await start('Example', {
      '/api/rooms': [rooms, [rooms[1]]],
      '/api/bookings': [409, { ref: 'B7' }],
    });
    await accepted(run.next({ id: 1 }));
    assert.equal((run.state.gateways as any).title, 'Book Attic?');
    await run.next();
    await accepted(run.next());
    await refused(run.next({ id: 1 }), 'invalid');
    await accepted(run.next({ id: 2 }));
    await accepted(run.next());
    assert.deepEqual(
      [(run.state.gateways as any).title, sent.at(-1)],
      ['Booked: B7', '/api/bookings {"room":2}'],
    );
  });

  it('send a code, send it again, and refuse a wrong one at its field', async () => {
    const { run, sent, at } = await start('Send and check a code', {
      '/api/codes': [],
      '/api/check': [400, {}],
    });
    await accepted(run.next({ email: 'kim@example.com' }));
    const wrong: any = await run.next({ code: '111111' });
    assert.deepEqual(wrong.fieldErrors, { code: 'Wrong code' });
    for (let times = 0; times < 2; times++) {
      assert.equal(run.task!.scope.evaluate("completed('resend')"), times > 0);
      await run.goTo('resend');
      await at('code');
    }
    await accepted(run.previous());
    assert.equal(sent.filter((request) => request === '/api/codes {"to":"kim@example.com"}').length, 3);
    assert.equal(run.state.alias, 'email');
    await accepted(run.next({ email: 'kim@example.com' }));
    await accepted(run.next({ code: '123456' }));
    assert.deepEqual([run.state.result?.outcome, sent.at(-1)], ['completed', '/api/check {"code":"123456"}']);
  });

  it('pay for one order, and pay again only when the backend says that it is unpaid', async () => {
    const { run, sent } = await start('Pay by Redirect', {
      '/api/orders': [{ id: 7 }],
      '/api/orders/7': [503, { paid: false }, { paid: true }],
    });
    await accepted(run.next());
    await refused(run.next(), 'call-failed');
    const aliases = [];
    while (!run.state.result) {
      await accepted(run.next());
      aliases.push(run.state.alias);
    }
    assert.deepEqual([aliases, sent.length], [['unpaid', 'pay', 'paid'], 4]);
  });

  it('refuse an answer on what a look-up says, as the rules describe', async () => {
    const fields = [
      { type: 'note', tone: 'error', text: 'Taken', when: 'data.day.free == false' },
      { name: 'date' },
    ];
    const onSubmit = { action: 'http', args: { url: '/api/{{ data.date }}' }, saveAs: 'day' };
    const next = [{ when: 'data.day.free', to: 'EndUsecase' }, { to: 'ask' }];
    const usecase = usecaseOf({ ask: { type: 'Form', slots: { fields }, onSubmit, next } });
    assert.deepEqual(lintUsecase(usecase, { tasks }), []);
    const run = await started(usecase, {
      tasks,
      actions: { http: ({ url }) => ({ free: url === '/api/b' }) },
    });
    await accepted(run.next({ date: 'a' }));
    assert.deepEqual([run.state.alias, run.state.data.day], ['ask', { free: false }]);
    await accepted(run.next({ date: 'b' }));
    assert.deepEqual(run.state.result?.data, { date: 'b', day: { free: true } });
  });

  it('come back to a hub, which opens its links in turn', async () => {
    const { run } = await start('A hub');
    const statuses = () => (run.state.gateways as any).links.map(({ status }) => status);
    assert.deepEqual(statuses(), ['not-started', 'locked']);
    await refused(run.next(), 'invalid');
    await accepted(run.goTo('you'));
    await accepted(run.next({ name: 'Kim' }));
    assert.deepEqual(statuses(), ['done', 'not-started']);
    await accepted(run.next());
    assert.deepEqual(run.state.result?.data, { name: 'Kim' });
  });
});
