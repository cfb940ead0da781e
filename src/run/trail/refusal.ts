import { LimitError } from '../../expression/limits.js';
import { messageOf } from '../../expression/values.js';

export type RefusalCode =
  | 'invalid'
  | 'vetoed'
  | 'busy'
  | 'stale'
  | 'sealed'
  | 'not-allowed'
  | 'unknown-target'
  | 'no-route'
  | 'route-loop'
  | 'no-parent'
  | 'call-failed'
  | 'aborted'
  | 'limit';

export interface RunError {
  readonly code: string;
  readonly message: string;
  /** What was thrown, or the diagnostics of a usecase that cannot start. */
  readonly cause?: unknown;
}

/** Messages by field name. */
export type FieldErrors = Readonly<Record<string, string>>;

export type MoveResult =
  { ok: true } | { ok: false; code: RefusalCode; message: string; fieldErrors?: FieldErrors };

export const ACCEPTED: MoveResult = Object.freeze({ ok: true });

interface RefusalDetail {
  fieldErrors?: FieldErrors;
  cause?: unknown;
  /** Advice that is dear to work out. Most refusals are of steps that were only tried, and never need it. */
  hint?(): string;
}

/** Thrown inside a move, and turned into its result. It has a `cause` where some code failed. */
export class Refusal extends Error {
  constructor(
    readonly code: RefusalCode,
    message: string,
    readonly detail: RefusalDetail = {},
  ) {
    super(message);
  }

  get result(): MoveResult & { ok: false } {
    const { fieldErrors, hint } = this.detail;
    const message = hint ? `${this.message} ${hint()}` : this.message;
    return { ok: false, code: this.code, message, ...(fieldErrors && { fieldErrors }) };
  }

  /** The refusal for anything thrown while `subject` was at work. */
  static from(thrown: unknown, code: RefusalCode, subject: string): Refusal {
    if (thrown instanceof Refusal) return thrown;
    const message = `${subject} failed: ${messageOf(thrown)}`;
    return new Refusal(thrown instanceof LimitError ? 'limit' : code, message, { cause: thrown ?? message });
  }
}

/** Why a run cannot start. */
export function describeFailure(thrown: unknown): RunError {
  const { code = thrown instanceof LimitError ? 'limit' : 'start-failed', cause = thrown } = Object(
    thrown,
  ) as Partial<RunError>;
  return { code, message: messageOf(thrown), cause };
}
