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

const MINUTE_MS = 60_000;
const TIME = /^(?:(\d{4}-\d\d-\d\d)T)?([01]\d|2[0-3]):([0-5]\d)(?::[0-5]\d)?$/;

/** The minutes of a time since midnight, or of a `datetime` since 1970. Neither has a zone, so each day has 24 hours. */
function clockOf(text: unknown, { budget }: Scope): { minutes: number; hasDay: boolean } | undefined {
  budget.spend(DATE_COST);
  const [time, day, hours, minutes] = (typeof text === 'string' && TIME.exec(text)) || [];
  const midnight = day ? parseDate(day)?.getTime() : 0;
  if (!time || midnight === undefined) return undefined;
  return { minutes: midnight / MINUTE_MS + Number(hours) * 60 + Number(minutes), hasDay: Boolean(day) };
}

export function addMinutes([text, minutes]: unknown[], scope: Scope): string | null {
  const clock = clockOf(text, scope);
  if (!clock || !Number.isInteger(minutes)) return null;
  const moment = new Date((clock.minutes + (minutes as number)) * MINUTE_MS);
  return dateText(moment) && moment.toISOString().slice(clock.hasDay ? 0 : 11, 16);
}

export function minutesBetween(texts: unknown[], scope: Scope): number | null {
  const [from, to] = texts.map((text) => clockOf(text, scope));
  return from && to && from.hasDay === to.hasDay ? to.minutes - from.minutes : null;
}
