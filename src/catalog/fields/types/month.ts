import { parseDate } from '../../../expression/dates.js';
import { momentType, twoDigits } from '../moments.js';
import { monthIn } from '../month-names.js';

/** Only Chromium has a picker for a month on a desktop. Elsewhere it is typed, in either order or by its name. */
function read(text: string, locale?: string): string | undefined {
  const numbers = text.match(/\d+/g) ?? [];
  const year = numbers.find(({ length }) => length === 4);
  const named = numbers.length === 1 ? monthIn(text, locale) : undefined;
  const month = numbers.length === 2 ? numbers.find(({ length }) => length < 3) : named;
  const value = `${year}-${twoDigits(month)}`;
  return parseDate(`${value}-01`) && value;
}

export const definition = momentType({
  description: 'A month, as YYYY-MM. min and max are months, or dates that stand for their month.',
  expected: 'a month as YYYY-MM, a date as YYYY-MM-DD',
  fault: 'badMonth',
  example: '2007-03',
  read,
  ofDay: (date) => date.slice(0, 7),
});
