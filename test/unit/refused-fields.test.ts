import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { failureOf } from '../../src/browser/http-failure.js';
import { builtInTasks, createRun, ValidationError, verifyRun } from '../../src/core.js';
import { inOrder } from '../support/cli.js';

const form = (fields: unknown, more = {}) => ({ type: 'Form', slots: { fields }, ...more });
const reply = (body: unknown, status = 400) => failureOf(new Response(null, { status }), body, 'POST /api');

const EARLIER = [
  { name: 'firstName' },
  { name: 'first_name' },
  { name: 'nickName' },
  { name: 'pin', type: 'password' },
];
const LATER = [
  { name: 'email' },
  { type: 'group', fields: [{ name: 'postCode' }] },
  { name: 'home', type: 'group', fields: [{ name: 'city' }] },
  { name: 'items', type: 'list', fields: [{ name: 'sku' }, { name: 'unitPrice' }] },
  { name: 'colours', type: 'checkboxes', options: ['red'] },
];

/** A run whose second form has just been refused. Most of its fields were left empty. */
async function refusedWith(thrown: unknown, call: object = {}, earlier: object = {}) {
  const onSubmit = { action: 'send', args: { body: '{{ data }}' }, ...call };
  const usecase: any = inOrder({
    a: form('{{ context.fields }}', earlier),
    b: form(LATER, { onSubmit }),
    c: form([{ name: 'c' }]),
  });
  const run = createRun(usecase, {
    tasks: builtInTasks,
    context: { fields: EARLIER },
    actions: { send: () => Promise.reject(thrown), look: () => [] },
  });
  await run.ready;
  await run.next({ firstName: 'Ada', pin: 'hunter2' });
  const result: any = await run.next({ items: [{ sku: 'tea' }], colours: ['red'] });
  return { run, result };
}

describe("a backend's name for a field", () => {
  it('is matched whatever its case and notation', async () => {
    for (const [name, key] of Object.entries({
      Email: 'email',
      '$.email': 'email',
      'add.user.email': 'email',
      'user[email]': 'email',
      POST_CODE: 'postCode',
      'Home.City': 'home.city',
      'home.email': 'home',
      'Items[0].UnitPrice': 'items.0.unitPrice',
      'body.items[0][unit-price]': 'items.0.unitPrice',
      '/items/0/sku': 'items.0.sku',
      'items[0].other': 'items.0',
      'colours.0': 'colours',
      FirstName: 'firstName',
      first_name: 'first_name',
      'other[0].thing': 'other.0.thing',
    })) {
      const { result } = await refusedWith(reply({ errors: { [name]: ['No'] } }));
      assert.deepEqual(result.fieldErrors, { [key]: 'No' }, name);
    }
  });

  it('is followed through the body to the answer that fills its place', async () => {
    const body = {
      email: '{{ data.nickName }}',
      billing: { town: '{{data.home.city}}' },
      lines: '{{ data.items }}',
      code: '{{ secrets.pin }}',
    };
    const errors = { email: 'A', 'Billing.Town': 'B', 'lines[0].sku': 'C', code: 'D' };
    const { result } = await refusedWith(reply({ errors }), { args: { body } });
    assert.deepEqual(result.fieldErrors, { nickName: 'A', 'home.city': 'B', 'items.0.sku': 'C', pin: 'D' });
  });

  it("goes along to an earlier task's field that was left empty", async () => {
    const { run } = await refusedWith(reply({ nick_name: ['Needed'], email: ['No'] }));
    await run.revise('a');
    assert.deepEqual(run.state.fieldErrors, { nickName: 'Needed' });
  });

  it('still shows there once that task has made its onEnter', async () => {
    const { run } = await refusedWith(reply({ nick_name: ['Needed'] }), {}, { onEnter: { action: 'look' } });
    await run.revise('a');
    assert.deepEqual(
      [run.state.error, run.state.fieldErrors],
      [{ code: 'invalid', message: 'Needed' }, { nickName: 'Needed' }],
    );
  });

  it("stays as an action of the host's wrote it, unless it is a field's", async () => {
    const { result } = await refusedWith(new ValidationError({ Email: 'A', 'card[0].email': 'B' }));
    assert.deepEqual(result.fieldErrors, { email: 'A', 'card[0].email': 'B' });
  });
});

describe('the reasons for a no', () => {
  it('are all kept where they name no field, with no secret in them', async () => {
    const { result } = await refusedWith(
      reply({ email: ['A', 'B'], non_field_errors: ['C', 'Not "hunter2"'], other: ['D', 'E'] }),
    );
    assert.deepEqual([result.message, result.fieldErrors], ['C\nNot "•••"\nE', { email: 'A', other: 'D' }]);
    const { run } = await refusedWith(reply({ detail: 'Not "hunter2"' }, 402));
    assert.deepEqual((run.state.error!.cause as any).reasons, [{ message: 'Not "•••"' }]);
  });

  it('give way to an onError that matches, unless they are under `errors`', async () => {
    const after = async (body: object, status: number) =>
      (await refusedWith(reply(body), { onError: [{ when: `error.status == ${status}`, to: 'c' }] })).run
        .state;
    assert.equal((await after({ email: ['No'] }, 400)).alias, 'c');
    assert.deepEqual((await after({ email: ['No'] }, 409)).fieldErrors, { email: 'No' });
    assert.deepEqual((await after({ errors: { email: ['No'] } }, 400)).fieldErrors, { email: 'No' });
  });
});

describe("verifyRun and the user's calendar", () => {
  async function verdict(bound: string, day: string, moment: string, timeZone?: string) {
    const usecase: any = inOrder({ a: form([{ name: 'day', type: 'date', [bound]: '{{ today() }}' }]) });
    const run = createRun(usecase, { tasks: builtInTasks, now: () => new Date(`${day}T12:00`) });
    await run.ready;
    assert.deepEqual(await run.next({ day }), { ok: true });
    const options = { tasks: builtInTasks, now: () => new Date(moment), timeZone };
    return (await verifyRun(usecase, run.snapshot(), options)).issues[0]?.code ?? 'ok';
  }

  it('accepts a day that it is anywhere on Earth, and no other', async () => {
    for (const [bound, day, moment, expected] of [
      ['max', '2026-03-02', '2026-03-01T16:00Z', 'ok'],
      ['max', '2026-03-02', '2026-03-01T10:00Z', 'ok'],
      ['max', '2026-03-02', '2026-03-01T09:59Z', 'invalid'],
      ['min', '2026-02-28', '2026-03-01T11:59Z', 'ok'],
      ['min', '2026-02-28', '2026-03-01T12:00Z', 'invalid'],
    ])
      assert.equal(await verdict(bound, day, moment), expected, `${bound} ${moment}`);
  });

  it('holds the run to a zone that is given', async () => {
    const inZone = (zone: string) => verdict('max', '2026-03-02', '2026-03-01T16:00Z', zone);
    assert.deepEqual(await Promise.all(['Asia/Tokyo', 'Europe/Paris', 'Asia/Tokio'].map(inZone)), [
      'ok',
      'invalid',
      'bad-time-zone',
    ]);
  });
});
