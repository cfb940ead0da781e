// A server's day is not the user's. These are the clocks under which a run is tried.
import { DAY_MS, dateText, localDate } from '../../expression/dates.js';

/** The zones of the Earth reach from 12 hours behind UTC to 14 ahead. */
const OFFSETS_IN_HOURS = [0, -12, 14];

/** `today()` reads a moment by this machine's calendar, so a day is given as its noon here. */
const noonOn = (day: string | null): Date => new Date(`${day}T12:00`);

function dayIn(timeZone: string, moment: number): string {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en', { timeZone, year: 'numeric', month: '2-digit', day: '2-digit' });
  } catch (cause) {
    const message = `There is no time zone "${timeZone}". Give a name such as "Asia/Tokyo".`;
    throw Object.assign(new RangeError(message, { cause }), { code: 'bad-time-zone' });
  }
  const { year, month, day } = Object.fromEntries(
    format.formatToParts(moment).map(({ type, value }) => [type, value]),
  );
  return `${year}-${month}-${day}`;
}

/** The days that it may be for the user: that of their zone, or else each that it is somewhere, this machine's first. */
export function possibleDays(now: number | Date, timeZone: string | null | undefined): Date[] {
  const moment = Number(now);
  if (timeZone != null) return [noonOn(dayIn(timeZone, moment))];
  const elsewhere = OFFSETS_IN_HOURS.map((hours) => dateText(new Date(moment + (hours / 24) * DAY_MS)));
  return [...new Set([localDate(moment), ...elsewhere])].map(noonOn);
}
