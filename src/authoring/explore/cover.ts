import type { Model, Premises } from './model.js';
import type { Explored } from './report.js';
import { Search } from './search.js';
import { hasCycle } from './traps.js';

/** How many searches may be made as more is seen to block a form. */
const MOST_ROUNDS = 5;

/** Conditions that go either way open every loop, so a coarse search says nothing of a journey that may have one. */
const isClear = ({ model, refused, states }: Search): boolean =>
  !model.doubts.size && !refused && !hasCycle(states.all);

/** The result of the first search that covers a usecase: an exact one, then a coarse one. Failing both, a sample's. */
export function cover(
  modelFor: (premises: Premises) => Model,
  maxStates: number,
  summarize: (search: Search) => Explored,
): Explored {
  let premises: Premises = { resultsLast: true, blocking: new Set() };

  /** A search that has found its premises wrong is made again. */
  function search(coarse: boolean, givesUp: (search: Search) => boolean): Search {
    for (let round = 1; ; round++) {
      const made = new Search(modelFor({ ...premises, coarse }), maxStates, givesUp);
      const { model, states } = made;
      if (!states.mistaken && (!model.blocking.size || round >= MOST_ROUNDS)) return made;
      premises = {
        resultsLast: premises.resultsLast && !states.mistaken,
        blocking: new Set([...premises.blocking, ...model.blocking]),
      };
    }
  }

  const exact = search(false, isClear);
  if (!exact.gaveUp) return summarize(exact);
  const coarse = search(true, () => true);
  const cleared = !coarse.model.overflowed && isClear(coarse) ? summarize(coarse) : undefined;
  return cleared?.complete ? cleared : summarize(search(false, () => false));
}
