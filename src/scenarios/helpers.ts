import { advances, type Bid } from './bids.js';
import type { Progress } from './flow.js';

type Values<Bids, Missing = never> = {
  -readonly [K in keyof Bids]: Bids[K] extends Bid<infer T> ? T | Missing : never;
};

type Bidding<Result> = Generator<Bid | readonly Bid[], Result, Progress>;

const valueOf = ({ type, event }: Bid): unknown => (type === 'extend' ? event.held : event.value);

/** With `yield*`: places a bid, and gives the value that it goes on with. */
export function* getEventValue<T>(bid: Bid<T>): Bidding<T> {
  yield bid;
  return valueOf(bid) as T;
}

/** With `yield*`: waits for the first of the bids. Its place in the list has its value, and the others nothing. */
export function* getFirstValue<Bids extends readonly Bid[]>(...bids: Bids): Bidding<Values<Bids, undefined>> {
  const [, remaining] = yield bids;
  return bids.map((bid) => (remaining.includes(bid) ? undefined : valueOf(bid))) as Values<Bids, undefined>;
}

/** With `yield*`: waits for all of the bids, in any order, and gives their values. Blocks and checks hold meanwhile. */
export function* getAllValues<Bids extends readonly Bid[]>(...bids: Bids): Bidding<Values<Bids>> {
  const values = new Map<Bid, unknown>();
  for (let open: readonly Bid[] = [...new Set(bids)]; open.some(advances);) {
    const [, remaining] = yield open;
    const met = open.find((bid) => !remaining.includes(bid)) as Bid;
    values.set(met, valueOf(met));
    open = remaining;
  }
  return bids.map((bid) => values.get(bid)) as Values<Bids>;
}
