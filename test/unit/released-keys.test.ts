import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { builtInTasks, type Snapshot } from '../../src/core.js';
import { accepted, spy, started, usecaseOf } from '../support/runs.js';

// The keys that version 0.1.0 sent. A run that it stored after a lost reply must send under the same key, or the
// user pays twice. Never change the file.
const RELEASED = JSON.parse(readFileSync(new URL('../fixtures/released-keys.json', import.meta.url), 'utf8'));

const tasks = { ...builtInTasks, T: {} };
const snapshot: Snapshot = {
  format: 1,
  usecaseId: 'u',
  runId: '0123456789abcdef0123456789abcdef',
  trail: [],
};

const sending = (args: unknown = '{{ data }}', more = {}) => ({ action: 'send', args, ...more });
const pays = { onSubmit: sending() };
const calling = (instances: Record<string, object>, more = {}) => ({
  type: 'Usecase',
  slots: { usecase: usecaseOf(instances, { id: 'inner' }), saveAs: 'inner' },
  ...more,
});
const file = (...parts: string[]) => new File(parts, 'slip.txt', { type: 'text/plain' });
const nodes = {
  hold: { action: 'send' },
  pay: { ...sending({ sum: '{{ data.sum }}', held: '{{ deps.hold }}' }), deps: ['hold'] },
  tell: { action: 'send', deps: ['hold', 'pay'] },
};

/** The tasks, and the answers that are given in turn. */
const CASES: Record<string, [Record<string, object>, ...object[]]> = {
  'plain args': [{ a: pays }, { sum: 25.5, to: 'Zoë 山', tags: ['b', 'a'], more: { z: null, a: true } }],
  'no args': [{ a: { onSubmit: { action: 'send' } } }, { sum: 25 }],
  'an onEnter': [{ a: {}, b: { onEnter: sending() } }, { sum: 25 }],
  'a file': [{ a: pays }, { slip: file('Paid') }],
  'files that are empty or read in parts': [{ a: pays }, { slips: [file(), file('x'.repeat(2 ** 20), 'y')] }],
  'a sealed file': [{ a: pays, b: pays }, { slip: file('Paid') }, { sum: 25 }],
  'the snapshot': [{ a: {}, b: { onSubmit: sending({ run: '{{ snapshot }}' }) } }, { sum: 25 }, { ok: true }],
  'the nodes of a workflow': [{ a: { onSubmit: { workflow: 'book' } } }, { sum: 25 }],
  'a function': [{ a: {}, b: { onSubmit: (_, call) => call.context.send({}, call) } }, { sum: 25 }, {}],
  'a sub-usecase, called twice': [
    { one: calling({ a: pays }), two: calling({ a: pays }) },
    { sum: 25 },
    { sum: 25 },
  ],
  'a sub-usecase in another': [{ outer: calling({ middle: calling({ a: pays }) }) }, { sum: 25 }],
  'a renamed task': [{ c: { ...pays, formerly: ['a', 'b'] } }, { sum: 25 }],
  'a renamed caller': [{ uno: calling({ a: pays }, { formerly: ['one'] }) }, { sum: 25 }],
  'a second success': [{ a: { onEnter: sending({ seat: 9 }) }, b: { next: 'a' } }, {}, {}],
  'a repeatable call, made again': [
    { a: { onSubmit: sending('{{ data }}', { repeatable: true }), next: 'b' }, b: { next: 'a' } },
    { sum: 25 },
    {},
    { sum: 25 },
  ],
};

describe('the idempotency key is the released one', () => {
  for (const [name, [instances, ...answers]] of Object.entries(CASES))
    it(`for ${name}`, async () => {
      const send = spy('sent');
      const usecase = usecaseOf(instances, { workflows: { book: { nodes } } });
      const run = await started(usecase, { tasks, actions: { send }, context: { send }, snapshot });
      for (const answer of answers) await accepted(run.next(answer));
      assert.deepEqual(send.keys, RELEASED[name]);
    });
});
