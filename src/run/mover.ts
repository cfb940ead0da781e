import { LIMITS, tooManyMoves } from '../expression/limits.js';
import type { Data } from '../expression/values.js';
import type { Route } from '../format/usecase.js';
import { commit, seal } from './commit.js';
import type { Engine } from './engine.js';
import { planEntry } from './entry.js';
import { loserOf, secretsAt } from './held-secrets.js';
import { leave, planGoTo, planNext, planPrevious, planSkip, type Departure, type Plan } from './moves.js';
import { loadRecall } from './parts.js';
import { ACCEPTED, Refusal, type MoveResult } from './refusal.js';
import { canGoBack, isAtStart } from './rewind.js';
import type { Scene } from './scene.js';
import { Turn } from './turn.js';
import { cancel, reset } from './ways-out.js';

type Planner = (turn: Turn) => Promise<Plan>;

const answer: Planner = (turn) => planNext(turn);

/** Makes a run's moves, one at a time: the user's, and those that need no user. */
export class Mover {
  /** The move under way. */
  turn: Turn | undefined;
  #automaticMoves = 0;

  constructor(private readonly engine: Engine) {}

  readonly canGoBack = canGoBack;

  get #root(): Mover {
    return this.engine.root.mover as Mover;
  }

  /** Those of the standing answers that are not lost, a sub-usecase's too. */
  get secrets(): Data {
    const { scene, child } = this.engine;
    const all = Object.entries(scene ? secretsAt(scene.position, scene.facts.memory) : {});
    return {
      ...Object.fromEntries(all.filter(([, value]) => loserOf(value) === undefined)),
      ...child?.mover?.secrets,
    };
  }

  next(output?: object, route?: Route): Promise<MoveResult> {
    return this.#move((turn) => planNext(turn, output, route));
  }

  goTo(route: Route, input: unknown): Promise<MoveResult> {
    return this.#move((turn) => planGoTo(turn, route, input));
  }

  skip(): Promise<MoveResult> {
    return this.#move(planSkip);
  }

  previous(): Promise<MoveResult> {
    return this.#outward(isAtStart).#move(planPrevious);
  }

  revise(alias: string): Promise<MoveResult> {
    return this.#outward(({ facts }) => !facts.definition.targets.resolve(String(alias))).#move(
      async (turn) => (await loadRecall()).planRevise(turn, alias),
    );
  }

  cancel(): MoveResult | Promise<MoveResult> {
    return cancel(this.engine);
  }

  reset(data: Data | undefined): MoveResult | Promise<MoveResult> {
    return reset(this.engine, data);
  }

  /** That of the innermost run for which `leaves` is false. */
  #outward(leaves: (scene: Scene) => boolean): Mover {
    const { parent, scene } = this.engine;
    return parent?.mover && scene && leaves(scene) ? parent.mover.#outward(leaves) : this;
  }

  /** Makes one of the user's moves, unless another is under way. */
  #move(makePlan: Planner): Promise<MoveResult> {
    const { busy, parent } = this.engine;
    const obstacle =
      this.engine.obstacle() ??
      (busy || parent?.mover?.turn ? new Refusal('busy', 'Another move is under way.') : undefined);
    return obstacle ? Promise.resolve(obstacle.result) : this.#forUser(makePlan);
  }

  retry(): Promise<MoveResult> {
    const { scene, child, busy } = this.engine;
    // Even a final task, which has ended the run, may have an entry to retry.
    if (scene?.waits && !busy) return this.#forUser(planEntry);
    const automatic = child ?? scene?.logic.taskDefinition?.automatic;
    return this.#move(
      automatic ? answer : () => Promise.reject(new Refusal('not-allowed', 'There is nothing to retry.')),
    );
  }

  /** Does what needs no user. The promise is for what must be done before a task can show. */
  proceed(): Promise<MoveResult> | undefined {
    const { scene, child, parent, life } = this.engine;
    if (!scene || this.turn || life.disposed) return undefined;
    if (parent && scene.position.sealedAt >= 0) seal(parent);
    if (scene.result && parent) return parent.mover?.proceed();
    if (scene.waits) return this.#automatically(planEntry);
    if (child) return child.scene?.result ? this.#automatically(answer) : undefined;
    if (scene.logic.taskDefinition?.automatic && !scene.result && !scene.fault)
      void this.#automatically(answer);
  }

  /** Leaves a requirement that something else has met. */
  moveOn(departure: Departure): MoveResult | Promise<MoveResult> {
    return this.engine.obstacle()?.result ?? this.#automatically((turn) => leave(turn, departure));
  }

  #automatically(makePlan: Planner): Promise<MoveResult> {
    const tooMany = ++this.#root.#automaticMoves > LIMITS.automaticMoves;
    return this.#attempt(
      tooMany ? ({ scene }) => Promise.reject(tooManyMoves(`"${scene.alias}"`)) : makePlan,
    );
  }

  abort(): MoveResult {
    const { turn, engine } = this;
    engine.child?.mover?.abort();
    if (!turn) return ACCEPTED;
    this.turn = undefined;
    turn.abort();
    engine.changed();
    return ACCEPTED;
  }

  #forUser(makePlan: Planner): Promise<MoveResult> {
    this.#root.#automaticMoves = 0;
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
