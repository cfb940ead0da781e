// A seeded user of an imported usecase, who sees what the page would show.
import { flatten, isFilled } from '../../../src/catalog/fields/collect.js';
import { Resolution } from '../../../src/catalog/fields/resolve.js';
import { builtInTasks, createRun } from '../../../src/core.js';

export type Random = () => number;

export function seeded(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (Math.imul(state ^ (state >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
  };
}

/** A page, as it was submitted once. */
export interface Attempt {
  /** Its index in `order`. */
  page: number;
  /** By path, what the user gave or left as it was. A list gives its number of rows. */
  answers: [path: string, value: unknown, rows?: true][];
  /** The paths of the fields that show, and the `meta` of the notes. */
  visible: string[];
  /** The paths of the fields with an error. */
  errors: string[];
}

export interface Walk {
  accepted: Attempt[];
  /** Of each page, the first attempt that was refused, with the number of pages accepted before it. */
  refused: [Attempt, number][];
  /** Absent if no answer that was tried got past a page. */
  data?: Record<string, unknown>;
}

const TEXTS = [
  'Oslo',
  'oslo',
  'Bergen by',
  '7',
  '42',
  '0150',
  '123456789',
  '12:30',
  'AB-12',
  'a much longer text',
];
const NUMBERS = [0, 1, 2, 3, 4, 5, 7, 12, 17, 18, 50, 100, 2.5, 2024];
const DAYS = [-15000, -6000, -400, -30, -1, 0, 1, 30, 400];

function answerFor({ field, options }: any, random: Random, samples: readonly string[]): unknown {
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)]!;
  const values = options.map(({ value }: any) => value);
  const day = new Date(Date.now() + pick(DAYS) * 864e5).toISOString().slice(0, 10);
  const some = () => values.filter(() => random() < 0.4);
  switch (field.type ?? 'text') {
    case 'radio':
    case 'select':
      return pick(values);
    case 'checkboxes': {
      const ticked = some();
      const exclusive = field.options.find(
        (option: any) => option.exclusive && ticked.includes(option.value),
      );
      return exclusive ? [exclusive.value] : ticked;
    }
    case 'ranking':
      return values.sort(() => random() - 0.5);
    case 'matrix': {
      const rows = field.rows.filter(() => random() < 0.9).map((row: any) => row.value ?? row);
      return Object.fromEntries(
        rows.map((row: string) => [row, field.multiple ? [pick(values)] : pick(values)]),
      );
    }
    case 'checkbox':
      return random() < (field.required ? 0.9 : 0.5);
    case 'scale':
      return field.min + Math.floor(random() * (field.max - field.min + 1));
    case 'number':
    case 'money':
      return pick([...NUMBERS.filter((each) => field.decimals !== 0 || each % 1 === 0), field.min ?? 1]);
    case 'date':
      return day;
    case 'month':
      return day.slice(0, 7);
    case 'time':
      return pick(['08:15', '17:40']);
    case 'datetime':
      return `${day}T10:00`;
    case 'email':
      return 'kim@example.com';
    case 'url':
      return 'https://example.com';
    case 'tel':
      return pick(['22334455', ...samples.filter((each) => /^[\d ()-]{6,}$/.test(each))]);
    default:
      return field.minLength && random() < 0.6 ? '1'.repeat(field.minLength) : pick([...TEXTS, ...samples]);
  }
}

/** @param samples Further texts to type, such as those that pass the form's patterns. */
export async function respond(usecase: any, seed: number, samples: readonly string[] = []): Promise<Walk> {
  const random = seeded(seed);
  const run: any = createRun(usecase, { tasks: builtInTasks });
  await run.ready;
  const walk: Walk = { accepted: [], refused: [] };

  while (run.state.status === 'active' && run.state.type !== 'Review') {
    const { alias, gateways } = run.state;
    const scope = run.task.scope.expressions;
    const resolve = () => flatten(new Resolution({ fields: [], ...gateways }, typed, scope, true).states);
    const decided = new Set<string>();
    let typed: any = {};

    for (let tries = 0; run.state.alias === alias; tries++) {
      if (tries === 60) return walk;
      const isOpen = ({ key, locked, definition }: any) =>
        !decided.has(key) && !locked && (!definition.holds || definition.holds === 'rows');
      for (let state: any; (state = resolve().find(isOpen));) {
        decided.add(state.key);
        const { required, type, default: preset } = state.field;
        if (type === 'list')
          typed = state.withRaw(Array.from({ length: Math.floor(random() * 2.6 + 0.7) }, () => ({})));
        else if (type !== 'checkbox' && random() < (preset !== undefined ? 0.5 : required ? 0.03 : 0.25))
          continue;
        else typed = state.withRaw(answerFor(state, random, samples));
      }

      // The page sends what its fields are prefilled with, too.
      const prefilled = (state: any) => !state.locked && !state.children && state.raw !== undefined;
      for (const { key } of resolve().filter(prefilled)) {
        const state: any = resolve().find((each) => each.key === key);
        if (state.raw === state.prefill || state.raw === false) typed = state.withRaw(state.raw);
      }
      // A blank row is no answer here, and is one to the sources, so the user removes it.
      const blankIn = (list: any) => list.field.type === 'list' && list.children.findIndex(isBlankRow) + 1;
      for (let list: any; (list = resolve().find(blankIn));) {
        typed = list.withRaw(list.raw.filter((_: unknown, index: number) => index !== blankIn(list) - 1));
      }

      const states: any[] = resolve();
      const shown = states.filter(
        ({ field, children }) => field.type !== 'hidden' && (!children || field.type === 'list'),
      );
      const attempt: Attempt = {
        page: usecase.order.indexOf(alias),
        answers: shown.flatMap(({ key, field, value, locked, children }): Attempt['answers'] => {
          // A list that needs a row shows a blank one.
          if (children)
            return [[key, Math.max(children.length, field.min ?? Number(!!field.required)), true]];
          return value === undefined || locked || field.type === 'note' ? [] : [[key, value]];
        }),
        visible: shown.flatMap(({ key, field }) => (field.type === 'note' ? (field.meta ?? []) : key)),
        errors: [],
      };
      await run.next(typed);
      attempt.errors = run.state.alias === alias ? Object.keys(run.state.fieldErrors) : [];
      if (run.state.alias !== alias) walk.accepted.push(attempt);
      else if (!tries) walk.refused.push([attempt, walk.accepted.length]);
      for (const key of decided) {
        const isWrong = attempt.errors.some((error) => key === error || key.startsWith(`${error}.`));
        if (isWrong || tries % 10 === 9 || !attempt.errors.length) decided.delete(key);
      }
    }
  }
  if (run.state.type === 'Review') await run.next();
  if (run.state.status === 'failed') throw new Error(run.state.error.message);
  return { ...walk, data: run.state.result.data };
}

const isBlankRow = (row: any) => !isFilled(row);
