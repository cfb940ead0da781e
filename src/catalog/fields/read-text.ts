import { parseDate } from '../../expression/dates.js';
import { parseNumber, toAscii } from './numbers.js';
import { either, trim, type Reading, type TextReader } from './read-value.js';

const READERS: Partial<Record<string, (text: string, locale: string | undefined) => Reading>> = {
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

/** Reads what was typed into a field that asks for a format. */
export const readText: TextReader = (type, text, locale) => READERS[type]?.(text, locale) ?? {};
