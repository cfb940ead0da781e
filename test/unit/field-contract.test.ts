// What every type of field promises with no page. test/journeys/field-contract.spec.ts has the rest.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { FIELD_TYPES } from '../../src/catalog/fields/built-in-fields.js';
import { fieldTypes } from '../../src/catalog/fields/field-types.js';
import { FIELD_SAMPLES } from '../support/field-samples.js';
import { diagnose, startForm, submit, verifyAnswer } from '../support/fields.js';

const host = { actions: { http() {} } };

it('has a sample, and the manual a picture, of each type that the user answers', () => {
  const sampled = new Set(Object.values(FIELD_SAMPLES).map(({ field }) => field.type));
  assert.deepEqual(
    FIELD_TYPES.filter((type) => !sampled.has(type)),
    ['note', 'hidden'],
  );
  const manual = readFileSync(new URL('../../docs/fields.md', import.meta.url), 'utf8');
  for (const picture of Object.keys(FIELD_SAMPLES).map((name) => `images/fields/${name}.png`))
    assert.ok(
      manual.includes(picture) && existsSync(new URL(`../../docs/${picture}`, import.meta.url)),
      picture,
    );
});

for (const [name, { field, value, bad, stored }] of Object.entries(FIELD_SAMPLES)) {
  const fields = [{ name: 'x', required: true, ...field }];
  const refuses = async (given: unknown, ...more: object[]) => {
    const { errors = {} } = await submit([{ ...fields[0], ...more[0] }], { x: given }, host);
    assert.match(Object.keys(errors)[0] ?? 'accepted', /^x/, JSON.stringify(given));
    // A key in place of its words, or a value that was not put in.
    assert.doesNotMatch(Object.values(errors).join(), /^\w+$|[{}]|undefined|null/);
  };

  describe(name, () => {
    it('takes its value, and refuses a wrong one or none', async () => {
      assert.deepEqual(diagnose(fields, host), []);
      const run = await startForm(fields, host);
      assert.deepEqual(await run.next({ x: value }), { ok: true });
      assert.deepEqual(stored === 'nothing' ? run.secrets : run.state.data, { x: value });
      for (const given of [bad, undefined, null, '']) await refuses(given);
      await refuses(bad, { required: false });
    });

    it('fails on no kind of value, whether it is sent or computed', async () => {
      for (const given of [0, true, 'x', [], [null], [[]], {}, { $typed: 1 }]) {
        for (const more of [{}, { compute: 'data.given' }]) {
          const run = await startForm([{ ...fields[0], ...more }], { ...host, data: { given } });
          const result = await run.next({ x: given });
          assert.ok(result.ok || result.fieldErrors, JSON.stringify([given, more, result]));
        }
      }
    });

    it('takes the sample of its definition', async () => {
      const listed = { ...fields[0], ...(field.searchable ? { options: ['a'] } : {}) };
      const sample = fieldTypes().of(listed).definition.sample?.(listed);
      assert.equal(
        (await submit([listed], { x: sample ?? (field.searchable ? 'a' : value) }, host)).errors,
        undefined,
      );
    });

    it('is checked again by verifyRun', async () => {
      assert.equal((await verifyAnswer(fields, { x: bad })).issues[0]?.code, 'invalid');
      if (stored === 'nothing' || stored === 'marker') return;
      const { ok, data, claimed } = await verifyAnswer(fields, { x: value });
      assert.deepEqual(
        { ok, data, claimed },
        { ok: true, data: {}, claimed: {}, [stored ? 'claimed' : 'data']: { x: value } },
      );
    });
  });
}
