import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import {
  askFor,
  block,
  createEvent,
  createScheduler,
  extend,
  getEventValue,
  request,
  validate,
  waitFor,
} from '../../src/scenarios.js';
import { sleep, until } from '../support/runs.js';
import { A, asks, B, once, schedule } from '../support/scenarios.js';

const boom = (): never => {
  throw new Error('boom');
};

function* nests() {
  this.flow('c', nests);
  yield [];
}

const BAD: Record<string, [scenario: unknown, message: RegExp]> = {
  throws: [
    function* () {
      yield request(B, 1);
      boom();
    },
    /boom/,
  ],
  'yields a number': [
    function* () {
      yield 42;
    },
    /type number, which is no bid/,
  ],
  'yields a list with nothing in a place': [
    function* () {
      yield [undefined];
    },
    /undefined, which is no bid/,
  ],
  'yields a list with a hole': [
    function* () {
      yield [block(A), null];
    },
    /null, which is no bid/,
  ],
  'forgets the star': [
    function* () {
      yield getEventValue(waitFor(B));
    },
    /needs yield\*/,
  ],
  'bids on a text': [
    function* () {
      yield waitFor('B' as never);
    },
    /waitFor needs an event/,
  ],
  'validates with nothing': [
    function* () {
      yield validate(B, undefined as never);
    },
    /needs a function/,
  ],
  'uses a name twice': [
    function* () {
      yield [block(A), waitFor(createEvent('A'))];
    },
    /Two events are named "A"/,
  ],
  'is async': [
    async function* () {
      yield waitFor(B);
    },
    /without async/,
  ],
  'is no function': [undefined, /no generator function/],
  'requests for ever': [
    function* () {
      for (;;) yield request(B, 1);
    },
    /10,000 actions in a row/,
  ],
  'requests promises for ever': [
    function* () {
      for (;;) yield request(B, async () => 1);
    },
    /livelock/,
  ],
  'sets for ever': [
    function* () {
      yield request(B, 0);
      for (;;) {
        B.set(1);
        yield askFor(B);
      }
    },
    /livelock/,
  ],
  'restarts for ever': [
    function* () {
      this.restart();
      yield [];
    },
    /restarts for ever/,
  ],
  'nests for ever': [nests, /nested 64 deep/],
  'starts children for ever': [
    function* () {
      for (;;) {
        this.endFlows();
        this.flow('c', once(request(B, 1)));
        yield waitFor(B);
      }
    },
    /livelock/,
  ],
  'calls its this from a callback': [
    function* () {
      yield request(B, () => this.restart());
    },
    /Only the body/,
  ],
};

describe('a bad scenario is stopped and named, and the others go on', () => {
  for (const [what, [bad, message]] of Object.entries(BAD)) {
    it(what, async () => {
      const { errors } = schedule({ good: asks(A), bad }, what.includes('children') ? { limit: 50 } : {});
      await until(() => errors.length);
      assert.equal(errors.length, 1);
      assert.match(errors[0].message, /^The scenario "bad[/c]*" is stopped/);
      assert.match(errors[0].message, message);
      assert.equal(A.set(1).ok, true);
    });
  }
});

describe('faults around scenarios', () => {
  it('does not take a poll, or a busy user, for a livelock', async () => {
    const { errors } = schedule(
      [
        function* () {
          for (let n = 1; n <= 12; n++) yield request(B, () => sleep(2).then(() => n));
        },
      ],
      { limit: 5, onError: assert.ifError },
    );
    await until(() => B.value === 12);
    const second = schedule(
      [
        function* () {
          for (;;) {
            yield askFor(A);
            yield request(B, 0);
          }
        },
      ],
      { limit: 5 },
    );
    for (let n = 0; n < 12; n++) A.set(n);
    assert.deepEqual([errors, second.errors], [[], []]);
  });

  it('refuses, and reports once, when a condition throws or is async', () => {
    for (const bid of [
      block(A, boom),
      validate(A, boom),
      extend(A, boom),
      validate(A, (async () => false) as never),
    ]) {
      const { errors } = schedule({ asks: asks(A), rule: once(bid) });
      A.set(1);
      assert.deepEqual(
        A.set(1).reasons.map(({ scenario, type }) => [scenario, type]),
        [['rule', 'failed']],
      );
      assert.deepEqual([A.value, errors.map(({ code }) => code)], [undefined, ['condition']]);
    }
  });

  it('survives a subscriber and a clean-up that throw', () => {
    const { errors } = schedule([
      asks(A),
      function* () {
        this.cleanup(boom);
        yield waitFor(A);
      },
    ]);
    const undo = A.subscribe(boom);
    assert.equal(A.set(1).ok, true);
    undo();
    assert.deepEqual(
      errors.map(({ code }) => code),
      ['listener', 'listener'],
    );
  });

  it('reports to the console by default, and names wrong arguments', (t) => {
    const logged = t.mock.method(console, 'error', () => {});
    createScheduler([
      function* broken() {
        yield boom();
      },
    ]);
    assert.match(logged.mock.calls[0].arguments[0].message, /"broken" is stopped: boom/);
    assert.throws(() => createScheduler(nests as never), /must be a list/);
    assert.throws(() => createEvent(''), /needs a name/);
  });
});
