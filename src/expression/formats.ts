import { parseDate } from './dates.js';

/** A month, a date, or a date with a time and perhaps a zone. */
const MOMENT = /^(\d{4}-\d\d)(?:(-\d\d)(?:(T\d\d:\d\d)(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?)?$/;

const DATE_STYLES = ['short', 'medium', 'long', 'full'] as const;

/** @param style A count of decimals, or a currency code such as `EUR`. */
export function formatNumber(value: unknown, style: unknown, locale: string | undefined): string | null {
  if (typeof value !== 'number') return null;
  if (typeof style === 'string' && /^[a-z]{3}$/i.test(style)) {
    return value.toLocaleString(locale, { style: 'currency', currency: style });
  }
  const decimals = typeof style === 'number' && style >= 0 && style <= 20 ? style : undefined;
  return value.toLocaleString(locale, {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals ?? 10,
  });
}

export function formatDate(value: unknown, style: unknown, locale: string | undefined): string | null {
  const dateStyle = DATE_STYLES.find((known) => known === style) ?? 'long';
  const [, month, day, time, zone] = (typeof value === 'string' && MOMENT.exec(value)) || [];
  const date = parseDate(`${month}${day ?? '-01'}`);
  if (!date) return null;
  if (!day) return date.toLocaleDateString(locale, { year: 'numeric', month: 'long', timeZone: 'UTC' });
  if (!time) return date.toLocaleDateString(locale, { dateStyle, timeZone: 'UTC' });
  // A time with no zone is shown as it stands, and one with a zone on the user's clock.
  const moment = new Date(`${month}${day}${time}${zone ?? 'Z'}`);
  const timeZone = zone ? undefined : 'UTC';
  return isNaN(+moment) ? null : moment.toLocaleString(locale, { dateStyle, timeStyle: 'short', timeZone });
}
