import { LIMITS, tooManyMoves } from '../../expression/limits.js';
import { isEqual, type Data } from '../../expression/values.js';
import { promptView } from '../calls/secrets.js';
import type { CallStatus } from '../calls/site.js';
import type { Journey } from '../replay/start.js';
import { draftKey } from '../snapshot/keys.js';
import { nameOf } from '../trail/advance.js';
import type { Step, TrailRecord } from '../trail/position.js';
import { canReopen, recordOf } from '../trail/record.js';
import { ACCEPTED, Refusal, type FieldErrors, type MoveResult, type RunError } from '../trail/refusal.js';
import { View } from '../trail/view.js';
import { Emitter, enlist, type RunEvent, type RunPhase } from './events.js';
import type { Guard } from './guards.js';
import { Visit, type HandleParts } from './handle.js';
import { planEntry, planLeaving, planNext, planSubmit } from './planners.js';
import type { TaskHandle } from './run.js';
import { createState, NOTHING, unconfirmedOf, type Notice, type RunState } from './state.js';
import { Turn, type Current, type Plan, type Planner, type TurnSource } from './turn.js';

/** What all the usecases of a run have in common. */
export interface Shared extends HandleParts, Pick<RunState, 'blocked' | 'storeFault'> {
  readonly guards: ReadonlySet<Guard>;
  readonly waitsForStore: boolean;
  readonly unsavedAnswers: Map<string, Data>;
  /** How many moves in a row have needed no user. */
  automaticMoves: number;
  save(): Promise<void> | undefined;
  /** Hears that the outermost usecase has ended. */
  conclude(view: View): void;
}

interface Now extends Partial<Current> {
  /** The sub-usecase of the task on screen. */
  readonly child?: Engine;
  readonly error?: RunError;
  readonly notice?: Notice;
  /** What a backend has refused of this task's answer, on a later one. */
  readonly carried?: FieldErrors;
}

/** Errors that have come along to a revised task show as if it had just been refused. */
function refusedWith(fieldErrors: FieldErrors | undefined): Now {
  const [message] = Object.values(fieldErrors ?? {});
  return { fieldErrors, error: message ? { code: 'invalid', message } : undefined };
}

/** Runs one usecase. It is the one writer of that state: a move is planned elsewhere, and applied here. */
export class Engine implements TurnSource {
  readonly events = new Emitter();
  /** How far the last call of this visit has come, by node. */
  readonly work = new Map<string, CallStatus>();
  readonly #subscribers = new Set<(state: RunState) => void>();
  #now: Now = {};
  #turn: Turn | undefined;
  #visit: Visit | undefined;
  #state: RunState | undefined;
  #disposed = false;

  /** @param parent The usecase whose task calls this one. */
  constructor(
    private readonly shared: Shared,
    readonly parent?: Engine,
  ) {}

  // Reading

  /** Absent until the run has started. */
  get view(): View | undefined {
    return this.#now.view;
  }

  get shown(): View | undefined {
    return this.#now.prompt ?? this.#now.view;
  }

  get current(): Current {
    return this.#now as Current;
  }

  get child(): Engine | undefined {
    return this.#now.child;
  }

  /** The usecase that gets the moves. */
  get innermost(): Engine {
    const { child } = this;
    return child && !child.view?.result ? child.innermost : this;
  }

  get guards(): ReadonlySet<Guard> {
    return this.shared.guards;
  }

  get busy(): boolean {
    return Boolean(this.#turn ?? this.child?.busy);
  }

  get loading(): boolean {
    return !this.view && !this.#now.error;
  }

  get state(): RunState {
    if (this.#state) return this.#state;
    const { view, prompt, child, error, notice, fieldErrors = NOTHING } = this.#now;
    const { blocked, storeFault } = this.shared;
    const outer: View[] = [];
    for (let at = this.parent; at?.view; at = at.parent) outer.push(at.view);
    const sources = {
      view,
      prompt,
      outer,
      error,
      notice,
      fieldErrors,
      blocked,
      storeFault,
      busy: this.busy,
      child: child?.state,
      reopensChild: Boolean(child?.view?.result) && canReopen(child?.record()),
    };
    return (this.#state = createState(sources));
  }

  get task(): TaskHandle | undefined {
    return this.shown?.alias === undefined
      ? undefined
      : (this.#visit ??= new Visit(this, this.shared)).handle;
  }

  record(): TrailRecord {
    return recordOf(this.current.view, this.current.recording, this.childRecord());
  }

  childRecord(): TrailRecord | undefined {
    return this.child?.record();
  }

  /** It leaves out the recordings, which are what the user has set aside. */
  wholeRecord(submitting: Step): TrailRecord {
    let record: TrailRecord = { ...this.record(), recording: undefined, submitting };
    for (let at = this.parent; at?.view; at = at.parent) record = recordOf(at.view, undefined, record);
    return record;
  }

  subscribe(listener: (state: RunState) => void): () => void {
    return enlist(this.#subscribers, listener);
  }

  /** Why nothing can be done with the run now, if that is so. */
  obstacle(): Refusal | undefined {
    if (this.#disposed) return new Refusal('not-allowed', 'The run has been disposed of.');
    if (this.loading) return new Refusal('busy', 'The run has not started yet. Wait for run.ready.');
    if (this.view && !this.view.result) return undefined;
    return new Refusal('not-allowed', this.view ? 'The run has ended.' : 'The run could not start.');
  }

  /** What the run does by itself at the task on screen. */
  get ownMove(): Planner | undefined {
    const { shown, child } = this;
    if (shown?.waits) return planEntry;
    const resend = shown?.position.visit?.resend;
    if (resend) return (turn) => planSubmit(turn, resend, true);
    const isAnswered = child ? child.view?.result : shown?.logic.taskDefinition?.automatic;
    return isAnswered ? planNext : undefined;
  }

  // Moving

  /** Makes one of the user's moves, unless another is under way. */
  dispatch(planner: Planner): Promise<MoveResult> {
    let busy = this.busy;
    for (let at = this.parent; at; at = at.parent) busy ||= Boolean(at.#turn);
    // Even a final task, which has ended the run, may have an entry to retry.
    const obstacle = planner === planEntry && !this.#disposed ? undefined : this.obstacle();
    if (obstacle || busy)
      return Promise.resolve((obstacle ?? new Refusal('busy', 'Another move is under way.')).result);
    this.shared.automaticMoves = 0;
    const result = this.#run(planner);
    this.changed();
    return result;
  }

  /** Does what needs no user. The promise is for what the user waits for: an entry, an answer from a sub-usecase, a resend. */
  proceed(): Promise<MoveResult> | undefined {
    const { view, shown, parent, ownMove } = this;
    if (!view || this.#turn || this.#disposed || this.shared.waitsForStore) return undefined;
    if (view.result && parent) return parent.proceed();
    const isWork = ownMove === planNext && !this.child;
    if (!ownMove || (isWork && (view.result ?? shown?.fault))) return undefined;
    if (ownMove === planNext && view === shown && view.env.memory.journal.stopped) return undefined;
    const result = this.#runUnasked(ownMove);
    return isWork ? undefined : result;
  }

  #runUnasked(planner: Planner): Promise<MoveResult> {
    const tooMany = ++this.shared.automaticMoves > LIMITS.automaticMoves;
    return this.#run(tooMany ? ({ view }) => Promise.reject(tooManyMoves(`"${view.alias}"`)) : planner);
  }

  /** The loop: asks the planner, applies its plan, and goes on for as long as the plan does. */
  #run(planner: Planner): Promise<MoveResult> {
    return new Promise((settle) => {
      const turn = (this.#turn = new Turn(this, settle));
      const follow = (plan: Plan): void => {
        if (this.#turn !== turn) return;
        if (!plan.continueWith) this.#turn = undefined;
        const result = this.apply(plan);
        if (plan.continueWith) ask(plan.continueWith);
        else settle(result);
      };
      const refuse = (thrown: unknown): void => {
        if (this.#turn !== turn) return;
        this.#turn = undefined;
        settle(this.refuse(Refusal.from(thrown, 'not-allowed', 'The move')));
      };
      const ask = (next: Planner): void =>
        void new Promise<Plan>((resolve) => resolve(next(turn))).then(follow, refuse);
      this.work.clear();
      this.#set({ error: undefined });
      ask(planner);
    });
  }

  /** Resolves once the task that the plan leads to has been entered. */
  apply(plan: Plan): Promise<MoveResult> {
    const before = this.#now;
    const { type, kind } = plan;
    this.#write(plan);
    const { view, prompt } = this.current;
    const shown = prompt ?? view;
    if (this.parent && view.position.sealedAt >= 0) this.parent.#seal();

    // What follows is started before any listener can move.
    const following = plan.child
      ? this.child?.open(plan.child)
      : type === 'edit'
        ? undefined
        : this.proceed();
    plan.announce?.();
    const from = before.prompt ?? before.view;
    const output = kind === 'next' ? plan.answered?.output : undefined;
    if (kind) this.events.emit({ type: 'move', kind, from: from?.alias, to: nameOf(view.position), output });
    if (type !== 'open' && before.view) this.#emitData(before.view, view);
    if (shown.fault && (type !== 'edit' || !from?.fault))
      this.events.emit({ type: 'error', phase: 'task', alias: shown.alias, ...shown.fault });
    if (type === 'edit') this.#leaveIfMet(before.view as View, view);
    else if (view.result && !this.parent) this.shared.conclude(view);
    this.changed();
    return following
      ? kind && !plan.resends
        ? following.then(() => ACCEPTED)
        : following
      : Promise.resolve(ACCEPTED);
  }

  /** Begins a usecase, or puts a whole journey in place of the current one. */
  open(
    { env, position, recording, moved, answers = new Map() }: Journey,
    more?: Partial<Plan>,
  ): Promise<MoveResult> {
    this.abort();
    const context = this.parent?.view?.env.context ?? env.context;
    const drafts = [...answers].filter(([key]) => !env.memory.drafts.has(key));
    const notice = more?.notice ?? (moved ? 'moved' : undefined);
    return this.apply({
      ...more,
      type: 'open',
      env: { ...env, context },
      position,
      recording,
      drafts,
      notice,
    });
  }

  #write(plan: Plan): void {
    const { type, kind, answered, recording, fieldErrors, notice } = plan;
    const { view: old, prompt: oldPrompt } = this.#now;
    const { env = old?.env as View['env'] } = plan;
    let { position = old?.position as View['position'] } = plan;
    const stays = type === 'enter' || type === 'edit';
    if (!stays) this.#endVisit();

    const { drafts, journal } = env.memory;
    for (const [key, draft] of plan.drafts ?? []) drafts.set(key, draft);
    if (answered?.output) {
      const [key, draft] = [draftKey(env, answered.alias), answered.draft ?? answered.output];
      drafts.set(key, draft);
      if (kind === 'next' && !answered.child) this.shared.unsavedAnswers.set(key, draft);
    }
    if (plan.resends) this.shared.unsavedAnswers.clear();
    if (type === 'move') Object.assign(journal, { held: false, stopped: plan.stops });
    const unconfirmed = type === 'move' && position.ending && !this.parent && unconfirmedOf(env);
    if (unconfirmed && position.ending)
      position = { ...position, ending: { ...position.ending, unconfirmed } };

    const view = (plan.position ?? plan.env) ? new View(position, env, stays ? old : undefined) : old;
    const prompt = view === old ? oldPrompt : promptView(position, env, stays ? oldPrompt : undefined);
    if (plan.forgetsError) this.#set({ error: undefined, fieldErrors: undefined });
    if (type === 'enter') this.#set(refusedWith(this.#now.carried));
    // An answer has the secret that the notice asked for.
    if (answered && this.#now.notice === 'secret') this.#set({ notice: undefined });
    if (stays)
      return this.#set({
        view,
        prompt,
        ...(notice && { notice }),
        ...(plan.child && { child: this.#makeChild() }),
      });
    const carried = fieldErrors;
    this.#set({ view, prompt, recording, notice, carried, ...refusedWith(carried), child: undefined });
  }

  #set(changes: Now): void {
    this.#now = { ...this.#now, ...changes };
    for (let at: Engine | undefined = this as Engine; at; at = at.parent) at.#state = undefined;
  }

  #makeChild(): Engine {
    const child = new Engine(this.shared, this);
    const alias = this.view?.alias as string;
    child.events.on('*', (event: RunEvent) => {
      // Its data is not the whole run's.
      if (event.type !== 'data') this.events.emit({ ...event, within: [alias, ...(event.within ?? [])] });
    });
    return child;
  }

  /** A sub-usecase has had an effect, so nothing before its task can be undone. */
  #seal(): void {
    const { position } = this.current.view;
    if (position.sealedAt < position.length)
      void this.apply({ type: 'edit', position: { ...position, sealedAt: position.length } });
  }

  /** An update or a new context may have met the requirement on screen. */
  #leaveIfMet(before: View, view: View): void {
    const step =
      !this.busy && !view.result && view === this.shown && view.env.requirements?.moveOn(before, view);
    if (step) void this.#runUnasked((turn) => planLeaving(turn, step));
  }

  #emitData(before: View, view: View): void {
    const mayDiffer =
      view.position.writes !== before.position.writes || view.env.updates !== before.env.updates;
    if (mayDiffer && this.events.hears('data') && !isEqual(before.data, view.data))
      this.events.emit({ type: 'data', data: view.data });
  }

  refuse({ code, result, detail }: Refusal): MoveResult {
    const cause = 'cause' in detail && { cause: detail.cause };
    this.fail('move', { code, message: result.message, ...cause }, detail.fieldErrors);
    return result;
  }

  fail(phase: RunPhase, error: RunError, fieldErrors?: FieldErrors): void {
    this.#set({ error, fieldErrors });
    this.events.emit({ type: 'error', phase, alias: this.shown?.alias, ...error, fieldErrors });
    this.changed();
  }

  save(): Promise<void> | undefined {
    return this.shared.save();
  }

  report(call: Parameters<TurnSource['report']>[0], { label, ...status }: CallStatus): void {
    this.work.set(call.node ?? '', { label, ...status });
    this.events.emit({ type: 'call', ...call, ...status });
    this.changed();
  }

  abort(): void {
    const turn = this.#turn;
    this.child?.abort();
    if (!turn) return;
    this.#turn = undefined;
    turn.abort();
    this.changed();
  }

  #endVisit(): void {
    this.#state = undefined;
    this.#visit?.end();
    this.#visit = undefined;
    this.child?.dispose();
    this.work.clear();
  }

  dispose(): void {
    this.#disposed = true;
    this.abort();
    this.#endVisit();
  }

  /** Tells the subscribers, here and in the usecases around. */
  changed(): void {
    this.#state = undefined;
    for (const subscriber of [...this.#subscribers])
      this.events.protect('listener', 'A subscriber', () => subscriber(this.state));
    this.parent?.changed();
  }
}
