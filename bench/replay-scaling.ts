// Whether resuming and verifying grow with the trail, and no faster.
import { builtInTasks as tasks, createRun, verifyRun, type Snapshot, type Usecase } from '../dist/core.js';
import { race, rounded } from './measure.js';

function formsOf(count: number, submits: boolean): Usecase {
  const order = Array.from({ length: count }, (_, index) => `t${index}`);
  const form = (alias: string): object => ({
    type: 'Form',
    slots: {
      title: 'Hello, {{ data.t0a }}',
      fields: [
        { name: `${alias}a`, required: true },
        { name: `${alias}b`, when: `data.${alias}a != data.t0a` },
      ],
    },
    ...(submits && { onSubmit: { action: 'look', args: `{{ data.${alias}a }}`, repeatable: true } }),
  });
  return {
    id: 'bench',
    name: 'Bench',
    order,
    taskInstances: Object.fromEntries(order.map((alias) => [alias, form(alias)])),
  } as Usecase;
}

const options = { tasks, actions: { look: () => true } };

/** A run that has answered all its forms but the last. */
async function answered(usecase: Usecase): Promise<Snapshot> {
  const run = createRun(usecase, options);
  await run.ready;
  for (const alias of usecase.order?.slice(0, -1) ?? [])
    await run.next({ [`${alias}a`]: alias, [`${alias}b`]: 'b' });
  await run.saveDraft({ [`${run.state.alias}a`]: 'last' });
  return run.snapshot();
}

const resuming = (usecase: Usecase, snapshot: Snapshot) => async (): Promise<void> => {
  const run = createRun(usecase, { ...options, snapshot });
  await run.ready;
  if (run.state.alias !== snapshot.alias) throw new Error('The run has not resumed.');
};

const verifying = (usecase: Usecase, snapshot: Snapshot) => async (): Promise<void> => {
  const { issues } = await verifyRun(usecase, snapshot, { tasks, at: snapshot.alias });
  if (issues[0]) throw new Error(issues[0].message);
};

/** What no user would make: a sub-usecase that goes round a loop, with an update at each step. */
function looping(rounds: number): [Usecase, Snapshot] {
  const again = { type: 'Information', next: [{ when: 'true', to: 'again' }] };
  const inner = { id: 'inner', name: 'Inner', order: ['again'], taskInstances: { again } };
  const call = { type: 'Usecase', slots: { usecase: inner } };
  const trail = Array.from({ length: rounds }, (_, seen) => ({
    kind: 'next',
    alias: 'again',
    output: { [`k${seen}`]: 1 },
    seen,
  }));
  const updates = trail.map(({ seen }) => ({ [`u${seen}`]: 1 }));
  const child = { format: 1, usecaseId: 'inner', alias: 'again', trail, updates };
  return [
    { id: 'bench', name: 'Bench', order: ['call'], taskInstances: { call } } as Usecase,
    { format: 1, usecaseId: 'bench', alias: 'again', trail: [], child } as Snapshot,
  ];
}

export async function benchReplayScaling(): Promise<object[]> {
  const walked = async (count: number, submits = false): Promise<[Usecase, Snapshot]> => {
    const usecase = formsOf(count, submits);
    return [usecase, await answered(usecase)];
  };
  const cases = [
    ['resuming 50 and 500 forms', resuming, await walked(50), await walked(500)],
    ['the same, each with a call', resuming, await walked(50, true), await walked(500, true)],
    ['verifying 50 and 500 forms', verifying, await walked(50), await walked(500)],
    ['verifying 200 and 2,000 rounds of a loop', verifying, looping(200), looping(2_000)],
  ] as const;
  const rows = [];
  for (const [name, job, small, large] of cases) {
    const times = await race({ small: job(...small), large: job(...large) }, 15, 5);
    rows.push({
      name,
      smallMs: rounded(times.small),
      largeMs: rounded(times.large),
      ratio: rounded(times.large / times.small),
    });
  }
  return rows;
}
