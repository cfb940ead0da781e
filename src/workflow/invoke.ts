import type { RetryPolicy } from '../format/call.js';

/** A usecase is untrusted, and must not be able to flood a backend. */
const MOST_ATTEMPTS = 100;
/** A backend that asks for a longer pause is down, as far as a waiting user can tell. */
const LONGEST_PAUSE_MS = 300_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface Invocation {
  signal: AbortSignal;
  retry?: RetryPolicy;
  /** For each attempt. */
  timeoutMs?: number;
  onRetry?(error: unknown, attempt: number): void;
  /** Awaited before each attempt, outside its time-out. What it throws ends the tries. */
  prepare?(): Promise<void>;
  /** Whether an error says that the work is still under way. That is waited out, and uses up no attempt. */
  isPending?(error: unknown): boolean;
}

export class TimeoutError extends Error {
  override readonly name = 'TimeoutError';
  readonly code = 'timeout';

  constructor(ms: number) {
    super(`There was no answer within ${ms} ms.`);
  }
}

/** Settles as `work` does, or rejects at once on an abort or a time-out, even if `work` never settles. */
function race<T>(
  work: (signal: AbortSignal) => T,
  outer: AbortSignal,
  timeoutMs?: number,
): Promise<Awaited<T>> {
  outer.throwIfAborted();
  const controller = new AbortController();
  const { signal } = controller;
  const abort = (): void => controller.abort(outer.reason);
  const timer = timeoutMs
    ? setTimeout(() => controller.abort(new TimeoutError(timeoutMs)), Math.min(timeoutMs, LONGEST_TIMER_MS))
    : undefined;
  outer.addEventListener('abort', abort);
  return new Promise<Awaited<T>>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    Promise.resolve(work(signal)).then(resolve, reject);
  }).finally(() => {
    clearTimeout(timer);
    outer.removeEventListener('abort', abort);
  });
}

function pause(ms: number, outer: AbortSignal): Promise<unknown> {
  const sleep = (signal: AbortSignal): Promise<unknown> =>
    new Promise((resolve) => {
      const timer = setTimeout(() => resolve(undefined), ms);
      signal.addEventListener('abort', () => clearTimeout(timer));
    });
  return race(sleep, outer);
}

/** Tries some work until it succeeds, the policy gives up, or the signal aborts. */
export async function invoke(
  work: (signal: AbortSignal, attempt: number) => unknown,
  invocation: Invocation,
): Promise<unknown> {
  const { signal, retry = {}, timeoutMs } = invocation;
  let [failures, waitedMs] = [0, 0];
  for (let attempt = 1; ; attempt++) {
    if (invocation.prepare) await invocation.prepare();
    try {
      return await race((own) => work(own, attempt), signal, timeoutMs);
    } catch (thrown) {
      const {
        name,
        retryable,
        retryAfterMs = 0,
      } = Object(thrown) as { name?: string; retryable?: boolean; retryAfterMs?: number };
      // The pause grows, so that "Retry-After: 0" does not flood a backend.
      const pendingMs = Math.max(retryAfterMs, 250, waitedMs / 4);
      if (!signal.aborted && invocation.isPending?.(thrown) && waitedMs + pendingMs <= LONGEST_PAUSE_MS) {
        invocation.onRetry?.(thrown, attempt);
        waitedMs += pendingMs;
        await pause(pendingMs, signal);
        continue;
      }

      const hopeless =
        signal.aborted ||
        name === 'ValidationError' ||
        retryable === false ||
        retryAfterMs > LONGEST_PAUSE_MS;
      const spent = ++failures >= Math.min(retry.maxAttempts ?? 1, MOST_ATTEMPTS);
      if (hopeless || spent || retry.shouldRetry?.(thrown, attempt) === false) throw thrown;

      invocation.onRetry?.(thrown, attempt);
      const backoff = Math.min(
        (retry.initialDelayMs ?? 250) * (retry.factor ?? 2) ** (failures - 1),
        retry.maxDelayMs ?? 30_000,
        LONGEST_PAUSE_MS,
      );
      await pause(
        Math.max(retryAfterMs, backoff * (retry.jitter === false ? 1 : 1 - Math.random() / 2)),
        signal,
      );
    }
  }
}
