import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import Ajv from 'ajv';
import { z } from 'zod';
import { catalogPrompt, catalogSchema, exploreUsecase } from '../../src/authoring.js';
import { BUILT_IN_FIELDS, FIELD_EXTENSIONS } from '../../src/catalog/fields/built-in-fields.js';
import { builtInTasks, type Fields } from '../../src/core.js';
import { diagnose, formUsecase, startForm, submit, verifyAnswer } from '../support/fields.js';
import { accepted, refused, usecaseOf } from '../support/runs.js';

const fields: Fields = {
  stars: {
    fieldDefinition: {
      description: 'A rating: a whole number from 1.',
      settings: { type: 'object', properties: { count: { type: 'integer' } }, required: ['count'] },
      read: (raw) => Number(raw),
      check: (value, { count }) => (Number(value) <= Number(count) ? null : `Give ${count} at most.`),
      sample: ({ count }) => count,
    },
  },
};
const stars = [{ name: 'rating', type: 'stars', count: 5, required: true }];

it('the tools have every lazy type and key at hand', () => {
  const parts = Object.entries({ ...BUILT_IN_FIELDS, ...FIELD_EXTENSIONS });
  assert.deepEqual(
    parts.filter(([, part]: any) => typeof part === 'function' && !part.loaded),
    [],
  );
});

describe("a host's type of field", () => {
  it('reads and checks in a run, with its settings filled', async () => {
    assert.deepEqual(await submit(stars, { rating: '4' }, { fields }), { rating: 4 });
    assert.deepEqual(await submit(stars, {}, { fields }), { errors: { rating: 'Enter an answer.' } });
    const fewer = [{ ...stars[0], count: '{{ context.most }}' }];
    assert.deepEqual(await submit(fewer, { rating: 4 }, { fields, context: { most: 3 } }), {
      errors: { rating: 'Give 3 at most.' },
    });
  });

  it('is validated by its settings, each fault at its place', () => {
    assert.deepEqual(diagnose(stars, { fields }), []);
    assert.match(diagnose(stars).join(), /^error \/fields\/0\/type There is no field type "stars"/);
    assert.match(
      diagnose([{ ...stars[0], count: 'five' }], { fields }).join(),
      /^error \/fields\/0\/count Expected a whole/,
    );
    assert.match(
      diagnose([{ ...stars[0], cuont: 1 }], { fields }).join(),
      /^warning \/fields\/0\/cuont .*Did you mean "count"/,
    );
    const zod = { stars: { fieldDefinition: { settings: z.object({ count: z.number().max(3) }) } } };
    assert.match(diagnose(stars, { fields: zod }).join(), /^error \/fields\/0\/count /);
  });

  it('is checked by verifyRun, which traces a claim through its settings', async () => {
    assert.equal((await verifyAnswer(stars, { rating: 5 }, { fields })).ok, true);
    assert.equal((await verifyAnswer(stars, { rating: 6 }, { fields })).issues[0].code, 'invalid');
    const open = [{ ...stars[0], count: '{{ data.most }}', label: '{{ data.who }}' }];
    const { issues } = await verifyAnswer(open, { rating: 9 }, { fields }, { data: { most: 9, who: 'Kim' } });
    assert.deepEqual(
      issues.map(({ code, message }) => [code, /"most"/.test(message)]),
      [['untrusted', true]],
    );
  });

  it('is in the schema and the prompt', () => {
    const fits = new Ajv({ strict: false }).compile(catalogSchema({}, fields));
    assert.deepEqual(
      [5, 'five'].map((count) => fits(formUsecase([{ ...stars[0], count }]))),
      [true, false],
    );
    assert.match(catalogPrompt({}, {}, {}, fields), /- stars: A rating.*\{count: integer\}/);
  });

  it('is answered by the explorer with its sample', async () => {
    const place = {
      fieldDefinition: {
        check: (value: any) => (value.lat ? null : 'Pick one.'),
        sample: () => ({ lat: 60 }),
      },
    };
    const usecase = usecaseOf({
      a: { type: 'Form', slots: { fields: [{ name: 'at', type: 'place', required: true }] } },
      north: { type: 'Information', when: 'data.at.lat > 50' },
    });
    const { ok, findings } = await exploreUsecase(usecase, { tasks: builtInTasks, fields: { place } });
    assert.deepEqual([ok, findings], [true, []]);
  });

  it('keeps a built-in definition under a tag alone, and a password a secret under any', async () => {
    const own = {
      number: { tag: 'my-number' },
      password: { fieldDefinition: {} },
      pin: { fieldDefinition: { secret: true } },
    };
    const run = await startForm(
      Object.keys(own).map((type) => ({ name: type, type })),
      { fields: own },
    );
    const answer = { number: '1,5', password: 'sesame', pin: 'sesame' };
    await run.saveDraft(answer);
    assert.deepEqual(run.state.draft, { number: '1,5' });
    await accepted(run.next(answer));
    assert.deepEqual([run.state.data, run.secrets], [{ number: 1.5 }, { password: 'sesame', pin: 'sesame' }]);
  });

  const broken = () => {
    throw new Error('Out of stars');
  };
  for (const [fieldDefinition, reason] of [
    [{ read: broken }, /Out of stars/],
    [{ check: broken }, /Out of stars/],
    [{ check: () => false }, /gave false/],
    [{ check: async () => null }, /async/],
  ] as const) {
    it(`is named when its ${Object.keys(fieldDefinition)} fails with ${reason}`, async () => {
      const run = await startForm([{ name: 'rating', type: 'stars' }], {
        fields: { stars: { fieldDefinition } },
      });
      await refused(run.next({ rating: 1 }), 'invalid', /The field "rating" \(stars\) failed/);
      assert.match(run.state.error!.message, reason);
    });
  }
});
