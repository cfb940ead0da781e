import { parseDate } from '../../../expression/dates.js';
import { monthIn } from '../month-names.js';
import { toAscii } from '../numbers.js';
import { Unreadable, type FieldExtension } from '../type-definition.js';

export const ENTRY_MESSAGES = {
  badTypedDate: 'Enter a real date, like {example}.',
};

type Unit = 'year' | 'month' | 'day';

const ISO_ORDER: readonly Unit[] = ['year', 'month', 'day'];

/** Its day can be no month, so it shows the order. */
const EXAMPLE = '2007-03-27';

const layouts = new Map<string, { order: readonly Unit[]; mark: string }>();

/** How a language writes a date in digits. */
function layoutOf(locale = 'en'): { order: readonly Unit[]; mark: string } {
  let layout = layouts.get(locale);
  if (layout) return layout;
  const digits = { year: 'numeric', month: '2-digit', day: '2-digit', calendar: 'gregory' } as const;
  const parts = new Intl.DateTimeFormat(locale, digits).formatToParts(0);
  layout = {
    order: parts.flatMap(({ type }) => ISO_ORDER.filter((unit) => unit === type)),
    mark: /[./-]/.exec(parts.map(({ value }) => value).join(''))?.[0] ?? '/',
  };
  layouts.set(locale, layout);
  return layout;
}

function written(date: string, locale: string | undefined): string {
  const { order, mark } = layoutOf(locale);
  return order.map((unit) => date.split('-')[ISO_ORDER.indexOf(unit)]).join(mark);
}

export const exampleIn = (locale: string | undefined): string => written(EXAMPLE, locale);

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
