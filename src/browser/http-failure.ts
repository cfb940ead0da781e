import { messageOf, own, put, toText } from '../expression/values.js';
import type { Reason } from '../format/reason.js';
import { ValidationError } from '../run/trail/validation-error.js';
import { readReasons } from './read-reasons.js';

interface Detail {
  code: string;
  status?: number;
  retryable?: boolean;
  retryAfterMs?: number;
  /** Whether the backend says that this is its recorded reply to an earlier request with the same key. */
  replayed?: true;
  /** `false` if nothing has left the page. */
  sent?: false;
  reasons?: readonly Reason[];
  /** The parsed reply. */
  body?: unknown;
  cause?: unknown;
}

export function httpError(message: string, detail: Detail): Error {
  return Object.assign(new Error(message), { name: 'HttpError', retryable: false, ...detail });
}

/** Every HTTP date is in GMT, though the asctime form does not say so. `Date.parse` alone would even take "-5". */
const parseDate = (date: string): number =>
  /\d\d:\d\d/.test(date) ? Date.parse(date.replace(/:\d\d \d{4}$/, '$& GMT')) : NaN;

/** RFC 9110, section 10.2.3: seconds, or a date. A date counts from the server's own clock, if it shows it. */
function retryAfterMs(headers: Headers): number | undefined {
  const value = headers.get('retry-after')?.trim() ?? '';
  const ms = /^\d+$/.test(value)
    ? Number(value) * 1000
    : parseDate(value) - (parseDate(headers.get('date') ?? '') || Date.now());
  return Number.isNaN(ms) ? undefined : Math.max(ms, 0);
}

/** What the run needs to know of any reply that it does not take as a success. */
export const factsOf = ({ status, headers }: Response): Omit<Detail, 'code'> => ({
  status,
  retryAfterMs: retryAfterMs(headers),
  ...(headers.get('idempotent-replayed')?.toLowerCase() === 'true' && { replayed: true }),
});

/** The error for a reply that is not a success. */
export function failureOf(response: Response, body: unknown, request: string): Error {
  const { status, statusText } = response;
  const text = (...keys: string[]): string | undefined =>
    keys.map((key) => toText(own(body, key))).find((value) => value && value !== 'about:blank');
  const said = text('detail', 'message', 'title');
  const message = `${request} answered ${status}: ${said ?? statusText}`;
  const reasons = status < 500 ? readReasons(body) : [];
  const detail = {
    ...factsOf(response),
    code: text('code', 'type') ?? 'http-error',
    reasons,
    body,
    ...(said && { detail: said }),
  };

  const fieldErrors: Record<string, string> = {};
  for (const { field, message } of reasons)
    if (field && !Object.hasOwn(fieldErrors, field)) put(fieldErrors, field, message);
  // A usecase may route on any other body, but `errors` is always for the user to mend.
  const errors = own(body, 'errors');
  const routable = typeof errors !== 'object' || !readReasons({ errors }).length;
  if ((status === 400 || status === 422) && (!routable || Object.keys(fieldErrors).length))
    return Object.assign(
      new ValidationError(fieldErrors),
      detail,
      routable ? { routable, message } : { message: reasons.map(messageOf).join(' ') },
    );
  return httpError(message, { ...detail, retryable: status === 408 || status === 429 || status >= 500 });
}
