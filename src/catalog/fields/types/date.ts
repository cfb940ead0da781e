import { parseDate } from '../../../expression/dates.js';
import { formatDate } from '../../../expression/formats.js';
import { checkBoundsAs, outOfRange } from '../bounds.js';
import type { TypeDefinition } from '../type-definition.js';
import { checkValue, textType } from './text.js';

export const date: TypeDefinition = {
  ...textType((typed) => Boolean(parseDate(typed.trim())) && typed.trim(), 'badDate'),
  check: (value, field, context) =>
    checkValue(value, field, context) ??
    (typeof value === 'string' ? outOfRange(value, field, context, 'tooEarly', 'tooLate') : undefined),
  text: (value, _, { locale }) => formatDate(value, null, locale),
  checkSettings: (field, checker) =>
    checkBoundsAs('a date as YYYY-MM-DD', (bound) => parseDate(bound)?.getTime(), field, checker),
};
