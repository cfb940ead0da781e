import { parseDate } from './dates.js';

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
  return parseDate(value)?.toLocaleDateString(locale, { dateStyle, timeZone: 'UTC' }) ?? null;
}
