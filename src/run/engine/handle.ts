import { mapValues } from '../../expression/values.js';
import type { CallStatus } from '../calls/site.js';
import { Refusal, type MoveResult, type RunError } from '../trail/refusal.js';
import type { View } from '../trail/view.js';
import type { Emitter } from './events.js';
import type { Moves, TaskHandle } from './run.js';
import type { RunState } from './state.js';

type AnyMove = (...args: unknown[]) => Promise<MoveResult>;

/** What a handle has of the whole run. */
export interface HandleParts {
  readonly moves: Moves & Pick<TaskHandle, 'resend' | 'revisit'>;
  /** Builds the views again. */
  rebuild(): void;
  /** Saves all that there is, before the page is left. */
  settle(): Promise<void>;
}

interface Visited {
  readonly state: RunState;
  readonly shown: View | undefined;
}

interface Usecase extends Visited {
  readonly events: Emitter;
  readonly work: ReadonlyMap<string, CallStatus>;
  subscribe(listener: (state: RunState) => void): () => void;
}

/** Gives a task a handle that is cut off from the run when the visit ends. */
export class Visit {
  readonly handle: TaskHandle;
  readonly #subscriptions = new Set<() => void>();
  #last: Visited | undefined;

  constructor(
    private readonly usecase: Usecase,
    run: HandleParts,
  ) {
    const { alias = '', logic } = usecase.shown as View;
    const stale = (): Promise<MoveResult> =>
      Promise.resolve(new Refusal('stale', `The user has left "${alias}", so it can no longer act.`).result);
    const moves = mapValues(
      run.moves as unknown as Record<string, AnyMove>,
      (move): AnyMove =>
        (...args) =>
          this.#last ? stale() : move(...args),
    ) as unknown as HandleParts['moves'];
    const now = (): Visited => this.#last ?? usecase;
    const view = (): View => now().shown as View;

    this.handle = Object.freeze({
      ...moves,
      alias,
      logic,
      get state() {
        return now().state;
      },
      get fault() {
        return view().fault;
      },
      get view() {
        return view();
      },
      get scope() {
        return view().scope();
      },
      get waits() {
        return view().waits;
      },
      subscribe: (listener: (state: RunState) => void) => this.#subscribe(listener),
      rebuild: () => this.#last ?? run.rebuild(),
      work: usecase.work,
      settle: () => run.settle(),
      report: (error: RunError) => usecase.events.emit({ type: 'error', phase: 'task', alias, ...error }),
    });
  }

  #subscribe(listener: (state: RunState) => void): () => void {
    if (this.#last) return () => undefined;
    const undo = this.usecase.subscribe((state) => this.#last ?? listener(state));
    this.#subscriptions.add(undo);
    return () => {
      this.#subscriptions.delete(undo);
      undo();
    };
  }

  end(): void {
    const { state, shown } = this.usecase;
    this.#last = { state, shown };
    for (const undo of this.#subscriptions) undo();
  }
}
