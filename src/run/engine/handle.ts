import { mapValues } from '../../expression/values.js';
import type { Engine } from './engine.js';
import { Refusal, type MoveResult } from '../trail/refusal.js';
import type { Moves, TaskHandle } from './run.js';
import type { View } from '../trail/view.js';
import type { RunError, RunState } from './state.js';

type AnyMove = (...args: unknown[]) => Promise<MoveResult>;

/** Gives a task a handle that is cut off from the run when the visit ends. */
export class Visit {
  readonly handle: TaskHandle;
  readonly #subscriptions = new Set<() => void>();
  #last: { state: RunState; view: View } | undefined;

  constructor(private readonly engine: Engine) {
    const { alias = '', logic } = engine.view as View;
    const stale = (): Promise<MoveResult> =>
      Promise.resolve(new Refusal('stale', `The user has left "${alias}", so it can no longer act.`).result);
    const moves = mapValues(
      engine.moves as unknown as Record<string, AnyMove>,
      (move): AnyMove =>
        (...args) =>
          this.#last ? stale() : move(...args),
    ) as unknown as Moves;
    const view = (): { state: RunState; view?: View } => this.#last ?? engine;

    this.handle = Object.freeze({
      ...moves,
      alias,
      logic,
      get state() {
        return view().state;
      },
      get fault() {
        return view().view?.fault;
      },
      get view() {
        return view().view as View;
      },
      get scope() {
        return (view().view as View).scope();
      },
      subscribe: (listener: (state: RunState) => void) => this.#subscribe(listener),
      rebuild: () => this.#last ?? engine.setContext(engine.context),
      work: engine.work,
      settle: () => engine.root.life.settle(),
      get waits() {
        return Boolean(view().view?.waits);
      },
      report: (error: RunError) => engine.events.emit({ type: 'error', phase: 'task', alias, ...error }),
    });
  }

  #subscribe(listener: (state: RunState) => void): () => void {
    if (this.#last) return () => undefined;
    const undo = this.engine.subscribe((state) => this.#last ?? listener(state));
    this.#subscriptions.add(undo);
    return () => {
      this.#subscriptions.delete(undo);
      undo();
    };
  }

  end(): void {
    this.#last = { state: this.engine.state, view: this.engine.view as View };
    for (const undo of this.#subscriptions) undo();
  }
}
