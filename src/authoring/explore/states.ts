import type { Position } from '../../run/trail/position.js';
import type { Model } from './model.js';
import type { ExploreStep } from './report.js';
import type { Guesses } from './unknowns.js';

/** All the positions that have one future, by the first that was found. */
export interface State {
  /** Absent before the run starts. */
  position?: Position;
  from?: State;
  steps: ExploreStep[];
  /** Whether the way here rests on something that may never happen. */
  doubtful: boolean;
  /** What the way here has taken `context` to be. */
  lasting: ReadonlyMap<string, boolean>;
  /** Whether it shows something that no earlier state at its task did. */
  novel: boolean;
  /** With each, what the moves that lead there have guessed, by a text that tells those apart. */
  next: Map<State, Map<string, Guesses>>;
  /** Whether `next` is all that can follow. */
  closed: boolean;
  /** The first move that was refused. */
  refusal?: { steps: ExploreStep[]; message: string };
}

type Found = Pick<State, 'steps' | 'doubtful' | 'lasting'> & { position: Position };

/** The states that a search keeps. */
export class States {
  readonly root: State = {
    steps: [],
    doubtful: false,
    lasting: new Map(),
    novel: true,
    next: new Map(),
    closed: true,
  };
  /** In the order found. */
  readonly all: State[] = [this.root];
  /** Whether only novel states are kept, and of those a share for each task. */
  thin = false;
  readonly #byKey = new Map<string, State>();
  readonly #tasks = new Map<string, { seen: Set<string>; kept: number }>();

  constructor(
    private readonly model: Model,
    private readonly most: number,
  ) {}

  /** Notes that what follows a state has not all been tried. */
  cut(state: State): void {
    state.closed = false;
    this.model.miss(`There is more than a search of ${this.most} states can cover, so a sample was tried.`);
  }

  add(from: State, found: Found, guesses: Guesses): void {
    const { keys, env, outline } = this.model;
    const { position, doubtful } = found;
    const { ending, place } = position;
    const parts = ending ? [JSON.stringify([ending.outcome, place?.alias])] : keys.partsOf(position, env);
    const key = parts.join('\n');
    let state = this.#byKey.get(key) ?? (doubtful ? this.#byKey.get(`?${key}`) : undefined);
    if (!state) {
      const where = `${doubtful} ${place?.alias}`;
      const task = this.#tasks.get(where) ?? { seen: new Set(), kept: 0 };
      this.#tasks.set(where, task);
      // The count makes each further section of a hub new.
      const features = [...parts, `${parts.length}`];
      const novel = features.some((feature) => !task.seen.has(feature));
      // Most of a task's share goes to first successors, or one state's would crowd out all the others'.
      const hasSibling =
        this.thin && [...from.next.keys()].some((each) => each.position?.place?.alias === place?.alias);
      const share = this.most / (hasSibling ? 100 : 3) / outline.size;
      if (this.all.length > this.most || (this.thin && (!novel || task.kept >= share))) return this.cut(from);
      for (const feature of features) task.seen.add(feature);
      task.kept += Number(this.thin);
      state = { ...found, from, novel, next: new Map(), closed: true };
      this.#byKey.set(doubtful ? `?${key}` : key, state);
      this.all.push(state);
    }
    const ways = from.next.get(state) ?? new Map<string, Guesses>();
    from.next.set(state, ways.set(JSON.stringify([...guesses]), guesses));
  }
}
