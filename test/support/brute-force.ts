import assert from 'node:assert/strict';
import fc from 'fast-check';
import { builtInTasks } from '../../src/core.js';
import { Site } from '../../src/run/calls/site.js';
import { advance, withAnswer } from '../../src/run/trail/advance.js';
import { checkAnswer } from '../../src/run/trail/check-answer.js';
import { define, startJourney } from '../../src/run/replay/start.js';
import { emptyMemory } from '../../src/run/trail/memory.js';
import { isOffered, isSubmitted } from '../../src/run/trail/offers.js';
import { View } from '../../src/run/trail/view.js';
import { choice, form, info } from './authoring.js';
import { accepted, started, usecaseOf } from './runs.js';

const ALIASES = ['a', 'b', 'c', 'd'];
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

const atom = fc.constantFrom(
  ...["data.x == 'p'", "data.x != 'q'", "data.x in ['q', 'r']", 'data.x', '!data.tick', 'data.n == null'],
  ...['data.n > 1', 'data.n < 2', 'data.n == 1', 'data.n >= 2', "completed('b')", "!completed('c')"],
);
const condition = fc.oneof(
  atom,
  fc.tuple(atom, fc.constantFrom('&&', '||'), atom).map((parts) => parts.join(' ')),
);
const target = fc.constantFrom(...ALIASES, 'EndUsecase');
const route = fc.oneof(
  target,
  fc.array(fc.record({ when: maybe(condition), to: target }), { minLength: 1, maxLength: 3 }),
);
const link = fc.record({
  label: fc.constant('Go'),
  to: target,
  enabled: maybe(condition),
  required: fc.boolean(),
});
const task = fc.oneof(
  fc.constantFrom(info(), choice('x', ['p', 'q', 'r'])),
  maybe(condition).map((when) => choice('x', [{ value: 'p', when }])),
  fc.tuple(fc.boolean(), maybe(condition)).map(([required, when]) =>
    form([
      { name: 'tick', type: 'checkbox' },
      { name: 'n', type: 'number', min: 1, max: 2, required, when },
    ]),
  ),
  fc.array(link, { maxLength: 2 }).map((links) => ({ type: 'Menu', slots: { links } })),
);
const instance = fc
  .tuple(
    task,
    fc.record({ when: maybe(condition), next: maybe(route), skip: maybe(fc.oneof(fc.boolean(), target)) }),
  )
  .map(([first, second]) => ({ ...first, ...second }));

export const smallUsecase = fc
  .tuple(fc.tuple(...ALIASES.map(() => instance)), fc.integer({ min: 2, max: 4 }), fc.boolean())
  .map(([instances, length, requires]) =>
    usecaseOf(Object.fromEntries(instances.map((each, index) => [ALIASES[index], each])), {
      order: ALIASES.slice(0, length),
      requirements: requires ? [{ id: 'r', task: 'd' }] : undefined,
    }),
  )
  .map((usecase) => JSON.parse(JSON.stringify(usecase)));

const ANSWERS = {
  Choice: ['p', 'q', 'r'].map((x) => ({ x })),
  Form: [true, false].flatMap((tick) => [null, 1, 1.5, 2].map((n) => ({ tick, n }))),
};

/** All that a position holds of the past, whether anything reads it or not. */
function describe({ place, ending, answers, finishedTrips, lastAnswers, visits }) {
  const chain = (answer) => (answer ? [answer.step.alias, ...chain(answer.before)] : []);
  const open = (at) =>
    at ? [at.alias, at.trip.target, chain(lastAnswers.get(at.trip)), open(at.trip.waiting)] : [];
  const standing = ALIASES.flatMap((alias) => answers.get(alias) ?? []).sort(
    (a, b) => a.at.length - b.at.length,
  );
  const done = (alias) => finishedTrips.get(alias)?.filter(({ answer }) => standing.includes(answer)) ?? [];
  return JSON.stringify([
    ending,
    open(place),
    standing.map((answer) => [answer.step.output, answer.step.clears, chain(answer)]),
    ALIASES.map((alias) => [
      !visits.get(alias)?.skipped,
      !visits.get(alias)?.submitted,
      done(alias).map(({ trip, answer }) => [trip.target, chain(answer)]),
    ]),
  ]);
}

/** A checked answer as the step that it comes to, and the one that it comes to if its call fails. */
function submitting({ position, env, alias, instance }: View, checked) {
  const step = { kind: 'next', alias, ...checked };
  if (!instance.onSubmit || !new Site(withAnswer(position, step), env, alias, 'onSubmit').isWanted)
    return [step];
  const { onError } = instance.onSubmit;
  const failed = typeof onError === 'string' ? [{ kind: 'onError', route: onError, redirected: true }] : [];
  return [{ ...step, sealed: true, submitted: true }, ...failed];
}

/**
 * Tries every answer at every position of a `smallUsecase`, or of one whose answers `answersTo` gives. It gives nothing
 * if that will not start, or is too large.
 */
export async function bruteForce(
  usecase,
  { most = 400, context = {}, answersTo = ({ type }) => ANSWERS[type] } = {},
) {
  const options = { tasks: builtInTasks, actions: { act() {} } };
  const blueprint = await define(usecase, options);
  let journey;
  try {
    journey = startJourney({ ...blueprint, options, context, given: {}, memory: emptyMemory() });
  } catch {
    return undefined;
  }
  const { env, position: first } = journey;
  const nodes = new Map([[describe(first), { position: first, next: [], refused: false }]]);
  /** By task, the fewest steps up to a refused move. */
  const refusals = new Map();
  for (const node of nodes.values()) {
    const { position } = node;
    if (nodes.size > most) return undefined;
    if (position.ending) continue;
    const view = new View(position, env);
    const steps = [{ kind: 'skip' }];
    for (const { to, status } of view.gateways.links)
      if (status !== 'locked') steps.push({ kind: 'goTo', route: to });
    for (const answer of isSubmitted(position, view.alias) ? [] : (answersTo(view.instance) ?? [{}]))
      await checkAnswer(view, answer).then(
        (checked) => steps.push(...submitting(view, checked)),
        () => {},
      );
    for (const step of steps
      .map((each) => ({ alias: view.alias, ...each }))
      .filter((each) => isOffered(each, view))) {
      try {
        const next = advance(position, step, env);
        const key = describe(next);
        if (!nodes.has(key)) nodes.set(key, { position: next, next: [], refused: false });
        node.next.push(nodes.get(key));
      } catch {
        node.refused = true;
        if (!refusals.has(view.alias)) refusals.set(view.alias, position.length + 1);
      }
    }
  }
  const all = [...nodes.values()];
  const free = new Set(all.filter(({ position, refused }) => position.ending || refused));
  for (let size = -1; size < free.size;) {
    size = free.size;
    for (const node of all) if (node.next.some((each) => free.has(each))) free.add(node);
  }
  const missed = ALIASES.filter((alias) => !all.some(({ position }) => position.place?.alias === alias));
  return { missed, refusals, trapped: free.size < all.length };
}

/** Takes a finding's steps in a real run, and gives what came of the last. */
export async function retrace(usecase, steps, options = {}) {
  let fails = false;
  const act = () => assert.ok(!fails);
  const run = await started(usecase, { tasks: builtInTasks, actions: { act }, ...options });
  let last = { ok: true };
  for (const { alias, move, answer } of steps) {
    await accepted(Promise.resolve(last));
    assert.equal(run.state.alias, alias);
    fails = move === 'onSubmit fails';
    const [kind, to] = fails ? ['next'] : move.split(' ');
    last = await run[kind](to ?? answer);
  }
  return { last, alias: run.state.alias };
}
