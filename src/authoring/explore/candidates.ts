import type { Field } from '../../catalog/fields/field.js';
import { acceptedTypes } from '../../catalog/fields/types/file.js';
import { addDays, parseDate } from '../../expression/dates.js';
import { isList } from '../../expression/values.js';
import { optionValues } from '../analysis/outline.js';
import { UNKNOWN } from './unknowns.js';

/** Up to this many boxes, every way to tick them is tried. */
export const MOST_TICKS = 10;
const MOST_ITEMS = 50;
const MOST_COMPARED_ROWS = 20;
const LONGEST_TEXT = 5000;

/** For when a pattern or a rule refuses the type's own sample. */
const TEXTS: Partial<Record<string, string[]>> = {
  email: ['b@example.org', 'kim@other.test'],
  tel: ['2025550101'],
  url: ['https://example.org'],
  otp: ['1234'],
};

/** How to fill a list. */
export interface Rows {
  count: number;
  /** Whether its numbers are the largest that pass. */
  large?: boolean;
}

/** No plain object can pose as a file. */
class SampleFile {
  readonly size = 1;
  constructor(
    readonly name: string,
    readonly type: string,
  ) {}
}

/** A text that often fits a pattern: its first alternatives, each part as seldom as allowed. */
function textLike(pattern: string): string {
  const simple = pattern.replace(/\(\?[=!][^)]*\)/g, '').replace(/\|[^()]*/g, '');
  const parts = simple.matchAll(/(\\p\{\w+\}|\\.|\[(?:\\.|[^\]])*\]|\(\?:|.)(?:\{(\d+)[^}]*\}|([*?])|\+)?/g);
  const texts = [...parts].map(([, atom = '', times = 1, optional]) => {
    if (optional || /^([()^$]|\(\?:)$/.test(atom)) return '';
    try {
      const single = new RegExp(atom, atom.includes('\\p') ? 'u' : '');
      return ([...`1aA ${atom}`].find((each) => single.test(each)) ?? '').repeat(
        Math.min(Number(times), LONGEST_TEXT),
      );
    } catch {
      return '';
    }
  });
  return texts.join('');
}

function numbersAround(marks: number[]): number[] {
  const sorted = [...marks].sort((a, b) => a - b);
  const between = sorted.slice(1).map((mark, index) => (mark + (sorted[index] as number)) / 2);
  return [1, ...marks.flatMap((mark) => [mark, mark + 1, mark - 1]), ...between, 1000];
}

function datesAround(marks: unknown[], today: string): unknown[] {
  const yearsAgo = (years: number): string =>
    String(parseInt(today) - years).padStart(4, '0') + today.slice(4).replace('02-29', '02-28');
  const ages = marks.filter((mark) => typeof mark === 'number').map(Math.floor);
  const dates = [today, ...marks, ...ages.flatMap((age) => [yearsAgo(age), yearsAgo(age + 1)])].filter(
    parseDate,
  );
  return dates.flatMap((date) => [date, addDays(date, -1), addDays(date, 1)]);
}

function ticks(values: unknown[], constants: unknown[], thorough: boolean): unknown[][] {
  const first = values.map((_, index) => values.slice(0, index + 1));
  if (!thorough || values.length > MOST_TICKS) {
    const named = values.filter((value) => constants.includes(value));
    return [...values.map((value) => [value]), ...first, named].filter(({ length }) => length);
  }
  const subsets = values.reduce<unknown[][]>(
    (sets, value) => [...sets, ...sets.map((set) => [...set, value])],
    [[]],
  );
  return subsets.slice(1).sort((a, b) => a.length - b.length);
}

/**
 * The values worth giving to a field whose templates are filled; for a list, its `Rows`. Some may be invalid.
 * @param constants What the field is compared with.
 * @param thorough Whether routing depends on the field.
 * @param sample What its type's definition says would pass.
 */
export function candidatesFor(
  field: Field,
  constants: unknown[],
  today: string,
  thorough: boolean,
  sample?: unknown,
): unknown[] {
  const { type = 'text', options, min, max, minLength, pattern } = field;
  const numbers = [...constants, min, max, 0].filter((mark) => typeof mark === 'number');
  const least = Math.min(Number(min) || 1, MOST_ITEMS);
  if (options === UNKNOWN) return [UNKNOWN];
  const values = isList(options) ? optionValues(field, options) : [];
  if (values.includes(UNKNOWN)) return [UNKNOWN];
  switch (type) {
    case 'select':
    case 'radio':
      return values;
    case 'checkboxes':
      return ticks(values, constants, thorough);
    case 'checkbox':
      return [true, false];
    case 'number':
      return numbersAround(numbers);
    case 'date':
      return datesAround([...constants, min, max], today);
    case 'list': {
      const compared = numbers.filter((count) => Number.isInteger(count) && count <= MOST_COMPARED_ROWS);
      const counts = new Set(
        [least, ...compared].flatMap((count) => (count >= least ? [count, count + 1] : [])),
      );
      return [...[...counts].map((count) => ({ count })), { count: least, large: true }] satisfies Rows[];
    }
    case 'file': {
      const [accepted = '.txt'] = acceptedTypes(field);
      const file = accepted.includes('/')
        ? new SampleFile('file', accepted.replace('/*', '/png'))
        : new SampleFile(`file${accepted.replace(/^\.?/, '.')}`, '');
      return [field.multiple ? Array.from({ length: least }, () => file) : file];
    }
  }
  if (typeof sample === 'number') return [sample, ...numbersAround(numbers)];
  if (sample !== undefined && typeof sample !== 'string') return [sample, ...constants];
  const lengths = [Number(minLength) || 1, ...numbers.flatMap((length) => [length, length + 1])];
  return [
    sample ?? 'text',
    ...(TEXTS[type] ?? []),
    ...(pattern ? [textLike(pattern)] : []),
    ...constants.filter((value) => typeof value === 'string'),
    ...lengths.flatMap((length) => (length >= 1 && length <= LONGEST_TEXT ? 'x'.repeat(length) : [])),
  ].filter(Boolean);
}
