import { parseDate } from '../../expression/dates.js';
import { isEqual, isList } from '../../expression/values.js';
import { isFile } from '../../run/trail/files.js';
import type { CheckMessage } from '../check-messages.js';
import type { Field } from './field.js';
import { parseNumber, toAscii } from './numbers.js';
import type { Option } from './options.js';

/** Nothing for an empty field, a clean value, or why there is none. */
export interface Reading {
  value?: unknown;
  fault?: CheckMessage;
}

const either = (valid: unknown, value: unknown, fault: CheckMessage): Reading =>
  valid ? { value } : { fault };

/** Also the invisible characters that come along when an address is copied. */
const trim = (text: string): string => text.replace(/\p{Cf}/gu, '').trim();

const TEXT_READERS: Partial<Record<string, (text: string, locale: string | undefined) => Reading>> = {
  password: (text) => ({ value: text }),
  textarea: (text) => ({ value: text.trim().replace(/\r\n?/g, '\n') }),
  otp: (text) => ({ value: toAscii(text).replace(/\s|(?<=^\s*\d{3,4})-(?=\d{3,4}\s*$)/g, '') }),
  email(text) {
    const address = trim(text.normalize('NFKC')).replace(/^mailto:/i, '');
    return either(/^[^\s@,;<>]+@[^\s@,;<>.]+(\.[^\s@,;<>.]+)+$/.test(address), address, 'badEmail');
  },
  tel(text) {
    const number = toAscii(text).trim();
    return either(
      /^(\(?\+)?[\d\s()./\p{Pd}−ー]+((x|ext\.?|#) ?\d+)?$/iu.test(number) && /(\d\D*){3}/.test(number),
      number,
      'badTel',
    );
  },
  url(text) {
    const address = /^[a-z][\w+-]*:(?!\d)/i.test(trim(text)) ? trim(text) : `https://${trim(text)}`;
    return either(
      /^https?:\/\/([^\s/?#.@]+(\.[^\s/?#.@]+)+|localhost(:\d+)?)([/?#]\S*)?$/i.test(address),
      address,
      'badUrl',
    );
  },
  date: (text) => either(parseDate(text.trim()), text.trim(), 'badDate'),
  number(text, locale) {
    const number = parseNumber(text, locale);
    return either(
      typeof number === 'number',
      number,
      number === 'ambiguous' ? 'ambiguousNumber' : 'badNumber',
    );
  },
};

/** Turns what was typed or sent for a field into its value. */
export function readValue(
  { type = 'text', multiple }: Field,
  raw: unknown,
  options: Option[],
  locale: string | undefined,
): Reading {
  const blank = typeof raw === 'string' && !(type === 'password' ? raw : trim(raw));
  if (raw == null || blank || (isList(raw) && !raw.length)) return {};

  const items = isList(raw) ? raw : [raw];
  switch (type) {
    case 'checkbox':
      return either(typeof raw === 'boolean', raw, 'badValue');
    case 'select':
    case 'radio':
      return either(
        options.some(({ value }) => isEqual(value, raw)),
        raw,
        'badOption',
      );
    case 'checkboxes': {
      const ticked = options
        .map(({ value }) => value)
        .filter((value) => items.some((item) => isEqual(item, value)));
      const offered = items.every((item) => ticked.some((value) => isEqual(item, value)));
      // The ticks that are still on offer count, so that the page can show them.
      return {
        value: ticked.length ? ticked : undefined,
        fault: offered && isList(raw) ? undefined : 'badOption',
      };
    }
    case 'file':
      return either(
        items.every(isFile) && (multiple || items.length === 1),
        multiple ? items : items[0],
        'fileAgain',
      );
  }
  if (type === 'number' && typeof raw === 'number') return { value: raw };
  if (typeof raw !== 'string') return { fault: type === 'number' ? 'badNumber' : 'badValue' };
  return TEXT_READERS[type]?.(raw, locale) ?? { value: raw.trim() };
}
