import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Contents } from '../../src/format/contents.js';
import { lazyPart, loadParts, provide, type NeededAt } from '../../src/format/lazy-parts.js';
import { Unavailable } from '../../src/format/unavailable.js';

const calling = (id: string, usecase: unknown) => ({
  id,
  taskInstances: { sub: { type: 'Usecase', slots: { usecase } } },
});

/** A part that a key calls for, and whose requests the test answers. */
function partFor(key: string, at: NeededAt) {
  const requests: { resolve(module: object): void; reject(error: Error): void }[] = [];
  const part = lazyPart({
    at,
    when: (contents) => contents.has(key),
    load: () => new Promise<object>((resolve, reject) => requests.push({ resolve, reject })),
  });
  return { part, requests };
}

test('contents are found at any depth, and null is no value', () => {
  const field = { type: 'money', when: 'abs (data.a) > max(1, 2)', mask: null };
  const contents = new Contents({ a: { type: 'form', slots: { fields: [{ fields: [field] }] } } });
  assert.deepEqual(
    [contents.hasType('Form'), contents.hasType('money'), contents.calls('abs'), contents.calls('max')],
    [true, true, true, true],
  );
  assert.deepEqual(
    [contents.hasType('time'), contents.calls('a', 'min'), contents.has('mask'), contents.fills('fields')],
    [false, false, false, false],
  );
});

test('only the siblings that can be reached count, even in a circle', () => {
  const siblings = [calling('b', 7), { ...calling('7', 'b'), reached: 1 }, { id: 'c', unreached: 1 }];
  const contents = new Contents(calling('a', calling('inline', 'b')), siblings);
  assert.deepEqual([contents.has('reached'), contents.has('unreached')], [true, false]);
});

test('what is no usecase does no harm', () => {
  const cyclic: any = { found: 1 };
  cyclic.self = cyclic;
  let deep: object = cyclic;
  for (let level = 0; level < 100_000; level++) deep = [deep];
  assert.equal(new Contents(deep, [null, 3]).has('found'), true);
  for (const value of [null, undefined, 3, 'text']) assert.equal(new Contents(value).has('found'), false);
});

test('all parts are asked for at once, and a run waits only for those that it starts with', async () => {
  const [checks, view, unused] = [partFor('k1', 'start'), partFor('k2', 'view'), partFor('k3', 'start')];
  const loading = loadParts(new Contents({ k1: 1, k2: 1 }));
  assert.deepEqual([checks.requests.length, view.requests.length, unused.requests.length], [1, 1, 0]);
  view.requests[0].reject(new Error('offline'));
  checks.requests[0].resolve({ ready: true });
  await loading;
  assert.deepEqual(checks.part.get(), { ready: true });

  provide(unused.part, { provided: true });
  assert.deepEqual(await unused.part(), { provided: true });
  assert.equal(unused.requests.length, 0);
  provide(view.part, {});
});

test('a part that failed is asked for again', async () => {
  const { part, requests } = partFor('k4', 'start');
  const loading = loadParts(new Contents({ k4: 1 }));
  requests[0].reject(new Error('offline'));
  await assert.rejects(loading, Unavailable);
  assert.throws(part.get, Unavailable);
  requests[1].resolve({});
  await loadParts(new Contents({ k4: 1 }));
  assert.deepEqual(part.get(), {});
});

test('a sub-usecase that a template gives may need any part', async () => {
  const { requests } = partFor('k5', 'use');
  await loadParts(new Contents(calling('a', '{{ data.fetched }}')));
  assert.equal(requests.length, 1);
  requests[0].resolve({});
});
