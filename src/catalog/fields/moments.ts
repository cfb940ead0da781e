// What the types `time`, `month` and `datetime` share. Their values are texts that sort as the moments do.
import { parseDate } from '../../expression/dates.js';
import { formatDate } from '../../expression/formats.js';
import { checkBoundsAs } from './bounds.js';
import type { Field } from './field.js';
import { toAscii } from './numbers.js';
import { Unreadable, type TypeDefinition } from './type-definition.js';
import { checkYear, DATE_MESSAGES } from './types/date.js';

export const MOMENT_MESSAGES = {
  badTime: 'Enter a time, like {example}.',
  badMonth: 'Enter a month and a year, like {example}.',
  badDateTime: 'Enter a real date and a time.',
  notBefore: 'Enter {min} or later.',
  notAfter: 'Enter {max} or earlier.',
};

export const twoDigits = (count: unknown): string => String(count).padStart(2, '0');

/** `HH:MM`, from a time on a clock of 24 or 12 hours. Seconds are dropped. */
export function readTime(text: string): string | undefined {
  const [, hours, minutes, half] =
    /^(\d\d?)(?:[:.h]?([0-5]\d)(?::[0-5]\d(?:\.\d+)?)?)?\s?(?:([ap])\.?m\.?)?$/i.exec(text) ?? [];
  const hour = Number(hours);
  if (half ? hour < 1 || hour > 12 : !minutes || hour > 23) return undefined;
  return `${twoDigits(half ? (hour % 12) + (/p/i.test(half) ? 12 : 0) : hour)}:${minutes ?? '00'}`;
}

/** A time, or anything that `formatDate` takes, in the page's language. */
export function momentText(value: unknown, locale: string | undefined): string | null {
  if (typeof value !== 'string' || readTime(value) !== value) return formatDate(value, null, locale);
  return new Date(`2000-01-01T${value}Z`).toLocaleTimeString(locale, { timeStyle: 'short', timeZone: 'UTC' });
}

interface Moment {
  description: string;
  /** How a bound is written, for a diagnostic. */
  expected: string;
  /** The key of what to say of a text that is no value. */
  fault: keyof typeof MOMENT_MESSAGES;
  example: string;
  read(text: string, locale?: string): string | undefined;
  /** The first or the last value that a date covers. */
  ofDay?(date: string, side: 'min' | 'max'): string;
}

export interface MomentDefinition extends TypeDefinition {
  /** `min` and `max`, written as values are. */
  bounds(field: Field): { min?: string; max?: string };
}

export function momentType({ description, expected, fault, example, read, ofDay }: Moment): MomentDefinition {
  function boundOf(bound: unknown, side: 'min' | 'max'): string | undefined {
    if (typeof bound !== 'string') return undefined;
    return ofDay && parseDate(bound) ? ofDay(bound, side) : read(bound);
  }
  const bounds: MomentDefinition['bounds'] = ({ min, max }) => ({
    min: boundOf(min, 'min'),
    max: boundOf(max, 'max'),
  });

  return {
    description,
    bounds,
    messages: { ...DATE_MESSAGES, ...MOMENT_MESSAGES },
    read: (raw, _, { locale }) =>
      (typeof raw === 'string' && read(toAscii(raw).trim(), locale)) ||
      new Unreadable([fault, { example: momentText(example, locale) }]),
    // An input shows nothing for a value that is not written its way, such as a backend's with seconds.
    prefill: (given) =>
      (typeof given === 'string' &&
        given.length > example.length &&
        /^\d[\d:.T -]+$/.test(given) &&
        read(given)) ||
      given,
    check(value, field, { locale }) {
      if (typeof value !== 'string') return undefined;
      const { min = value, max = value } = bounds(field);
      // A date that stands for its whole day is named as that date.
      const shown = (bound: string, written: unknown): unknown =>
        momentText(bound.includes('T') && parseDate(written) ? written : bound, locale);
      const year = checkYear(value, field);
      if (year) return year;
      if (value < min) return ['notBefore', { min: shown(min, field.min) }];
      if (value > max) return ['notAfter', { max: shown(max, field.max) }];
    },
    text: (value, _, { locale }) => momentText(value, locale),
    sample(field) {
      const { min = example, max = min } = bounds(field);
      return min < max ? min : max;
    },
    checkSettings(field, checker) {
      const { min = field.min, max = field.max } = bounds(field);
      const toNumber = (bound: unknown): unknown =>
        typeof bound === 'string' && read(bound) === bound && Number(bound.replace(/\D/g, ''));
      checkBoundsAs(expected, toNumber, { min, max }, checker);
    },
  };
}
