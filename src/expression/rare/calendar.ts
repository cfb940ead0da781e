import { dateText, DAY_MS, parseDate } from '../dates.js';
import type { Scope } from '../scope.js';

const DATE_COST = 20;

/** The day of a date, or of a `datetime` field's value. */
function dayOf(text: unknown, { budget }: Scope): Date | undefined {
  budget.spend(DATE_COST);
  return typeof text === 'string' ? parseDate(text.replace(/T\d\d:\d\d$/, '')) : undefined;
}

/** A day that the month lacks becomes its last: a month after 31 January is the end of February. */
export function addMonths([text, months]: unknown[], scope: Scope): string | null {
  const date = dayOf(text, scope);
  if (!date || !Number.isInteger(months)) return null;
  const day = date.getUTCDate();
  // Day 0 is the last of the month before.
  date.setUTCMonth(date.getUTCMonth() + (months as number) + 1, 0);
  date.setUTCDate(Math.min(day, date.getUTCDate()));
  return dateText(date);
}

export function daysBetween(texts: unknown[], scope: Scope): number | null {
  const [from, to] = texts.map((text) => dayOf(text, scope));
  return from && to ? (to.getTime() - from.getTime()) / DAY_MS : null;
}

export function weekday([text]: unknown[], scope: Scope): number | null {
  const date = dayOf(text, scope);
  return date ? date.getUTCDay() || 7 : null;
}
