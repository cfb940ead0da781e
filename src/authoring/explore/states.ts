import type { Position } from '../../run/trail/position.js';
import type { Model } from './model.js';
import type { ExploreStep } from './report.js';
import type { Guesses } from './unknowns.js';
import { Variants } from './variants.js';

/** All the positions that have one future, by the first that was found. */
export interface State {
  /** Absent before the run starts. */
  position?: Position;
  from?: State;
  steps: ExploreStep[];
  /** The first state that differs from it only in what loose conditions read. */
  like?: State;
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

type Found = Pick<State, 'steps' | 'doubtful' | 'lasting' | 'like'> & { position: Position };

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
  readonly #variants: Variants;
  #merged = false;
  #withdrawn = false;

  constructor(
    private readonly model: Model,
    private readonly most: number,
  ) {
    this.#variants = new Variants(model);
  }

  /** Whether it has counted positions as one on the word that results last, and then seen one withdrawn. */
  get mistaken(): boolean {
    return this.#merged && this.#withdrawn;
  }

  /** Notes that what follows a state has not all been tried. */
  cut(state: State): void {
    state.closed = false;
    this.model.miss(`There is more than a search of ${this.most} states can cover, so a sample was tried.`);
  }

  add(from: State, found: Found, guesses: Guesses): void {
    const { keys, env } = this.model;
    const { position, doubtful } = found;
    const { ending, place } = position;
    const { exact, loose } = ending
      ? { exact: [JSON.stringify([ending.outcome, place?.alias])], loose: [] }
      : keys.describe(position, env);
    this.#withdrawn ||= Boolean(from.position && !ending && keys.withdraws(from.position, position));
    const known = (key: string): State | undefined =>
      this.#byKey.get(key) ?? (doubtful ? this.#byKey.get(`?${key}`) : undefined);
    const kind = exact.join('\n');
    const key = [kind, ...loose].join('\n\n');

    let state = known(key);
    const like = known(kind);
    // A way that is doubtful stays so whatever its values are.
    if (!state && (doubtful || !this.#variants.isWorthKeeping(position, kind, loose)) && like) {
      this.#merged = true;
      state = like;
    }
    if (!state) {
      state = this.#keep(from, { ...found, like }, [...exact, ...loose]);
      if (!state) return this.cut(from);
      for (const each of like ? [key] : [key, kind]) this.#byKey.set(doubtful ? `?${each}` : each, state);
    }
    const ways = from.next.get(state) ?? new Map<string, Guesses>();
    from.next.set(state, ways.set(JSON.stringify([...guesses]), guesses));
  }

  /** @returns Nothing if there is no room for it. */
  #keep(from: State, found: Found, parts: string[]): State | undefined {
    const alias = found.position.place?.alias;
    const where = `${found.doubtful} ${alias}`;
    const task = this.#tasks.get(where) ?? { seen: new Set(), kept: 0 };
    this.#tasks.set(where, task);
    // The count makes each further section of a hub new.
    const features = [...parts, `${parts.length}`];
    const novel = features.some((feature) => !task.seen.has(feature));
    // Most of a task's share goes to first successors, or one state's would crowd out all the others'.
    const hasSibling =
      this.thin && [...from.next.keys()].some((each) => each.position?.place?.alias === alias);
    const share = this.most / (hasSibling ? 100 : 3) / this.model.outline.size;
    if (this.all.length > this.most || (this.thin && (!novel || task.kept >= share))) return undefined;
    for (const feature of features) task.seen.add(feature);
    task.kept += Number(this.thin);
    const state = { ...found, from, novel, next: new Map(), closed: true };
    this.all.push(state);
    return state;
  }
}
