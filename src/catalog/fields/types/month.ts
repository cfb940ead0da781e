import { parseDate } from '../../../expression/dates.js';
import { written } from '../date-layout.js';
import { momentType, twoDigits } from '../moments.js';
import { monthIn } from '../month-names.js';
import type { TypeDefinition } from '../type-definition.js';

/** In either order, or by its name. */
function read(text: string, locale?: string): string | undefined {
  // A phone's keypad has no separators. No month is 19 or 20.
  const digits = /^([01]\d)((?:19|20)\d\d)$/.exec(text) ?? /^(\d{4})(\d\d)$/.exec(text);
  const numbers = digits?.slice(1) ?? text.match(/\d+/g) ?? [];
  const year = numbers.find(({ length }) => length === 4);
  const named = numbers.length === 1 ? monthIn(text, locale) : undefined;
  const number = numbers.length === 2 ? numbers.find(({ length }) => length < 3) : named;
  const value = `${year}-${twoDigits(number)}`;
  return parseDate(`${value}-01`) && value;
}

const month = momentType({
  description: 'A month, as YYYY-MM. min and max are months, or dates that stand for their month.',
  expected: 'a month as YYYY-MM, a date as YYYY-MM-DD',
  fault: 'badMonth',
  example: '2007-03',
  read,
  ofDay: (date) => date.slice(0, 7),
});

export const definition: TypeDefinition = {
  ...month,
  draft(raw, field, context) {
    const value = month.read?.(raw, field, context);
    return typeof value === 'string' ? value : raw;
  },
  tidy: (value, _, { locale }) => written(String(value), locale),
};
