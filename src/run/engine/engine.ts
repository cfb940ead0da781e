import { isEqual, type Data } from '../../expression/values.js';
import { bindMoves } from './bind-moves.js';
import type { CallStatus } from '../calls/site.js';
import { Emitter, enlist, type RunPhase } from './events.js';
import { facade } from './facade.js';
import type { RunEnvironment } from '../trail/environment.js';
import type { Guard } from './guards.js';
import { describeFailure, type Journey } from '../replay/journey.js';
import { Lifecycle } from './lifecycle.js';
import { Mover } from './mover.js';
import type { RunOptions } from './options.js';
import type { Planners } from './planners.js';
import type { Position } from '../trail/position.js';
import { ACCEPTED, type FieldErrors, type MoveResult, type Refusal } from '../trail/refusal.js';
import type { Recording } from '../replay/replay.js';
import type { Moves, Run, TaskHandle } from './run.js';
import { View } from '../trail/view.js';
import { createState, NOTHING, type Notice, type RunError, type RunState } from './state.js';
import { Visit } from './handle.js';

/** The mutable heart of a run: it holds the position, and tells the listeners. */
export class Engine {
  readonly events = new Emitter();
  readonly guards: Set<Guard>;
  readonly moves: Moves = bindMoves(this);
  readonly run: Run = facade(this);
  readonly mover = new Mover(this);
  readonly life: Lifecycle;
  readonly ready: Promise<void>;

  /** Absent until the run has started. */
  view: View | undefined;
  recording: Recording | undefined;
  /** The sub-usecase of the task on screen. */
  child: Engine | undefined;
  context: Data;
  error: RunError | undefined;
  fieldErrors: FieldErrors = NOTHING;
  notice: Notice | undefined;
  /** What plugins have said will be vetoed. */
  blocked: RunState['blocked'] = NOTHING;
  /** How far the last call of this visit has come, by node. */
  readonly work = new Map<string, CallStatus>();

  readonly #subscribers = new Set<(state: RunState) => void>();
  #visit: Visit | undefined;
  #state: RunState | undefined;

  /** @param parent The run whose task calls this one, as a sub-usecase. */
  constructor(
    usecase: unknown,
    readonly options: RunOptions,
    readonly planners: Planners,
    readonly parent?: Engine,
  ) {
    this.guards = parent?.guards ?? new Set();
    this.context = parent?.context ?? options.context ?? NOTHING;
    this.life = new Lifecycle(this);
    // Starting in a later microtask lets the caller listen for `start`.
    this.ready = Promise.resolve()
      .then(() => this.life.start(usecase))
      .catch((thrown: unknown) => this.report('start', describeFailure(thrown)));
  }

  get root(): Engine {
    return this.parent?.root ?? this;
  }

  /** The sub-usecase that gets this run's moves. */
  get activeChild(): Engine | undefined {
    return this.child?.view?.result ? undefined : this.child;
  }

  get busy(): boolean {
    return Boolean(this.mover.turn ?? this.child?.busy);
  }

  get loading(): boolean {
    return !this.view && !this.error;
  }

  get state(): RunState {
    return (this.#state ??= createState(this));
  }

  get task(): TaskHandle | undefined {
    if (this.activeChild) return this.activeChild.task;
    return this.view?.alias === undefined ? undefined : (this.#visit ??= new Visit(this)).handle;
  }

  subscribe(listener: (state: RunState) => void): () => void {
    return enlist(this.#subscribers, listener);
  }

  /** Puts a whole journey in place of the current one. */
  open({ env, position, recording, notice }: Journey, announce: () => void): Promise<MoveResult> {
    this.mover.abort();
    this.arrive(position, { ...env, context: this.context });
    Object.assign(this, { recording, notice });
    return this.carryOn(announce);
  }

  /** Ends the current visit, and begins one at a position. */
  arrive(position: Position, env: RunEnvironment): void {
    this.#state = undefined;
    this.endVisit();
    this.child?.life.dispose();
    this.child = this.error = this.notice = undefined;
    this.fieldErrors = NOTHING;
    this.work.clear();
    this.view = new View(position, env);
  }

  endVisit(): void {
    this.#visit?.end();
    this.#visit = undefined;
  }

  /** Starts what the new position calls for, before any listener can move, and then tells of it. */
  carryOn(announce: () => void): Promise<MoveResult> {
    const view = this.view as View;
    const following = this.mover.proceed();
    this.#state = undefined;
    announce();
    if (view.fault) this.events.emit({ type: 'error', phase: 'task', alias: view.alias, ...view.fault });
    if (view.result) this.life.conclude(view.result);
    this.changed();
    return following ? following.then(() => ACCEPTED) : Promise.resolve(ACCEPTED);
  }

  /** Changes what the current visit stands on, without ending it. */
  amend(position: Position, env: RunEnvironment): void {
    const before = this.view as View;
    const view = (this.view = new View(position, env, before));
    this.#state = undefined;
    if (view.fault && !before.fault)
      this.events.emit({ type: 'error', phase: 'task', alias: view.alias, ...view.fault });
    if (env.updates !== before.env.updates) this.emitData(before);
    const moveOn = !this.busy && !view.result && env.requirements?.moveOn(before, view);
    if (moveOn) void this.mover.automatically((turn) => this.planners.leave(turn, moveOn));
    this.changed();
  }

  emitData(before: View): void {
    if (!this.events.hears('data')) return;
    const { data } = this.state;
    if (!isEqual(before.data, data)) this.events.emit({ type: 'data', data });
  }

  setContext(context: Data | undefined): void {
    this.context = context ?? NOTHING;
    this.child?.setContext(context);
    if (this.view) this.amend(this.view.position, { ...this.view.env, context: this.context });
  }

  refuse(refusal: Refusal): MoveResult {
    const { code, result, detail } = refusal;
    this.fieldErrors = detail.fieldErrors ?? NOTHING;
    this.report(
      'move',
      { code, message: result.message, ...('cause' in detail && { cause: detail.cause }) },
      detail.fieldErrors,
    );
    return result;
  }

  report(phase: RunPhase, error: RunError, fieldErrors?: FieldErrors): void {
    this.error = error;
    this.#state = undefined;
    this.events.emit({ type: 'error', phase, alias: this.view?.alias, ...error, fieldErrors });
    this.changed();
  }

  /** Has the state worked out anew when it is next read, and tells nobody yet. */
  forgetState(): void {
    this.#state = undefined;
    this.parent?.forgetState();
  }

  changed(): void {
    this.#state = undefined;
    for (const subscriber of [...this.#subscribers]) {
      this.events.protect('listener', 'A subscriber', () => subscriber(this.state));
    }
    this.parent?.changed();
  }
}
