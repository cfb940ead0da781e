// Whether checking one form grows with its fields, and with its ticked boxes.
import { builtInTasks, validateUsecase, verifyRun, type Usecase } from '../dist/core.js';
import { race, rounded } from './measure.js';

interface Answered {
  fields: object[];
  output: object;
}

/** Each condition reads the field above it, or the last one. */
function manyFields(count: number): Answered {
  const names = Array.from({ length: count }, (_, index) => `f${index}`);
  const whenOf = (index: number): string | undefined =>
    index === 0 || index === count - 1 ? undefined : `data.${names[index % 2 ? index - 1 : count - 1]}`;
  return {
    fields: names.map((name, index) => ({ name, required: true, maxLength: 9, when: whenOf(index) })),
    output: Object.fromEntries(names.map((name) => [name, 'x'])),
  };
}

function manyTicks(count: number): Answered {
  const options = Array.from({ length: count }, (_, index) => `o${index}`);
  return { fields: [{ name: 'ticks', type: 'checkboxes', options }], output: { ticks: options } };
}

/** Both parse the usecase anew, as a server would, so that nothing is remembered from the round before. */
function checksOf({ fields, output }: Answered): Record<'validate' | 'verify', () => unknown> {
  const taskInstances = { form: { type: 'Form', slots: { fields } } };
  const text = JSON.stringify({ id: 'u', name: 'Bench', order: ['form'], taskInstances });
  const snapshot = { format: 1, usecaseId: 'u', trail: [{ kind: 'next', alias: 'form', output }] };
  return {
    validate() {
      if (validateUsecase(JSON.parse(text), { tasks: builtInTasks }).length)
        throw new Error('It has diagnostics.');
    },
    async verify() {
      const { issues } = await verifyRun(JSON.parse(text) as Usecase, snapshot, { tasks: builtInTasks });
      if (issues[0]) throw new Error(issues[0].message);
    },
  };
}

export async function benchFormScaling(): Promise<object[]> {
  const rows: object[] = [];
  for (const [of, make, count] of [
    ['fields', manyFields, 500],
    ['ticks', manyTicks, 1_000],
  ] as const) {
    const [few, many] = [checksOf(make(count)), checksOf(make(count * 10))];
    for (const check of ['validate', 'verify'] as const) {
      const { small, large } = await race({ small: few[check], large: many[check] }, 15, 3);
      rows.push({
        check,
        of: `${count} ${of}`,
        ms: rounded(small),
        tenTimesMs: rounded(large),
        ratio: rounded(large / small),
      });
    }
  }
  return rows;
}
