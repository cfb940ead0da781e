import type { Bid } from './bids.js';
import { Placed } from './channel.js';
import { record } from './log.js';
import type { Scenario } from './scenario.js';

/** Waiters and extenders change neither what a view shows nor whether a request can go. */
const matters = ({ type }: Bid): boolean => type !== 'waitFor' && type !== 'extend';

/** Makes these a scenario's bids. One that it yields again stands as it was, with its request still under way. */
export function place(scenario: Scenario, bids: readonly Bid[]): void {
  const { stage, placed: before } = scenario;
  const standing = new Map<Bid, Placed>();
  for (const placed of before) if (placed.live && !standing.has(placed.bid)) standing.set(placed.bid, placed);

  // All that can throw comes first, so that no bid is left behind in the index.
  const after = bids.map((bid, index) => {
    const channel = stage.channelOf(bid.event.source);
    if (channel.isFact && bid.type !== 'waitFor')
      throw new TypeError(
        `"${bid.event.name}" tells of what has happened: it takes waitFor, not ${bid.type}.`,
      );
    const kept = standing.get(bid);
    standing.delete(bid);
    return kept ?? new Placed(bid, scenario, channel, index);
  });
  const kept = before.length > 1 && new Set(after);
  for (const placed of before) if (!(kept && kept.has(placed))) withdraw(placed);
  scenario.placed = after;

  after.forEach((placed, index) => {
    placed.index = index;
    stand(placed);
  });
}

/** Puts a bid on its event, unless it is there. */
export function stand(placed: Placed): void {
  const { bid, channel } = placed;
  if (channel[bid.type].has(placed)) return;
  placed.live = true;
  channel[bid.type].add(placed);
  if (bid.type === 'request' || bid.type === 'trigger') channel.stage.candidates.add(placed);
  else if (matters(bid)) channel.stage.touch(channel);
}

export function withdraw(placed: Placed): void {
  const { bid, channel, flight, live } = placed;
  if (!live) return;
  placed.live = false;
  channel[bid.type].delete(placed);
  channel.stage.candidates.delete(placed);
  if (matters(bid)) channel.stage.touch(channel);
  if (!flight) return;
  land(placed);
  record(channel, 'cancelled', placed);
  flight.abort();
}

/** Ends the wait for a request's function. */
export function land(placed: Placed): void {
  const { channel } = placed;
  placed.flight = undefined;
  if (channel.flight === placed) channel.flight = undefined;
  channel.stage.touch(channel);
}
