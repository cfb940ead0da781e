import { parseDate } from '../../../expression/dates.js';
import { momentType, readTime } from '../moments.js';

function read(text: string): string | undefined {
  const date = text.slice(0, 10);
  const time = /[T ]/.test(text.charAt(10)) ? readTime(text.slice(11)) : undefined;
  return parseDate(date) && time && `${date}T${time}`;
}

export const definition = momentType({
  description: 'A date and time with no zone, as YYYY-MM-DDTHH:MM. A date as min or max covers its day.',
  expected: 'a date and time as YYYY-MM-DDTHH:MM, a date as YYYY-MM-DD',
  fault: 'badDateTime',
  example: '2007-03-27T14:30',
  read,
  ofDay: (date, side) => `${date}T${side === 'min' ? '00:00' : '23:59'}`,
});
