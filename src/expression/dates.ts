export const DAY_MS = 86_400_000;

/** Midnight UTC of a `YYYY-MM-DD` text, if the calendar has that day. */
export function parseDate(text: unknown): Date | undefined {
  if (typeof text !== 'string' || !/^\d{4}-\d\d-\d\d$/.test(text)) return undefined;
  const date = new Date(text);
  // Engines roll 30 February over into March.
  return dateText(date) === text ? date : undefined;
}

export function dateText(date: Date): string | null {
  const year = date.getUTCFullYear();
  return year >= 0 && year <= 9999 ? date.toISOString().slice(0, 10) : null;
}

/** The date on the user's own calendar at a moment. */
export function localDate(moment: number | Date): string | null {
  const date = new Date(moment);
  return dateText(new Date(date.getTime() - date.getTimezoneOffset() * 60_000));
}

export function addDays(text: unknown, days: unknown): string | null {
  const date = parseDate(text);
  return date && Number.isInteger(days)
    ? dateText(new Date(date.getTime() + (days as number) * DAY_MS))
    : null;
}

/** Whole years, as an age is counted. */
export function yearsBetween(from: unknown, to: string | null): number | null {
  if (typeof from !== 'string' || !parseDate(from) || !to) return null;
  const beforeAnniversary = to.slice(5) < from.slice(5);
  return parseInt(to) - parseInt(from) - Number(beforeAnniversary);
}
