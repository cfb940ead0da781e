import type { Field } from '../../../catalog/fields/field.js';
import type { FieldState } from '../../../catalog/fields/field-state.js';
import { acceptedTypes } from '../../../catalog/fields/file-kinds.js';
import { pointsOf } from '../../../catalog/fields/types/scale.js';
import { addDays, parseDate } from '../../../expression/dates.js';
import { isRecord, toText } from '../../../expression/values.js';
import { UNKNOWN } from '../unknowns.js';
import { LONGEST_TEXT } from './texts.js';

/** Up to this many boxes, every way to tick them is tried. */
export const MOST_TICKS = 10;
const MOST_ITEMS = 50;
const MOST_COMPARED_ROWS = 20;

/** For when a pattern or a rule refuses the type's own sample. */
const TEXTS: Partial<Record<string, string[]>> = {
  email: ['b@example.org', 'kim@other.test'],
  tel: ['2025550101'],
  url: ['https://example.org'],
  otp: ['1234'],
  password: ['Correct-horse-1'],
  time: ['00:00', '12:00', '23:59'],
};

/** No plain object can pose as a file. */
class SampleFile {
  readonly size = 1;
  constructor(
    readonly name: string,
    readonly type: string,
  ) {}
}

const isNumber = (value: unknown): value is number => typeof value === 'number';

function numbersAround(marks: number[], decimals: unknown): number[] {
  const sorted = [...new Set(marks)].sort((a, b) => a - b);
  const between = sorted.slice(1).map((mark, index) => (mark + (sorted[index] as number)) / 2);
  const near = [1, ...marks.flatMap((mark) => [mark, mark + 1, mark - 1]), ...between, 1000];
  if (!isNumber(decimals)) return near;
  const scale = 10 ** decimals;
  const steps = sorted.flatMap((mark) => [-1, 0, 1].map((step) => Math.round(mark * scale + step) / scale));
  return [...near, ...steps];
}

/** @param isReckoned Whether something counts days from it, or to it. */
function datesAround(marks: unknown[], today: string, isReckoned: boolean): string[] {
  const yearsAgo = (years: number): string =>
    String(parseInt(today) - years).padStart(4, '0') + today.slice(4).replace('02-29', '02-28');
  const counts = marks.filter(isNumber).map(Math.floor);
  const days = [today, ...marks].map((mark) => toText(mark).slice(0, 10)).filter(parseDate);
  const spans = isReckoned ? [3, 5, ...counts.flatMap((count) => [count, -count, count * 31])] : [];
  const dates = [
    ...days,
    ...counts.flatMap((age) => [yearsAgo(age), yearsAgo(age + 1)]).filter(parseDate),
    ...days.flatMap((day) => spans.map((span) => addDays(day, span))),
  ];
  return dates.flatMap((date) => [date, addDays(date, -1), addDays(date, 1)]).filter((date) => date !== null);
}

/** A time of day, and the minutes on each side of it. */
function minutesAround(mark: unknown): string[] {
  const moment = Date.parse(`2000-01-01T${/\d\d:\d\d$/.exec(toText(mark))?.[0]}Z`);
  if (Number.isNaN(moment)) return [];
  return [0, -1, 1].map((minutes) => new Date(moment + minutes * 60_000).toISOString().slice(11, 16));
}

const subsetsOf = (values: unknown[]): unknown[][] =>
  values
    .reduce<unknown[][]>((sets, value) => [...sets, ...sets.map((set) => [...set, value])], [[]])
    .sort((a, b) => a.length - b.length);

function ticks(values: unknown[], marks: unknown[]): unknown[][] {
  if (values.length <= MOST_TICKS) return subsetsOf(values).slice(1);
  const named = values.filter((value) => marks.includes(value));
  return [
    ...values.map((value) => [value]),
    ...values.map((_, index) => values.slice(0, index + 1)),
    ...subsetsOf(named.slice(0, MOST_TICKS)).slice(1),
    named,
  ];
}

/** Each option in all the rows, and then in each one row. */
function grids({ rows = [], field }: FieldState, values: unknown[]): unknown[] {
  const grid = (valueIn: (row: number) => unknown): unknown =>
    Object.fromEntries(
      rows.map(({ value }, row) => [toText(value), field.multiple ? [valueIn(row)] : valueIn(row)]),
    );
  return [
    ...values.map((value) => grid(() => value)),
    ...rows.flatMap((_, odd) =>
      values.slice(1).map((value) => grid((row) => (row === odd ? value : values[0]))),
    ),
  ];
}

function files(field: Field, least: number): unknown[] {
  const [accepted = '.txt'] = acceptedTypes(field);
  const file = accepted.includes('/')
    ? new SampleFile('file', accepted.replace('/*', '/png'))
    : new SampleFile(`file${accepted.replace(/^\.?/, '.')}`, '');
  return field.multiple ? [least, least + 1].map((length) => Array.from({ length }, () => file)) : [file];
}

function sampleOf({ definition, field }: FieldState): unknown {
  try {
    return definition.sample?.(field);
  } catch {
    // The host's code may not expect a setting that is left out because it is unknown.
    return undefined;
  }
}

export interface Hints {
  /** What the field is compared with. */
  marks: unknown[];
  today: string;
  /** Whether it is read by more than a comparison with a constant. */
  isReckoned: boolean;
  /** Texts made for its pattern, mask and check digits. */
  texts(): string[];
}

/** The values worth giving to a field, the likeliest first; for a list, its numbers of rows. Some may be invalid. */
export function candidatesFor(state: FieldState, { marks, today, isReckoned, texts }: Hints): unknown[] {
  const { field, definition, options } = state;
  const { type = 'text', min, max, minLength } = field;
  const numbers = [min, ...marks, max, 0].filter(isNumber);
  const least = Math.min(Number(min) || 1, MOST_ITEMS);
  const values = options.map(({ value }) => value);
  const dates = (): string[] => datesAround([...marks, min, max], today, isReckoned);
  const sample = sampleOf(state);
  const first = sample === undefined ? [] : [sample];
  if (definition.claimed) return [UNKNOWN, ...first];
  if (definition.holds) {
    const compared = numbers.filter((count) => Number.isInteger(count) && count <= MOST_COMPARED_ROWS);
    return [least, ...compared].flatMap((count) => (count > 0 ? [count, count + 1] : []));
  }
  switch (type) {
    case 'select':
    case 'radio':
      return [...values, ...first];
    case 'checkboxes':
      return [...ticks(values, marks), ...first];
    case 'ranking':
      return [...values.map((_, at) => [...values.slice(at), ...values.slice(0, at)]), values.toReversed()];
    case 'matrix':
      return grids(state, values);
    case 'checkbox':
      return [false, true];
    case 'scale':
      return pointsOf(field);
    case 'number':
    case 'money':
      return [...numbersAround(numbers, definition.decimalsOf?.(field) ?? field.decimals), ...first];
    case 'date':
      return [...first, ...dates()];
    case 'month': {
      const months = [...marks, min, max].map((mark) => `${toText(mark)}-01`).filter(parseDate);
      const around = [today, ...months].flatMap((day) => [
        day,
        addDays(day, -31),
        addDays(day, -1),
        addDays(day, 31),
      ]);
      return [...first, ...[...around, ...dates()].map((day) => day?.slice(0, 7))];
    }
    case 'datetime': {
      const exact = [...marks, min, max].flatMap((mark) =>
        minutesAround(mark).map((time) => `${toText(mark).slice(0, 10)}T${time}`),
      );
      return [...first, ...exact, ...dates().map((day) => `${day}T12:00`)];
    }
    case 'time':
      return [...first, ...[...marks, min, max].flatMap(minutesAround), ...(TEXTS.time ?? [])];
    case 'file':
      return [...first, ...files(field, least)];
  }
  if (isNumber(sample)) return [sample, ...numbersAround(numbers, undefined), ...values];
  if (sample !== undefined && typeof sample !== 'string')
    return [sample, ...values, ...marks.filter((mark) => isRecord(mark) || typeof mark === typeof sample)];
  const lengths = [Number(minLength) || 1, ...numbers.flatMap((length) => [length, length + 1])];
  return [
    sample ?? 'text',
    ...values,
    ...(TEXTS[type] ?? []),
    ...texts(),
    ...marks.filter((value) => typeof value === 'string'),
    ...lengths.flatMap((length) => (length >= 1 && length <= LONGEST_TEXT ? 'x'.repeat(length) : [])),
  ].filter(Boolean);
}
