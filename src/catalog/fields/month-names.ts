import { fold } from '../fold.js';

const byLocale = new Map<string | undefined, string[][]>();

const bare = (name: string): string => fold(name).replace(/[^\p{L}]/gu, '');

/** For each month, its names: long and short, alone and in a date, where many languages inflect them. */
function namesIn(locale = 'en'): string[][] {
  const formats = (['long', 'short'] as const).flatMap((month) =>
    [undefined, 'numeric' as const].map(
      (day) => new Intl.DateTimeFormat(locale, { month, day, calendar: 'gregory', timeZone: 'UTC' }),
    ),
  );
  return Array.from({ length: 12 }, (_, month) =>
    formats.map((format) =>
      bare(format.formatToParts(Date.UTC(2000, month)).find(({ type }) => type === 'month')?.value ?? ''),
    ),
  );
}

/** The number, from 1, of the month that a text names in the page's language. */
export function monthIn(text: string, locale: string | undefined): number | undefined {
  const words = text.match(/[\p{L}\p{M}]+/gu)?.map(bare);
  if (!words) return undefined;
  const names = byLocale.get(locale) ?? namesIn(locale);
  byLocale.set(locale, names);
  // Three letters will do, unless two months start with them.
  const fits = (name: string): boolean =>
    words.some((word) => word === name || (word.length > 2 && name.startsWith(word)));
  const months = names.flatMap((forms, index) => (forms.some(fits) ? index + 1 : []));
  return months.length === 1 ? months[0] : undefined;
}
