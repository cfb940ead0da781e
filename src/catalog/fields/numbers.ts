import { formatNumber } from '../../expression/formats.js';

const SAFE_DIGITS = 15;

/** Digits of any script, and full-width signs, as ASCII; without the invisible marks that pasting brings. */
export function toAscii(text: string): string {
  return text
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\p{Cf}/gu, '')
    .replace(/(?![0-9])\p{Nd}/gu, (digit) => {
      // Each script's digits are a run of ten that starts with zero.
      const code = digit.codePointAt(0) as number;
      let zero = code;
      while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
      return String((code - zero) % 10);
    });
}

const marksByLocale = new Map<string | undefined, { group?: string; decimal?: string }>();

function marksOf(locale: string | undefined): { group?: string; decimal?: string } {
  if (!marksByLocale.has(locale)) {
    const parts = new Intl.NumberFormat(locale ?? 'en', { numberingSystem: 'latn' }).formatToParts(12345.6);
    marksByLocale.set(locale, Object.fromEntries(parts.map(({ type, value }) => [type, value])));
  }
  return marksByLocale.get(locale) ?? {};
}

/** Digits in groups of three, or of two as in India, with one kind of mark between them. */
const isGrouped = (text: string): boolean =>
  /^[1-9]\d{0,2}(?=(\D))(?:(?:\1\d{3})+|(?:\1\d\d)+\1\d{3})$/.test(text);

/** Reads a number as a person writes it. Where the page's language does not settle it, it is `ambiguous`. */
export function parseNumber(typed: string, locale: string | undefined): number | 'ambiguous' | undefined {
  const text = toAscii(typed)
    .trim()
    .replace(/[\s'’٬]/g, ' ');
  const [, sign, body] = /^([-−–+]?) ?([\d.,٫ ]*\d[.,٫]?)$/.exec(text) ?? [];
  if (!body) return undefined;

  const { group, decimal } = marksOf(locale);
  const last = Math.max(...['.', ',', '٫'].map((mark) => body.lastIndexOf(mark)));
  const mark = body[last];
  let [whole, fraction] = mark ? [body.slice(0, last), body.slice(last + 1)] : [body, ''];
  if (mark && mark !== '٫' && isGrouped(body)) {
    const once = body.indexOf(mark) === last;
    if (once && mark !== decimal && mark !== group) return 'ambiguous';
    if (!once || mark === group) [whole, fraction] = [body, ''];
  } else if (mark && whole.includes(mark)) return undefined;
  if (/\D/.test(fraction) || (/\D/.test(whole) && !isGrouped(whole))) return undefined;

  const digits = `${whole.replace(/\D/g, '')}.${fraction}`;
  // A number that would be stored as another is not read at all.
  if (digits.replace(/^[0.]+|0+$|\./g, '').length > SAFE_DIGITS || Number(digits) > Number.MAX_SAFE_INTEGER)
    return undefined;
  return Number(digits) * (sign && sign !== '+' ? -1 : 1) + 0;
}

/** A number as a person would type it, so that `parseNumber` reads it back. */
export function numberText(value: number, locale: string | undefined): string {
  return value.toLocaleString(locale, {
    useGrouping: false,
    maximumFractionDigits: 20,
    numberingSystem: 'latn',
  });
}

/** A number for people to read, or `null` for anything else. What may be a year is not grouped, as 2,024 reads badly. */
export function shownNumber(value: unknown, locale: string | undefined): string | null {
  const mayBeYear = typeof value === 'number' && /^(1[89]|20)\d\d$/.test(String(value));
  return mayBeYear ? String(value) : formatNumber(value, null, locale);
}
