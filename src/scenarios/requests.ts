import { refuse, take } from './actions.js';
import { advances } from './bids.js';
import { Flight, ranked, type Placed } from './channel.js';
import { abandon } from './holds.js';
import { errorRecord, record } from './log.js';
import { land } from './placing.js';
import { faults, isThenable, obstacles, type Reason } from './reasons.js';
import type { Stage } from './stage.js';

const INVALID_RESULT = 'invalid-result';

/** Takes the first request that can go, and tells whether there was one. */
export function takeRequest(stage: Stage): boolean {
  if (!stage.candidates.size) return false;
  for (const placed of ranked(stage.candidates)) {
    if (stage.disposed || !attempt(placed)) continue;
    stage.watchdog.count(placed.scenario);
    return true;
  }
  return false;
}

function attempt(placed: Placed): boolean {
  const { channel, flight, result } = placed;
  const { driver, hold, stage } = channel;
  const reasons = flight ? [] : obstacles(channel, placed);
  const waits = flight || reasons.some(({ type }) => type === 'pending' || type === 'not-asked');
  // What only a change to its own event can free is put aside until then, and costs the other actions nothing.
  if (waits || (reasons.length && [...channel.block].some(({ bid }) => !bid.guard)))
    stage.candidates.delete(placed);
  if (waits) return false;
  if (reasons.length) return turnDown(placed, reasons);
  if (result) return offer(placed, result.payload);
  if (driver && !hold && !driver.ready()) return false;

  const context = new Flight();
  let payload: unknown;
  try {
    payload = payloadOf(placed, context);
  } catch (error) {
    reject(placed, error);
    return true;
  }
  if (driver && !hold) payload = driver.perform(payload, context);
  if (!isThenable(payload)) return offer(placed, payload);
  begin(placed, context);
  follow(placed, payload);
  return true;
}

function payloadOf({ bid: { payload }, channel }: Placed, context: Flight): unknown {
  if (typeof payload === 'function') return payload(channel.value, context);
  return payload === undefined ? channel.hold?.payload : payload;
}

function turnDown(cause: Placed, reasons: readonly Reason[]): boolean {
  const { channel } = cause;
  refuse({ channel, payload: undefined, cause }, reasons);
  // A user waits for a driven event, and must not be left to wait for a rule to change its mind.
  if (!channel.driver || !channel.hold) return false;
  abandon(channel, reasons);
  return true;
}

function offer(cause: Placed, payload: unknown): boolean {
  const { channel } = cause;
  try {
    if (channel.driver && channel.hold) payload = channel.driver.amend(channel.hold.payload, payload);
  } catch (error) {
    reject(cause, error);
    return true;
  }
  const faulty = faults(channel, payload, cause);
  const reasons = faulty.length ? faulty : take({ channel, payload, cause }).reasons;
  return !reasons.length || turnDown(cause, reasons) || throwIfStuck(cause, reasons);
}

/**
 * An async result that fails its request's own check is not asked for again. If the scenario has nothing else
 * to go on with, it is told by an error.
 */
function throwIfStuck(cause: Placed, reasons: readonly Reason[]): boolean {
  const { result, scenario, bid, channel } = cause;
  if (!result || channel.driver) return false;
  result.invalid = reasons[0]?.type === bid.type;
  if (scenario.isSpent || scenario.placed.some((each) => advances(each.bid) && !each.result?.invalid))
    return false;
  reject(cause, Object.assign(new Error(reasons[0]?.message), { code: INVALID_RESULT }));
  return true;
}

export function begin(placed: Placed, flight: Flight): void {
  const { channel } = placed;
  record(channel, 'started', placed);
  placed.flight = flight;
  channel.flight = placed;
  channel.stage.touch(channel);
}

function follow(placed: Placed, promise: PromiseLike<unknown>): void {
  const { flight, channel } = placed;
  const then =
    (conclude: (placed: Placed, outcome: unknown) => void) =>
    (outcome: unknown): void =>
      channel.stage.run(() => placed.flight === flight && conclude(placed, outcome));
  channel.stage.watchdog.awaitPause();
  Promise.resolve(promise).then(then(arrive), then(reject));
}

function arrive(placed: Placed, payload: unknown): void {
  resolve(placed, payload);
  attempt(placed);
}

/** The result is kept, so that the function is not called again if the event cannot happen yet. */
export function resolve(placed: Placed, payload: unknown): void {
  record(placed.channel, 'resolved', placed, { payload });
  land(placed);
  placed.result = { payload };
}

export function reject(placed: Placed, error: unknown): void {
  record(placed.channel, 'rejected', placed, { error: errorRecord(error) });
  land(placed);
  // Known by its code, since a replay has only what the log says of it.
  const optional = Boolean(placed.result) && (error as { code?: unknown } | null)?.code === INVALID_RESULT;
  placed.scenario.advance(placed, { error, optional });
}

/** Takes up a request that a replayed log leaves unanswered. */
export function resume(placed: Placed): void {
  const flight = (placed.flight = new Flight(true));
  follow(placed, new Promise((give) => give(payloadOf(placed, flight))));
}
