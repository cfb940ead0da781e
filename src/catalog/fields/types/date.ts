import { parseDate } from '../../../expression/dates.js';
import { formatDate } from '../../../expression/formats.js';
import type { Phrase } from '../../../format/field-logic.js';
import { checkBoundsAs, outOfRange } from '../bounds.js';
import type { Field } from '../field.js';
import type { TypeDefinition } from '../type-definition.js';
import { checkValue, textType } from './text.js';

export const DATE_MESSAGES = {
  shortYear: 'Enter the year with four digits.',
  dateExample: 'For example, {example}',
};

/** A browser takes "87" for the year 87. Only a `min` as early as that shows that it may be meant. */
export function checkYear(value: string, { min }: Field): Phrase | undefined {
  const isAncient = (date: unknown): boolean => /^0\d{3}-/.test(String(date));
  return isAncient(value) && !isAncient(min) ? ['shortYear'] : undefined;
}

export const date: TypeDefinition = {
  ...textType((typed) => Boolean(parseDate(typed.trim())) && typed.trim(), 'badDate'),
  messages: DATE_MESSAGES,
  check: (value, field, context) =>
    checkValue(value, field, context) ??
    (typeof value === 'string'
      ? (checkYear(value, field) ?? outOfRange(value, field, context, 'tooEarly', 'tooLate'))
      : undefined),
  text: (value, _, { locale }) => formatDate(value, null, locale),
  checkSettings: (field, checker) =>
    checkBoundsAs('a date as YYYY-MM-DD', (bound) => parseDate(bound)?.getTime(), field, checker),
};
