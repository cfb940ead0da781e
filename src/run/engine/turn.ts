import type { Engine } from './engine.js';
import { askGuards, type Move } from './guards.js';
import { Refusal, type MoveResult } from '../trail/refusal.js';
import type { View } from '../trail/view.js';

const aborted = (): Refusal => new Refusal('aborted', 'The move was stopped before it was made.');

/** A move between its start and its commit. Once it is aborted, its next look at the run throws. */
export class Turn {
  #aborted = false;
  #controller: AbortController | undefined;

  constructor(
    readonly engine: Engine,
    private readonly settle: (result: MoveResult) => void,
  ) {}

  /** Read it anew after each wait: an update or a new context may have come meanwhile. */
  get view(): View {
    this.goOn();
    return this.engine.view as View;
  }

  /** Made only when it is asked for: most moves wait for nothing that could use one. */
  get signal(): AbortSignal {
    this.goOn();
    return (this.#controller ??= new AbortController()).signal;
  }

  /** Whether any guard or listener wants to hear of a move before it is made. */
  get watched(): boolean {
    return this.engine.guards.size > 0 || this.engine.events.hears('before-move');
  }

  /** Puts a move to the listeners and guards, and gives where a guard redirects it. */
  propose(move: Move): Promise<string | undefined> | undefined {
    const { events, guards } = this.engine;
    this.goOn();
    if (!this.watched) return undefined;
    events.emit({ type: 'before-move', ...Object.freeze(move) });
    this.goOn();
    return askGuards(guards, move, () => this.goOn());
  }

  /** Answers the caller at once, even if what the move waits for never settles. */
  abort(): void {
    this.#aborted = true;
    this.#controller?.abort();
    this.settle(aborted().result);
  }

  goOn(): void {
    if (this.#aborted) throw aborted();
  }
}
