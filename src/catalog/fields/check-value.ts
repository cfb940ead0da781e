import { formatDate, formatNumber } from '../../expression/formats.js';
import { isList } from '../../expression/values.js';
import type { FileLike } from '../../run/trail/files.js';
import type { CheckMessage } from '../check-messages.js';
import { filledRows } from './collect.js';
import { acceptedTypes, type Field } from './field.js';
import { numberText } from './numbers.js';
import { compilePattern } from '../../expression/pattern.js';
import type { FieldState } from './field-state.js';

export type Complaint = readonly [message: CheckMessage, values?: Record<string, unknown>];

const WHEN_MISSING: Partial<Record<string, CheckMessage>> = {
  select: 'chooseOne',
  radio: 'chooseOne',
  checkboxes: 'chooseSome',
  checkbox: 'tickBox',
  file: 'chooseFile',
  list: 'addRow',
};

/** What is wrong with a field's value by its own keys, if anything. */
export function complaintAbout(state: FieldState): Complaint | undefined {
  const { field, fault, options } = state;
  const { type = 'text', min, max, minLength, maxLength, pattern } = field;
  const { locale } = state.scope.environment;
  const value = type === 'list' ? filledRows(state) : state.value;
  if (fault) return [fault, { example: numberText(1234.5, locale) }];
  if (type === 'group' || type === 'note') return undefined;

  if (field.tickEach) {
    const ticked = isList(value) ? value : [];
    const missing = options.filter((option) => option.required && !ticked.includes(option.value));
    if (min === undefined && missing.length)
      return ['tickThese', { labels: missing.map(({ label }) => label) }];
    if (ticked.length < Number(min)) return ['tooFewOptions', { min }];
  }
  const empty = value === undefined || (isList(value) && !value.length);
  if (field.required && (empty || (type === 'checkbox' && !value)))
    return [WHEN_MISSING[type] ?? 'enterValue'];
  // A list with `min` needs its rows even if it is not marked required.
  if (empty && type !== 'list') return undefined;

  const range = (size: number | string, low: CheckMessage, high: CheckMessage): Complaint | undefined => {
    const shown = (bound: unknown): unknown =>
      formatNumber(bound, null, locale) ?? formatDate(bound, null, locale);
    if (typeof min === typeof size && size < (min as typeof size)) return [low, { min: shown(min) }];
    if (typeof max === typeof size && size > (max as typeof size)) return [high, { max: shown(max) }];
  };
  if (type === 'file') {
    const files = (isList(value) ? value : [value]) as FileLike[];
    return complaintAboutFiles(field, files, locale) ?? range(files.length, 'tooFewRows', 'tooManyRows');
  }
  if (type === 'list') return range((value as unknown[]).length, 'tooFewRows', 'tooManyRows');
  if (isList(value)) return range(value.length, 'tooFewOptions', 'tooManyOptions');
  if (typeof value === 'number') return range(value, 'tooSmall', 'tooLarge');
  if (typeof value !== 'string') return undefined;

  const { length } = [...value];
  if (length < Number(minLength)) return ['tooShort', { min: minLength }];
  if (length > Number(maxLength)) return ['tooLong', { max: maxLength, length }];
  if (pattern !== undefined && !compilePattern(pattern)(value)) return ['badFormat'];
  return type === 'date' ? range(value, 'tooEarly', 'tooLate') : undefined;
}

function complaintAboutFiles(
  field: Field,
  files: FileLike[],
  locale: string | undefined,
): Complaint | undefined {
  const types = acceptedTypes(field);
  for (const { name, size, type } of files) {
    const fits = (accepted: string): boolean =>
      accepted.includes('/')
        ? accepted === type || accepted === '*/*' || accepted === type.replace(/\/.*/, '/*')
        : name.toLowerCase().endsWith(accepted.replace(/^\.?/, '.'));
    if (types.length && !types.some(fits)) return ['badFileType', { name, types }];
    if (size > Number(field.maxSize))
      return ['fileTooLarge', { name, max: sizeText(Number(field.maxSize), locale) }];
  }
}

/** Rounded down, so that a file of the size named is always taken. */
function sizeText(bytes: number, locale: string | undefined): string {
  const [unit, scale] = bytes >= 1e6 ? ['megabyte', 1e6] : bytes >= 1e3 ? ['kilobyte', 1e3] : ['byte', 1];
  return (Math.floor((bytes / scale) * 10) / 10).toLocaleString(locale, { style: 'unit', unit });
}
