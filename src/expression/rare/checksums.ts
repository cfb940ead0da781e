import type { Scope } from '../scope.js';
import { isList } from '../values.js';

/** The countries that have IBANs of each length. One that is not here may have any length. */
const IBAN_COUNTRIES: Readonly<Record<number, string>> = {
  15: 'NO',
  16: 'BE',
  18: 'DK FI FO GL NL',
  19: 'MK SI',
  20: 'AT BA EE KZ LT LU XK',
  21: 'CH HR LI LV',
  22: 'BG BH CR DE GB GE IE ME RS VA',
  23: 'AE GI IL',
  24: 'AD CZ ES MD PK RO SA SE SK TN',
  25: 'PT',
  26: 'IS TR',
  27: 'FR GR IT MC SM',
  28: 'AL AZ BY CY HU LB PL',
  29: 'BR EG QA UA',
  30: 'JO KW MU',
  31: 'MT',
};

/** A number as people type it, without what groups its digits. Nothing for what is no text. */
function compact(text: unknown, { budget }: Scope): string {
  if (typeof text !== 'string') return '';
  budget.spend(text.length);
  return text.replace(/[\s.\p{Pd}\p{Cf}]/gu, '').toUpperCase();
}

export function isIban([text]: unknown[], scope: Scope): boolean {
  const iban = compact(text, scope);
  // No calculation gives the check digits 00, 01 or 99.
  if (!/^[A-Z]{2}(?!0[01]|99)\d\d[A-Z\d]{11,30}$/.test(iban)) return false;
  const [length = iban.length] =
    Object.entries(IBAN_COUNTRIES).find(([, countries]) => countries.includes(iban.slice(0, 2))) ?? [];
  const digits = [...iban.slice(4), ...iban.slice(0, 4)].map((character) => parseInt(character, 36));
  return iban.length === Number(length) && BigInt(digits.join('')) % 97n === 1n;
}

export function luhn([text]: unknown[], scope: Scope): boolean {
  const digits = compact(text, scope);
  if (!/^\d{2,}$/.test(digits)) return false;
  const terms = [...digits].reverse().map((digit, place) => Number(digit) * (1 + (place % 2)));
  return terms.reduce((sum, term) => sum + (term > 9 ? term - 9 : term), 0) % 10 === 0;
}

/** Whether the weighted digits add up to a multiple of 11. The last weight, if it is 1, may be left out. */
export function mod11([text, weights]: unknown[], scope: Scope): boolean {
  const digits = compact(text, scope);
  if (!/^\d+[\dX]$/.test(digits) || !isList(weights)) return false;
  if (![0, 1].includes(digits.length - weights.length) || !weights.every(Number.isInteger)) return false;
  const terms = [...digits].map(
    (digit, at) => (digit === 'X' ? 10 : Number(digit)) * Number(weights[at] ?? 1),
  );
  return terms.reduce((sum, term) => sum + term) % 11 === 0;
}
