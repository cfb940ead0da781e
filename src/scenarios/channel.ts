import type { Bid, RequestContext } from './bids.js';
import type { EventSource, Listeners } from './event.js';
import type { Outcome } from './reasons.js';
import type { Scenario } from './scenario.js';
import type { Stage } from './stage.js';

/** A bid as it stands. It lives on while its scenario yields the same bid again. */
export class Placed {
  live = true;
  flight: Flight | undefined;
  /** What its async request gave, kept until the event can happen; and whether its own check has refused that. */
  result: { payload: unknown; invalid?: boolean } | undefined;
  /** A request is tried in each round, but its refusal is logged, and its condition's failure reported, once. */
  refused = false;
  faulted = false;

  constructor(
    readonly bid: Bid,
    readonly scenario: Scenario,
    readonly channel: Channel,
    public index: number,
  ) {}
}

/** One call of a request's function. */
export class Flight implements RequestContext {
  #controller: AbortController | undefined;

  constructor(readonly interrupted = false) {}

  /** Made only when it is asked for: it costs more than a whole action. */
  get signal(): AbortSignal {
    return (this.#controller ??= new AbortController()).signal;
  }

  abort(): void {
    (this.#controller ??= new AbortController()).abort();
  }
}

/** Hears how an action ends, which for one that is held is later. */
export type Done = (outcome: Outcome, payload?: unknown) => void;

export interface Hold {
  payload: unknown;
  /** The last one has it now. `turn` is how far each had come when it was woken. */
  holders: { scenario: Scenario; turn: number }[];
  /** The requests that go on when it happens. */
  causes: Placed[];
  done: Done | undefined;
}

/** Ties an event to something outside the scheduler, which alone can make it happen. */
export interface Driver {
  ready(): boolean;
  perform(payload: unknown, context: RequestContext): Promise<unknown>;
  /** What a held payload becomes when its holder requests another. It throws if that cannot be. */
  amend(held: unknown, payload: unknown): unknown;
}

/** One event's state in one scheduler, with the bids on it: an action looks at no others. */
export class Channel {
  value: unknown;
  /** The request that makes it pending. */
  flight: Placed | undefined;
  hold: Hold | undefined;
  driver: Driver | undefined;
  /** Whether it tells of what has happened already, so that it can only be waited for. */
  isFact = false;
  readonly listeners: Listeners = new Set();
  /** The events whose conditions have read this one. */
  readonly dependents = new Set<Channel>();
  readonly waitFor = new Set<Placed>();
  readonly askFor = new Set<Placed>();
  readonly request = new Set<Placed>();
  readonly trigger = this.request;
  readonly validate = new Set<Placed>();
  readonly block = new Set<Placed>();
  readonly extend = new Set<Placed>();

  constructor(
    readonly stage: Stage,
    readonly source: EventSource,
  ) {}

  get holder(): Scenario | undefined {
    return this.hold?.holders.at(-1)?.scenario;
  }

  /** The one asker that counts. While the event is held, only its holder can ask for it. */
  asker(holder?: Scenario): Placed | undefined {
    let best: Placed | undefined;
    for (const placed of this.askFor) {
      if ((!holder || placed.scenario === holder) && (!best || byPriority(placed, best) < 0)) best = placed;
    }
    return best;
  }
}

/** Highest first: a child before its parent, a later sibling before an earlier one, then the order of the list. */
export function byPriority(a: Placed, b: Placed): number {
  if (a.scenario === b.scenario) return a.index - b.index;
  const [ours, theirs] = [a.scenario.rank, b.scenario.rank];
  let depth = 0;
  while (depth < ours.length && ours[depth] === theirs[depth]) depth++;
  return (theirs[depth] ?? -1) - (ours[depth] ?? -1);
}

export const ranked = (bids: Iterable<Placed>): Placed[] => [...bids].sort(byPriority);
