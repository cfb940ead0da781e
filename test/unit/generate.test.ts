import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { z } from 'zod';
import {
  catalogPrompt,
  generateUsecase,
  type GenerateOptions,
  type ModelRequest,
} from '../../src/authoring.js';
import { FIELD_TYPES } from '../../src/catalog/fields/built-in-fields.js';
import { fieldsSchema } from '../../src/catalog/fields/field-schema.js';
import { builtInTasks, SystemAlias } from '../../src/core.js';
import { BUILT_IN_FUNCTIONS } from '../../src/expression/functions.js';
import { callSchema, instanceSchema, usecaseSchema } from '../../src/format/schema.js';
import { inOrder } from '../support/cli.js';

const ask = { type: 'Choice', slots: { name: 'plan', options: ['free', 'team'] } };
const good = inOrder({ ask, end: { type: 'Information' } });

async function scripted(replies: unknown[], options: Partial<GenerateOptions> = {}) {
  const requests: ModelRequest[] = [];
  const complete = async (request: ModelRequest) => replies[requests.push(request) - 1] as string;
  const result = await generateUsecase({ goal: 'Choose a plan', complete, ...options });
  return { ...result, requests, asked: requests.map(({ messages }) => messages.at(-1)!.content) };
}

describe('catalogPrompt', () => {
  it('names every key, type, alias and function, in under 16,000 characters', () => {
    const prompt = catalogPrompt();
    const slots = Object.values(builtInTasks).map((logic) => logic.taskDefinition!.slots);
    const schemas: any[] = [usecaseSchema, instanceSchema, callSchema, fieldsSchema.items, ...slots];
    const words = new Set(prompt.match(/[\w$]+/g));
    const names = [builtInTasks, SystemAlias, BUILT_IN_FUNCTIONS, ...schemas.map((each) => each.properties)];
    assert.deepEqual(
      [...FIELD_TYPES, ...names.flatMap(Object.keys)].filter((name) => !words.has(name)),
      [],
    );
    assert.ok(prompt.length < 16_000, `${prompt.length}`);
  });

  it("describes the host's tasks and actions", () => {
    const slots = z.object({
      size: z.enum(['s', 'l']).describe('Of the map'),
      pins: z.array(z.number()).optional(),
    });
    const prompt = catalogPrompt(
      {
        Map: {
          taskDefinition: { description: 'Picks a place.', slots, input: { near: { required: true } } },
        },
      },
      { pay: 'Takes { sum }.', undo: Object.assign(() => {}, { description: 'Refunds.' }) },
    );
    assert.ok(
      prompt.includes(
        '- Map: Picks a place. Slots: {size: "s"|"l" /* Of the map */, pins?: [number]} Inputs: near.',
      ),
    );
    assert.ok(prompt.includes('- pay: Takes { sum }.\n- undo: Refunds.'));
  });

  it('gives an example that passes with no warning', async () => {
    const { ok } = await scripted([catalogPrompt().split('\n').at(-1)], { strict: true, tries: 1 });
    assert.equal(ok, true);
  });
});

describe('generateUsecase', () => {
  it('sends the goal and the context, and reads a reply in prose', async () => {
    const reply = `Sure!\n\`\`\`json\n${JSON.stringify(good).replace(/}$/, ',} // done')}\n\`\`\`\nAnything else?`;
    const { ok, usecase, tries, asked } = await scripted([reply], { context: { seats: 4 } });
    assert.deepEqual([ok, usecase, tries], [true, good, 1]);
    assert.match(asked[0], /Choose a plan[^]*{"seats":4}/);
  });

  it('sends back what reading, validating and exploring find, until a reply passes', async () => {
    const trap = {
      type: 'Information',
      next: [{ when: "data.plan == 'team'", to: 'trap' }, { to: 'EndUsecase' }],
    };
    const replies = [
      JSON.stringify(good).slice(0, -9),
      inOrder({ ask: { ...ask, type: 'Choise' } }),
      inOrder({ ask, trap }),
      good,
    ];
    const { ok, tries, asked, requests } = await scripted(replies, { tries: 4 });
    assert.deepEqual([ok, tries], [true, 4]);
    assert.match(asked[1], /bad-json.*cut off/);
    assert.match(asked[2], /\/taskInstances\/ask\/type.*Did you mean "Choice"/);
    assert.match(asked[3], /To get there: ask: next {"plan":"team"}/);
    assert.deepEqual(
      requests[1].messages.map(({ role }) => role),
      ['user', 'assistant', 'user'],
    );
  });

  it('gives no usecase when the tries run out', async () => {
    const { ok, usecase, diagnostics, asked } = await scripted([
      undefined,
      '[]',
      [good, { ...good, id: 'v' }],
      good,
    ]);
    assert.deepEqual([ok, usecase, asked.length], [false, undefined, 3]);
    assert.match(asked[1] + asked[2] + diagnostics[0].message, /is empty[^]*found 0[^]*found 2/);
  });

  it('allows only the actions that it is given, and performs none', async () => {
    let performed = 0;
    const reply = inOrder({ ask: { ...ask, onSubmit: { action: 'pay' } } });
    assert.equal((await scripted([reply], { tries: 1 })).diagnostics[0].code, 'unknown-action');
    const { ok } = await scripted([reply], { actions: { pay: () => performed++ } });
    assert.deepEqual([ok, performed], [true, 0]);
  });

  it('offers and allows http, unless the host lists its actions', async () => {
    const reply = inOrder({ ask: { ...ask, onSubmit: { action: 'http', args: { url: '/plans' } } } });
    const [open, closed] = [await scripted([reply]), await scripted([reply], { actions: {}, tries: 1 })];
    assert.deepEqual([open.ok, closed.ok], [true, false]);
    assert.match(open.requests[0].system, /^- http: args/m);
    assert.match(closed.requests[0].system, /make no calls/);
  });

  it('sends a warning back only if strict', async () => {
    const replies = [{ ...good, descripton: 'Plans' }, good];
    assert.deepEqual(
      [(await scripted(replies)).tries, (await scripted(replies, { strict: true })).tries],
      [1, 2],
    );
  });

  it('rejects for wrong options, an abort, and what the model throws', async () => {
    await assert.rejects(scripted([], { goal: ' ' }), /"goal"/);
    await assert.rejects(scripted([], { tries: 0 }), /"tries"/);
    await assert.rejects(scripted([good], { signal: AbortSignal.abort() }), { name: 'AbortError' });
    await assert.rejects(scripted([], { complete: () => Promise.reject(new Error('Quota')) }), /Quota/);
  });
});

it('explores with the context that the model was given', async () => {
  const a = { type: 'Information', next: [{ when: 'context.vip', to: 'b' }, { to: 'a' }] };
  const reply = { id: 'u', name: 'U', order: ['a', 'b'], taskInstances: { a, b: { type: 'Information' } } };
  const { diagnostics } = await generateUsecase({
    goal: 'Greet',
    context: { vip: false },
    tries: 1,
    complete: () => JSON.stringify(reply),
  });
  assert.ok(diagnostics.some(({ code }) => code === 'loop'));
});
