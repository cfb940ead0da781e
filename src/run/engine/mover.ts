import { LIMITS, tooManyMoves } from '../../expression/limits.js';
import { commit, seal } from './commit.js';
import type { Engine } from './engine.js';
import type { Plan } from './moves.js';
import { Refusal, type MoveResult } from '../trail/refusal.js';
import { Turn } from './turn.js';

type Planner = (turn: Turn) => Promise<Plan>;

const answer: Planner = (turn) => turn.engine.planners.planNext(turn);
const entry: Planner = (turn) => turn.engine.planners.planEntry(turn);

/** Makes a run's moves, one at a time: the user's, and those that need no user. */
export class Mover {
  /** The move under way. */
  turn: Turn | undefined;
  #automaticMoves = 0;

  constructor(private readonly engine: Engine) {}

  /** Why nothing can be done with the run now, if that is so. */
  obstacle(): Refusal | undefined {
    const { life, loading, view } = this.engine;
    if (life.disposed) return new Refusal('not-allowed', 'The run has been disposed of.');
    if (loading) return new Refusal('busy', 'The run has not started yet. Wait for run.ready.');
    if (view && !view.result) return undefined;
    return new Refusal('not-allowed', view ? 'The run has ended.' : 'The run could not start.');
  }

  /** Makes one of the user's moves, unless another is under way. */
  move(makePlan: Planner): Promise<MoveResult> {
    const { busy, parent } = this.engine;
    const obstacle =
      this.obstacle() ??
      (busy || parent?.mover.turn ? new Refusal('busy', 'Another move is under way.') : undefined);
    return obstacle ? Promise.resolve(obstacle.result) : this.#forUser(makePlan);
  }

  retry(): Promise<MoveResult> {
    const { view, child, busy } = this.engine;
    // Even a final task, which has ended the run, may have an entry to retry.
    if (view?.waits && !busy) return this.#forUser(entry);
    const automatic = child ?? view?.logic.taskDefinition?.automatic;
    return this.move(
      automatic ? answer : () => Promise.reject(new Refusal('not-allowed', 'There is nothing to retry.')),
    );
  }

  /** Does what needs no user. The promise is for what must be done before a task can show. */
  proceed(): Promise<MoveResult> | undefined {
    const { view, child, parent, life } = this.engine;
    if (!view || this.turn || life.disposed) return undefined;
    if (parent && view.position.sealedAt >= 0) seal(parent);
    if (view.result && parent) return parent.mover.proceed();
    if (view.waits) return this.automatically(entry);
    if (child) return child.view?.result ? this.automatically(answer) : undefined;
    if (view.logic.taskDefinition?.automatic && !view.result && !view.fault) void this.automatically(answer);
  }

  automatically(makePlan: Planner): Promise<MoveResult> {
    const tooMany = ++this.engine.root.mover.#automaticMoves > LIMITS.automaticMoves;
    return this.#attempt(tooMany ? ({ view }) => Promise.reject(tooManyMoves(`"${view.alias}"`)) : makePlan);
  }

  abort(): void {
    const { turn, engine } = this;
    engine.child?.mover.abort();
    if (!turn) return;
    this.turn = undefined;
    turn.abort();
    engine.changed();
  }

  #forUser(makePlan: Planner): Promise<MoveResult> {
    this.engine.root.mover.#automaticMoves = 0;
    const result = this.#attempt(makePlan);
    this.engine.changed();
    return result;
  }

  /** Plans a move, which changes nothing, and commits it unless it was refused or aborted. */
  #attempt(makePlan: Planner): Promise<MoveResult> {
    const { engine } = this;
    return new Promise((settle) => {
      const turn = (this.turn = new Turn(engine, settle));
      const finish = (conclude: () => MoveResult | Promise<MoveResult>): void => {
        if (this.turn !== turn) return;
        this.turn = undefined;
        settle(conclude());
      };
      engine.error = undefined;
      engine.forgetState();
      new Promise<Plan>((resolve) => resolve(makePlan(turn))).then(
        (plan) => finish(() => commit(engine, plan)),
        (thrown: unknown) => finish(() => engine.refuse(Refusal.from(thrown, 'not-allowed', 'The move'))),
      );
    });
  }
}
