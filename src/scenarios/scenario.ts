import { messageOf } from '../expression/values.js';
import type { Bid } from './bids.js';
import type { Placed } from './channel.js';
import { flowOf, type ScenarioGenerator } from './flow.js';
import { letGo } from './holds.js';
import { place, stand, withdraw } from './placing.js';
import { ScenarioError } from './scenario-error.js';
import type { Stage } from './stage.js';
import { openGenerator, retrace, step, type Turn } from './stepping.js';

const MAX_DEPTH = 64;

/** One running generator, with its bids and its children. */
export class Scenario {
  placed: readonly Placed[] = [];
  params: unknown[] = [];
  turns: Turn[] = [];
  cleanups: { callback: () => void; turn: number }[] = [];
  restarts = false;
  /** While it is rewound: what it has yet to read again in this turn. */
  rewinding: unknown[] | undefined;
  readonly children = new Map<string, Scenario>();
  readonly #flow;
  #generate: unknown;
  #generator: ScenarioGenerator<unknown> | undefined;
  #adopted = 0;

  /** @param bornAt Its parent's turn when it began. */
  constructor(
    readonly stage: Stage,
    readonly name: string,
    readonly rank: readonly number[],
    readonly parent?: Scenario,
    readonly bornAt = 0,
  ) {
    this.#flow = flowOf(this);
  }

  get turn(): number {
    return this.turns.length;
  }

  /** Whether an error that it did not catch has used up its generator, while its bids still stand. */
  get isSpent(): boolean {
    return !this.#generator && this.turn > 0;
  }

  adopt(id: string): Scenario {
    if (this.rank.length >= MAX_DEPTH) throw new RangeError(`its children are nested ${MAX_DEPTH} deep.`);
    const rank = [...this.rank, this.#adopted++];
    const child = new Scenario(this.stage, `${this.name}/${id}`, rank, this, this.turn);
    this.children.set(id, child);
    return child;
  }

  start(generate: unknown, params: unknown[]): void {
    this.#generate = generate;
    this.params = params;
    this.restarts = true;
    this.#proceed();
  }

  /** Goes on from one of its bids, or has an error thrown at it there. */
  advance(from: Placed, failure?: Turn['failure']): void {
    if (!from.live) return;
    withdraw(from);
    this.#proceed({ index: from.index, event: from.bid.event.name, failure });
  }

  #proceed(turn?: Turn): void {
    try {
      let bids = turn && this.#take(turn);
      for (let starts = 0; this.restarts; starts++) {
        if (starts > this.stage.limit) throw new RangeError('it restarts for ever.');
        this.end();
        this.stage.scenarios.set(this.name, this);
        bids = this.#take({});
      }
      if (bids) place(this, bids);
      else this.end();
    } catch (thrown) {
      if (turn?.failure?.optional && thrown === turn.failure.error) this.#stay();
      else this.fail(thrown);
    }
  }

  /** Takes back the last turn. Ending the scenario would lift its blocks, and let pass what it was to check. */
  #stay(): void {
    this.turns.pop();
    this.#generator = undefined;
    this.placed.forEach(stand);
  }

  #take(turn: Turn): readonly Bid[] | undefined {
    const bids = this.isSpent ? retrace(this, this.#open()) : this.placed.map(({ bid }) => bid);
    this.turns.push(turn);
    return step(this, this.#generator ?? this.#open(), turn, bids);
  }

  #open(): ScenarioGenerator<unknown> {
    return (this.#generator = openGenerator(this.#generate, this.#flow, this.params));
  }

  /** Puts it back at an earlier yield. */
  rewind(turn: number): void {
    this.#undoSince(turn);
    this.turns.length = turn;
    try {
      place(this, retrace(this, this.#open()));
    } catch (thrown) {
      this.fail(thrown);
    }
  }

  fail(thrown: unknown, code: 'failed' | 'livelock' = 'failed'): void {
    const { stage, name } = this;
    const message = `The scenario "${name}" is stopped: ${messageOf(thrown)}`;
    // The message stays out of the log, since it may quote a secret.
    stage.log.push({ type: code === 'failed' ? code : 'stopped', scenario: name });
    stage.report(new ScenarioError(code, message, name, thrown));
    this.end();
  }

  end(): void {
    this.#undoSince(-1);
    this.turns = [];
    this.restarts = false;
    this.stage.scenarios.delete(this.name);
  }

  /** Drops the generator and its bids, and the holds, children and clean-ups that came after a turn. */
  #undoSince(turn: number): void {
    const { stage, children, cleanups } = this;
    const generator = this.#generator;
    this.#generator = undefined;
    place(this, []);
    for (const channel of [...stage.held]) {
      if (channel.hold?.holders.some((each) => each.scenario === this && each.turn >= turn))
        letGo(channel, this);
    }
    for (const [id, child] of children) if (child.bornAt > turn && children.delete(id)) child.end();
    this.cleanups = cleanups.filter((cleanup) => cleanup.turn <= turn);
    const due = cleanups.filter((cleanup) => cleanup.turn > turn).map(({ callback }) => callback);
    for (const callback of [() => generator?.return(undefined), ...due.reverse()]) {
      stage.protect(`The clean-up of "${this.name}"`, callback, this.name);
    }
  }
}
