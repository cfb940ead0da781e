import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import * as scenarios from '../../src/scenarios.js';
import { askFor, block, createEvent, extend, getEventValue, request, waitFor } from '../../src/scenarios.js';
import { never, SEED, sleep } from '../support/runs.js';
import { A, asks, B, C, once, schedule, viaJson } from '../support/scenarios.js';

describe('a replay', () => {
  it('reuses results and errors, and calls no function again', async () => {
    let calls = 0;
    function* loads() {
      yield request(A, async () => ++calls);
      yield request(B, () => ++calls);
      try {
        yield request(C, () => Promise.reject(Object.assign(new Error('gone'), { status: 400 + ++calls })));
      } catch ({ status }) {
        yield request(C, status);
      }
    }
    const { log } = schedule([loads]);
    await sleep();
    const again = schedule([loads], { replay: viaJson(log) });
    assert.deepEqual([A.value, B.value, C.value, calls, again.errors], [1, 2, 403, 3, []]);
  });

  it('makes a request that was never answered again, and tells it so', async () => {
    const loads = once(request(A, (_, { interrupted }) => (interrupted ? 2 : never())));
    schedule([loads], { replay: schedule([loads]).log });
    assert.equal(A.pending, true);
    await sleep();
    assert.equal(A.value, 2);
  });

  it('stops at a mismatch, and says where', () => {
    const base = { a: asks(A), b: asks(B) };
    const { log } = schedule(base);
    A.set(1);
    B.set(2);
    A.set(3);
    for (const [changed, why] of [
      [{ a: base.a }, /no scenario has bid/],
      [{ ...base, b: once(block(B)) }, /"b" has no bid/],
      [{ ...base, b: once(askFor(B, (n) => n > 5)) }, /"b" refuses it/],
      [{ ...base, rule: once(block(B)) }, /"rule" refuses it/],
      [{ ...base, rule: once(extend(B)) }, /"rule" would hold it/],
    ] as const) {
      const { errors } = schedule(changed, { replay: log });
      assert.match(errors[0].message, /stops at entry 1 \("B" happened\)/);
      assert.match(errors[0].message, why);
      assert.deepEqual([A.value, A.available], [1, true]);
    }
    assert.deepEqual(schedule({ ...base, added: once(waitFor(B)) }, { replay: log }).errors, []);
  });

  it('reports what is no log', () => {
    for (const replay of [
      'log',
      [null],
      [{ type: 'new', event: 'A' }],
      [{ type: 'happened', event: 'A', advanced: 1 }],
    ]) {
      assert.equal(schedule([asks(A)], { replay: replay as never }).errors[0].code, 'replay');
    }
  });

  it('has no secret payload to replay, and still comes to the same place', () => {
    const pin = createEvent<string>('pin', { secret: true });
    function* unlocks() {
      yield* getEventValue(askFor(pin, (text) => text.length === 4 || `${text} is too short`));
      yield askFor(A);
    }
    const { log } = schedule([unlocks]);
    pin.set('987');
    pin.set('9876');
    assert.doesNotMatch(JSON.stringify(log), /987/);
    assert.deepEqual(
      [schedule([unlocks], { replay: log }).errors, A.available, pin.value],
      [[], true, undefined],
    );
  });
});

describe('over random scenarios and users', () => {
  const EVENTS = [A, B, C];
  const small = fc.nat(2);
  const kinds = [
    'waitFor',
    'askFor',
    'askFor',
    'request',
    'slow',
    'checked',
    'slow',
    'pass',
    'trigger',
    'validate',
    'block',
    'extend',
    'extend',
  ];
  const anyStep = fc.record({
    bids: fc.array(fc.tuple(fc.constantFrom(...kinds), small, small), { minLength: 1, maxLength: 3 }),
    then: fc.constantFrom('', '', '', '', 'keep', 'abort', 'child', 'end', 'restart', 'throw'),
  });
  const anyScripts = fc.array(fc.array(anyStep, { minLength: 1, maxLength: 4 }), {
    minLength: 2,
    maxLength: 5,
    size: 'max',
  });
  const anyActs = fc.array(fc.tuple(fc.constantFrom('set', 'set', 'resolve', 'reject'), small, small), {
    maxLength: 25,
    size: 'max',
  });

  function play(scripts, replay?) {
    const trace: unknown[] = [];
    const calls: { resolve; reject; interrupted: boolean }[] = [];
    const bidOf = ([kind, index, n]) => {
      const event = EVENTS[index];
      if (kind === 'slow' || kind === 'checked')
        return request(
          event,
          (_, { interrupted }) =>
            new Promise((resolve, reject) => calls.push({ resolve, reject, interrupted })),
          (value) => kind === 'slow' || value === n,
        );
      if (kind === 'pass') return request(event);
      if (kind === 'request' || kind === 'trigger') return scenarios[kind](event, n);
      return kind === 'block'
        ? block(event, () => EVENTS[n].value === 1)
        : scenarios[kind](event, (value) => value !== n);
    };
    const scenarioOf = (script, depth = 0) =>
      function* () {
        let kept = [];
        for (let at = 0; at < script.length * 3; at++) {
          const { bids, then } = script[at % script.length];
          try {
            const [event, rest] = yield [...bids.map(bidOf), ...kept];
            trace.push([this.name, at, event.name, event.value, event.held]);
            kept = then === 'keep' ? rest : [];
          } catch (error) {
            trace.push([this.name, at, error.message]);
            if (error.code === 'invalid-result' && at % 2) throw error;
          }
          if (then === 'abort') EVENTS.forEach((event) => this.abortExtend(event));
          if (then === 'child' && !depth) this.flow('child', scenarioOf(scripts[0], 1), [A.value]);
          if (then === 'end') this.endFlows();
          if (then === 'restart') this.restart();
          if (then === 'throw' && B.value === 2) throw new Error('thrown');
        }
      };
    const scheduler = schedule(
      scripts.map((script) => scenarioOf(script)),
      { replay, limit: 20 },
    );
    const state = () => ({
      trace,
      log: scheduler.log,
      errors: scheduler.errors.map(({ message }) => message),
      events: EVENTS.map((event) => [event.value, event.pending, event.held, [0, 1, 2].map(event.explain)]),
    });
    return { scheduler, calls, state };
  }

  it('replaying any log gives the same state, and repeats no answered request', async () => {
    const types = new Set();
    await fc.assert(
      fc.asyncProperty(anyScripts, anyActs, async (scripts, acts) => {
        const first = play(scripts);
        for (const [act, index, value] of acts) {
          if (act === 'set') EVENTS[index].set(value);
          else first.calls.splice(-1 - index, 1)[0]?.[act](act === 'reject' ? new Error('no') : value);
          await Promise.resolve();
        }
        const expected = viaJson(first.state());
        first.scheduler.dispose();
        for (const { type } of expected.log) types.add(type);

        const second = play(scripts, expected.log);
        assert.deepEqual(viaJson(second.state()), expected);
        assert.ok(second.calls.every(({ interrupted }) => interrupted));
        second.scheduler.dispose();
      }),
      { seed: SEED, numRuns: 400 },
    );
    assert.equal(
      [...types].sort().join(' '),
      'cancelled failed happened held refused rejected released resolved started stopped',
    );
  });
});
