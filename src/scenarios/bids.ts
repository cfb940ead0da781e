import { sourceOf, type ScenarioEvent } from './event.js';

export type BidType = 'waitFor' | 'askFor' | 'request' | 'trigger' | 'validate' | 'block' | 'extend';

/** `true` passes. A text refuses, and is the reason. */
export type Validity = boolean | string | { isValid: boolean; details?: unknown };

export interface RequestContext {
  /** Fires when the scenario no longer wants the result. */
  readonly signal: AbortSignal;
  /** Whether a replayed log ends with this request made, but not answered. */
  readonly interrupted: boolean;
}

export type Payload<T> = T | ((current: T | undefined, context: RequestContext) => T | PromiseLike<T>);

type Check<T, Result = Validity> = (value: NoInfer<T>) => Result;

/** What a scenario yields. */
export class Bid<T = unknown> {
  /** @internal */
  readonly guard: ((value: unknown) => unknown) | undefined;
  /** @internal */
  readonly payload: unknown;

  constructor(
    readonly type: BidType,
    readonly event: ScenarioEvent<T>,
    guard?: (value: never) => unknown,
    payload?: unknown,
  ) {
    sourceOf(event, type);
    if (guard === undefined ? type === 'validate' : typeof guard !== 'function')
      throw new TypeError(`${type}("${event.name}") needs a function as its condition.`);
    this.guard = guard as Bid['guard'];
    this.payload = payload;
  }
}

/** Goes on when the event happens with a value that the guard lets by. */
export function waitFor<T>(event: ScenarioEvent<T>, guard?: Check<T, boolean>): Bid<T> {
  return new Bid('waitFor', event, guard);
}

/** Enables `event.set`, for the values that pass the guard. */
export function askFor<T>(event: ScenarioEvent<T>, guard?: Check<T>): Bid<T> {
  return new Bid('askFor', event, guard);
}

/** Makes the event happen. With no payload, a scenario that holds the event passes on what it holds. */
export function request<T>(event: ScenarioEvent<T>, payload?: Payload<NoInfer<T>>, guard?: Check<T>): Bid<T> {
  return new Bid('request', event, guard, payload);
}

/** A request in the user's place: it needs an asker, and must pass that asker's guard. */
export function trigger<T>(event: ScenarioEvent<T>, payload?: Payload<NoInfer<T>>, guard?: Check<T>): Bid<T> {
  return new Bid('trigger', event, guard, payload);
}

/** Refuses the values that fail the check. */
export function validate<T>(event: ScenarioEvent<T>, check: Check<T>): Bid<T> {
  return new Bid('validate', event, check);
}

/** Refuses any value: always, or while the condition is true or gives a text. A text is the reason. */
export function block<T>(
  event: ScenarioEvent<T>,
  condition?: string | (() => Validity | null | undefined),
): Bid<T> {
  return typeof condition === 'string'
    ? new Bid('block', event, undefined, condition)
    : new Bid('block', event, condition);
}

/** Holds the event before it happens, until this scenario requests it or lets go. */
export function extend<T>(event: ScenarioEvent<T>, guard?: Check<T, boolean>): Bid<T> {
  return new Bid('extend', event, guard);
}

/** Whether a scenario can go on from this bid. */
export const advances = ({ type }: Bid): boolean => type !== 'block' && type !== 'validate';

/** The bids in what a scenario has yielded. With none, it waits for ever. */
export function bidsIn(yielded: unknown = []): readonly Bid[] {
  const bids: unknown[] = Array.isArray(yielded) ? yielded : [yielded];
  for (const bid of bids) {
    if (bid instanceof Bid) continue;
    const what = bid == null ? String(bid) : `a value of type ${typeof bid}`;
    const hint =
      typeof (bid as Generator | undefined)?.next === 'function'
        ? 'A helper such as getEventValue needs yield*.'
        : 'Yield a bid such as waitFor(event), a list of bids, or [] to wait for ever.';
    throw new TypeError(`it yielded ${what}, which is no bid. ${hint}`);
  }
  return bids as Bid[];
}
