import type { Data } from '../../expression/values.js';
import type { CallMove, CallStatus } from '../calls/site.js';
import type { Journey } from '../replay/start.js';
import type { RunEnvironment } from '../trail/environment.js';
import type { Position, Recording, Step, TrailRecord } from '../trail/position.js';
import { Refusal, type FieldErrors, type MoveResult } from '../trail/refusal.js';
import type { View } from '../trail/view.js';
import type { Emitter } from './events.js';
import { askGuards, type Guard, type Move, type MoveKind } from './guards.js';
import type { Notice } from './state.js';

/** Works out what a move changes. It may wait, and it changes nothing. */
export type Planner = (turn: Turn) => Plan | Promise<Plan>;

/** A change to a run, as data. Only the engine applies one. */
export interface Plan {
  /** `move` and `open` begin a new visit, `enter` lets the task of this one show, and `edit` does neither. */
  type: 'move' | 'open' | 'enter' | 'edit';
  /** What a `move` is called in its event. */
  kind?: MoveKind;
  position?: Position;
  env?: RunEnvironment;
  /** For a new visit. */
  recording?: Recording;
  fieldErrors?: FieldErrors;
  notice?: Notice;
  /** For an `edit`: whether the last refusal no longer holds. */
  forgetsError?: boolean;
  /** A step whose answer becomes its task's draft. */
  answered?: Step;
  /** By `draftKey`. */
  drafts?: Iterable<readonly [string, Data | undefined]>;
  /** The sub-usecase to start. */
  child?: Journey;
  /** The rest of the move, to be planned once this much has been applied. */
  continueWith?: Planner;
  /** Whether the task that it leads to waits for the user, even one that submits by itself. */
  stops?: boolean;
  /** Whether the move's result is that of what the run does next by itself. */
  resends?: boolean;
  /** Tells the listeners of an `open`. */
  announce?(): void;
}

/** One usecase of a run, as it is now. */
export interface Current {
  readonly view: View;
  /** The earlier task that is on screen in its place, to ask for a lost secret. */
  readonly prompt?: View;
  readonly recording?: Recording;
  readonly fieldErrors?: FieldErrors;
}

/** What a turn may read of its engine, and the means to wait. */
export interface TurnSource {
  readonly current: Current;
  readonly events: Emitter;
  readonly guards: ReadonlySet<Guard>;
  record(): TrailRecord;
  /** The record of the sub-usecase that the task on screen has running. */
  childRecord(): TrailRecord | undefined;
  /** That of the outermost usecase, with a pending answer in this one. */
  wholeRecord(submitting: Step): TrailRecord;
  save(): Promise<void> | undefined;
  report: CallMove['report'];
}

const aborted = (): Refusal => new Refusal('aborted', 'The move was stopped before it was made.');

/** A move between its start and its end. Once it is aborted, its next look at the run throws. */
export class Turn implements CallMove {
  #aborted = false;
  #controller: AbortController | undefined;

  constructor(
    private readonly source: TurnSource,
    private readonly settle: (result: MoveResult) => void,
  ) {}

  /** Read it anew after each wait: an update or a new context may have come meanwhile. */
  get run(): Pick<TurnSource, 'current' | 'record' | 'childRecord' | 'wholeRecord'> {
    this.#goOn();
    return this.source;
  }

  get view(): View {
    return this.run.current.view;
  }

  /** Made only when it is asked for: most moves wait for nothing that could use one. */
  get signal(): AbortSignal {
    this.#goOn();
    return (this.#controller ??= new AbortController()).signal;
  }

  /** Whether any guard or listener wants to hear of a move before it is made. */
  get watched(): boolean {
    return this.source.guards.size > 0 || this.source.events.hears('before-move');
  }

  /** Puts a move to the listeners and guards, and gives where a guard redirects it. */
  propose(move: Move): Promise<string | undefined> | undefined {
    const { events, guards } = this.source;
    this.#goOn();
    if (!this.watched) return undefined;
    events.emit({ type: 'before-move', ...Object.freeze(move) });
    this.#goOn();
    return askGuards(guards, move, () => this.#goOn());
  }

  save(): Promise<void> | undefined {
    return this.source.save();
  }

  report(call: Parameters<CallMove['report']>[0], status: CallStatus): void {
    this.source.report(call, status);
  }

  /** Answers the caller at once, even if what the move waits for never settles. */
  abort(): void {
    this.#aborted = true;
    this.#controller?.abort();
    this.settle(aborted().result);
  }

  #goOn(): void {
    if (this.#aborted) throw aborted();
  }
}
