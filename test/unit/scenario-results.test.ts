import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { askFor, block, getFirstValue, request, trigger } from '../../src/scenarios.js';
import { sleep } from '../support/runs.js';
import { A, asks, B, C, happened, once, schedule, viaJson } from '../support/scenarios.js';

const big = (n: number) => n > 9 || 'Too small.';

describe("an async result that fails its request's own check", () => {
  for (const bidOn of [request, trigger]) {
    it(`is thrown into the scenario of a ${bidOn.name}, which can ask again`, async () => {
      const caught: unknown[] = [];
      const results = [1, 2, 10];
      const bid = bidOn(A, async () => results.shift()!, big);
      const scenarios = {
        asks: asks(A),
        *retries() {
          for (;;) {
            try {
              return yield [bid, block(B)];
            } catch ({ code, message }: any) {
              caught.push([code, message]);
            }
          }
        },
      };
      const scheduler = schedule(scenarios);
      await sleep();
      const twice = Array(2).fill(['invalid-result', 'Too small.']);
      assert.deepEqual([caught.splice(0), happened(scheduler), scheduler.errors], [twice, ['A=10'], []]);

      const replayed = schedule(scenarios, { replay: viaJson(scheduler.log) });
      assert.deepEqual([caught, replayed.log, replayed.errors], [twice, scheduler.log, []]);
    });
  }

  it('is not thrown while another bid of the yield can go on, but once all have failed', async () => {
    const seen: unknown[] = [];
    const tries = (...bids) =>
      function* () {
        try {
          seen.push((yield bids)[0].name);
        } catch {
          seen.push('thrown');
        }
      };
    const small = (event) => request(event, async () => 1, big);
    schedule([tries(small(A), askFor(B))]);
    await sleep();
    B.set(0);
    schedule([tries(small(A), small(C))]);
    await sleep();
    assert.deepEqual(seen, ['B', 'thrown']);
  });

  it('uncaught, leaves the scenario waiting with its blocks and children, until the check passes', async () => {
    let [least, calls] = [9, 0];
    const got: unknown[] = [];
    const scenarios = {
      pays: asks(B),
      *checksFirst() {
        this.flow('child', asks(C));
        const score = request(
          A,
          async () => (calls++, 5),
          (n) => n > least,
        );
        got.push(yield* getFirstValue(score, block(B)));
      },
    };
    const first = schedule(scenarios);
    await sleep();
    assert.deepEqual([B.set(0).ok, C.set(0).ok, first.errors], [false, true, []]);
    const log = viaJson(first.log);
    assert.equal(log.filter(({ type }) => type === 'rejected').length, 1);

    const second = schedule(scenarios, { replay: log });
    assert.deepEqual([viaJson(second.log), B.available], [log, false]);
    least = 1;
    for (const scheduler of [first, second]) {
      scheduler.refresh();
      assert.deepEqual([scheduler.event(B).available, scheduler.errors], [true, []]);
    }
    assert.deepEqual([got, calls], [Array(2).fill([5, undefined]), 1]);
  });

  it('uncaught, happens once when the check passes, if it is the only bid', async () => {
    let passes = false;
    const scheduler = schedule([
      function* () {
        yield request(
          A,
          async () => 5,
          () => passes,
        );
        yield request(B, 1);
      },
    ]);
    await sleep();
    passes = true;
    scheduler.refresh();
    assert.deepEqual([happened(scheduler), scheduler.errors], [['A=5', 'B=1'], []]);
  });

  it('is thrown when the event is no longer blocked, if it was as the result came', async () => {
    let caught = 0;
    schedule([
      function* () {
        try {
          yield request(A, async () => 1, big);
        } catch {
          caught++;
        }
      },
      function* () {
        yield askFor(B);
        yield [block(A), askFor(B)];
      },
    ]);
    B.set(0);
    await sleep();
    assert.equal(caught, 0);
    B.set(0);
    assert.equal(caught, 1);
  });
});

it('a yield of nothing waits for ever, so the children go on', () => {
  let cleaned = false;
  const { errors } = schedule([
    function* () {
      this.cleanup(() => (cleaned = true));
      this.flow('child', once(askFor(A)));
      yield undefined;
    },
  ]);
  assert.deepEqual([A.set(1).ok, cleaned, errors], [true, false, []]);
});
