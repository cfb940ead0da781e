import { hasTemplate } from '../../../expression/template.js';
import type { FieldContext } from '../../../format/field-logic.js';
import { object, string } from '../../../format/schema.js';
import { checkBounds } from '../bounds.js';
import type { Field } from '../field.js';
import { parseNumber, toAscii } from '../numbers.js';
import { Unreadable, type TypeDefinition } from '../type-definition.js';
import { rounded } from './number.js';

export const MONEY_MESSAGES = {
  badMoney: 'Enter an amount, like {example}.',
};

const isCode = (currency: unknown): currency is string =>
  typeof currency === 'string' && /^[a-z]{3}$/i.test(currency);

/** Making a format takes far longer than using one, and each keystroke reads every field. */
const formats = new Map<string, Intl.NumberFormat>();

function formatOf(locale = 'en', options: Intl.NumberFormatOptions): Intl.NumberFormat {
  const key = JSON.stringify([locale, options]);
  const format = formats.get(key) ?? new Intl.NumberFormat(locale, options);
  formats.set(key, format);
  return format;
}

const styleOf = ({ currency }: Field): Intl.NumberFormatOptions =>
  isCode(currency) ? { style: 'currency', currency } : {};

/** The currency's, unless the field says otherwise. */
export function decimalsOf(field: Field): number {
  const { decimals, currency } = field;
  if (typeof decimals === 'number' && decimals >= 0 && decimals <= 15) return decimals;
  return (isCode(currency) ? formatOf('en', styleOf(field)).resolvedOptions().maximumFractionDigits : 2) ?? 2;
}

function amountText(
  amount: number,
  field: Field,
  locale: string | undefined,
  more: Intl.NumberFormatOptions,
): string {
  const decimals = decimalsOf(field);
  return formatOf(locale, {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    ...more,
  }).format(amount);
}

/** As it stands in the input. */
const typedText = (amount: number, field: Field, locale: string | undefined): string =>
  amountText(amount, field, locale, {
    numberingSystem: 'latn',
    ...(Number.isInteger(amount) && { minimumFractionDigits: 0 }),
  });

/** The currency's sign, on the side where the page's language puts it. */
export function signOf(
  field: Field,
  locale: string | undefined,
  currencyDisplay: 'symbol' | 'narrowSymbol' = 'symbol',
): { prefix?: string; suffix?: string } {
  const parts = formatOf(locale, { ...styleOf(field), currencyDisplay }).formatToParts(1);
  const [first] = parts.filter(({ type }) => type !== 'literal');
  const sign = parts.find(({ type }) => type === 'currency');
  return { [sign === first ? 'prefix' : 'suffix']: sign?.value };
}

/** Another currency's sign stays, so that the amount is refused. */
function withoutSign(typed: string, field: Field, locale: string | undefined): string {
  const bare = (sign = ''): string => toAscii(sign).normalize('NFKC').replace(/[\s.]/g, '').toLowerCase();
  const isOwn = (sign: string): boolean =>
    [locale, 'en']
      .flatMap((language) => [signOf(field, language), signOf(field, language, 'narrowSymbol')])
      .flatMap((sides) => Object.values(sides))
      .some((known) => [bare(known), bare(field.currency)].includes(bare(sign)));
  return (
    toAscii(typed)
      .replace(
        /[\p{L}\p{Sc}][\p{L}\p{M}\p{Sc}/]*(?:[.\s][\p{L}\p{Sc}]+)*(?:\.(?!\d))?/gu,
        (sign, at: number, text: string) => {
          const isInside = /\d/.test(text.slice(0, at)) && /\d/.test(text.slice(at));
          return !isInside && isOwn(sign) ? '' : sign;
        },
      )
      // "100,-" is a whole amount in much of Europe.
      .replace(/[.,:][-–—]+\s*$/, '')
  );
}

const LONGEST = 100;

function read(raw: unknown, field: Field, { locale }: FieldContext): number | Unreadable {
  const isText = typeof raw === 'string' && raw.length < LONGEST;
  const amount = isText ? parseNumber(withoutSign(raw, field, locale), locale) : raw;
  if (typeof amount === 'number') return amount;
  const example = amountText(1234.5, field, locale, { numberingSystem: 'latn', useGrouping: false });
  return new Unreadable([
    amount === 'ambiguous' && amount !== raw ? 'ambiguousNumber' : 'badMoney',
    { example },
  ]);
}

const isExact = (amount: number, field: Field): boolean =>
  rounded(amount, { decimals: decimalsOf(field) }) === amount;

export const definition: TypeDefinition = {
  description: 'An amount: a number with at most the decimals of its currency, such as "EUR".',
  settings: object({ currency: string }),
  messages: MONEY_MESSAGES,
  decimalsOf,
  read,
  draft(raw, field, context) {
    const amount = read(raw, field, context);
    return typeof amount === 'number' ? amount : raw;
  },
  // An amount with too many decimals must not look right.
  tidy: (amount, field, { locale }) =>
    typeof amount === 'number' && isExact(amount, field) ? typedText(amount, field, locale) : undefined,
  check(amount, field, { locale }) {
    if (typeof amount !== 'number') return undefined;
    const { min, max } = field;
    const decimals = decimalsOf(field);
    const shown = (bound: number): string => amountText(bound, field, locale, styleOf(field));
    if (!isExact(amount, field)) return decimals ? ['tooManyDecimals', { max: decimals }] : ['wholeNumber'];
    if (typeof min === 'number' && amount < min) return ['tooSmall', { min: shown(min) }];
    if (typeof max === 'number' && amount > max) return ['tooLarge', { max: shown(max) }];
  },
  text: (amount, field, { locale }) =>
    typeof amount === 'number' ? amountText(amount, field, locale, styleOf(field)) : null,
  sample: ({ min, max }) =>
    typeof min === 'number' ? min : typeof max === 'number' ? Math.min(max, 100) : 100,
  checkSettings(field, checker) {
    const { currency } = field;
    checkBounds(field, checker);
    if (currency != null && !isCode(currency) && !hasTemplate(currency))
      checker
        .at('currency')
        .error('bad-slots', `"${currency}" is no currency code. Write its three letters, as in "EUR".`);
  },
};
