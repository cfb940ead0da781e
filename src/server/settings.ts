import type { Database } from './database.js';

export interface Limits {
  /** The largest body of a request. By default 16,000,000. */
  maxBytes: number;
  /** How long an upload or a recorded reply is kept, and at most a run after its last save. By default 90 days. */
  ttlMs: number;
  /** How long a handler of `once` may take. By default a minute. */
  timeoutMs: number;
}

/** What every endpoint is served with. */
export interface Settings extends Limits {
  db: Database;
}

const DAY_MS = 86_400_000;

function whole(name: keyof Limits, value: number, most: number): number {
  if (Number.isInteger(value) && value > 0 && value <= most) return value;
  throw new TypeError(`createBackend needs "${name}" to be a whole number from 1 to ${most}, not ${value}.`);
}

export function readLimits({
  maxBytes = 16_000_000,
  ttlMs = 90 * DAY_MS,
  timeoutMs = 60_000,
}: Partial<Limits>): Limits {
  return {
    // pg reads a file back as hexadecimal text, which must fit in one string.
    maxBytes: whole('maxBytes', maxBytes, 250_000_000),
    ttlMs: whole('ttlMs', ttlMs, 36_500 * DAY_MS),
    timeoutMs: whole('timeoutMs', timeoutMs, DAY_MS),
  };
}

export const expiryOf = ({ ttlMs }: Limits): Date => new Date(Date.now() + ttlMs);
