import { isSubmitted } from '../../run/trail/offers.js';
import { componentsOf } from '../../format/components.js';
import type { Model } from './model.js';
import type { State } from './states.js';
import type { Guesses } from './unknowns.js';

/** Each costs a pass over its cycle. */
const MOST_RESULTS = 64;

/** For each state from which no end can be reached, the tasks of a loop that it leads into; none for a dead end. */
type Traps = Map<State, Set<string | undefined>>;

export const aliasOf = ({ position }: State): string | undefined => position?.place?.alias;

const isKnown = ({ position, closed, refusal }: State): boolean =>
  Boolean(position && !position.ending) && closed && !refusal;

const successors = ({ next }: State): State[] => [...next.keys()];

export const hasCycle = (states: State[]): boolean =>
  componentsOf(states, successors).some(([first, second]) => second ?? first?.next.has(first));

/** A state that is not among `states` is a way out. */
export function trapsIn(states: State[], after = successors): Traps {
  const traps: Traps = new Map();
  const among = new Set(states.filter(isKnown));
  for (const component of componentsOf(among, (state) => after(state).filter((to) => among.has(to)))) {
    const inside = new Set(component);
    const next = component.flatMap(after);
    const beyond = next.filter((state) => !inside.has(state)).map((state) => traps.get(state));
    if (beyond.includes(undefined)) continue;
    const trap = beyond[0] ?? new Set(next.map(aliasOf));
    for (const state of component) traps.set(state, trap);
  }
  return traps;
}

/** A loop that has a way out, but not for some result of a call that is never made again. */
export interface ShutLoop {
  state: State;
  trap: Set<string | undefined>;
  /** The keys of `data` that hold the result. */
  keys: string[];
}

export function shutLoopsIn(states: State[], model: Model): ShutLoop[] {
  return componentsOf(states, successors).flatMap((cycle) => {
    const inside = new Set(cycle);
    const moves = cycle
      .filter(({ doubtful }) => !doubtful)
      .flatMap(({ next }) => [...next])
      .filter(([to]) => inside.has(to) && !to.doubtful)
      .flatMap(([to, ways]) => [...ways].map(([id, guesses]) => ({ to, id, guesses })))
      .filter(({ guesses }) => guesses.size);
    const results = [...new Map(moves.map(({ id, guesses }) => [id, guesses]))].slice(0, MOST_RESULTS);

    return results.flatMap(([id, guesses]) => {
      const keys = [...new Set([...guesses.values()].flatMap((guess) => guess.keys))];
      const after = (state: State): State[] =>
        [...state.next].flatMap(([to, ways]) =>
          [...ways.values()].some((way) => agree(way, guesses)) ? to : [],
        );
      // Where no branch takes the result, it may be one that never comes.
      const held = cycle.filter((state) => !canChange(state, keys, model) && after(state).length);
      const traps = trapsIn(held, after);
      return moves.flatMap(({ to, ...move }) => {
        const trap = move.id === id && traps.get(to);
        return trap ? { state: to, trap, keys } : [];
      });
    });
  });
}

const agree = (some: Guesses, others: Guesses): boolean =>
  [...some].every(([question, { answer }]) => (others.get(question)?.answer ?? answer) === answer);

function canChange(state: State, keys: string[], { outline }: Model): boolean {
  const task = outline.get(aliasOf(state) ?? '');
  if (!task || !state.position || task.opaque) return true;
  const set = [...task.saves, ...task.fields.map((at) => at.keys[0])];
  return !isSubmitted(state.position, task.alias) && keys.some((key) => set.includes(key));
}
