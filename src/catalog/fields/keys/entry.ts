import { parseDate } from '../../../expression/dates.js';
import { exampleIn, ISO_ORDER, layoutOf, written } from '../date-layout.js';
import { monthIn } from '../month-names.js';
import { toAscii } from '../numbers.js';
import { Unreadable, type FieldExtension } from '../type-definition.js';

export const ENTRY_MESSAGES = {
  badTypedDate: 'Enter a real date, like {example}.',
};

function read(typed: string, locale: string | undefined): string | Unreadable {
  const text = toAscii(typed).trim();
  let { order } = layoutOf(locale);
  let numbers: string[] = text.match(/\d+/g) ?? [];
  // A phone's keypad has no separators.
  if (/^\d{8}$/.test(text)) {
    const groups = order.map((unit) => (unit === 'year' ? '(....)' : '(..)'));
    numbers = new RegExp(groups.join('')).exec(text)?.slice(1) ?? [];
  }
  // No language puts the day between the year and the month.
  if (numbers[0]?.length === 4) order = ISO_ORDER;
  const named = numbers.length === 2 ? monthIn(text, locale) : undefined;
  if (named) numbers.splice(order.indexOf('month'), 0, String(named));

  const [year = '', month = '', day = ''] = ISO_ORDER.map((unit) => numbers[order.indexOf(unit)]);
  const monthAndDay = `${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  const isComplete = numbers.length === 3;
  if (isComplete && parseDate(`${year}-${monthAndDay}`)) return `${year}-${monthAndDay}`;
  const lacksCentury = isComplete && year.length < 4 && parseDate(`2000-${monthAndDay}`);
  return new Unreadable([lacksCentury ? 'shortYear' : 'badTypedDate', { example: exampleIn(locale) }]);
}

export const extension: FieldExtension = {
  types: ['date'],
  keys: { entry: { enum: ['text'] } },
  description: "the date is typed, in the order of the page's language; good for a date of birth",
  extend: (base) => ({
    messages: { ...base.messages, ...ENTRY_MESSAGES },
    read: (raw, _, { locale }) =>
      typeof raw === 'string' ? read(raw, locale) : new Unreadable(['badValue']),
    draft(raw, _, { locale }) {
      const date = typeof raw === 'string' && read(raw, locale);
      return typeof date === 'string' ? date : raw;
    },
    tidy: (value, _, { locale }) => written(String(value), locale),
  }),
};
