import type { Part } from '../format/lazily.js';
import type { Engine } from './engine.js';
import type { Mover } from './mover.js';
import { Refusal, type MoveResult, type RefusalCode } from './refusal.js';

export type MoverCode = Part<{ Mover: typeof Mover }>;

/** Leads from a run to its mover, whose code a page leaves out of its first download. */
export class MoverLink {
  /** Whether a move waits for that code. */
  fetching = false;
  #mover: Mover | undefined;

  constructor(
    private readonly engine: Engine,
    readonly load: MoverCode,
  ) {}

  get mover(): Mover | undefined {
    const { loaded } = this.load;
    return (this.#mover ??= loaded && new loaded.Mover(this.engine));
  }

  /**
   * Acts at once if the code is here, and else when it has come, in the order of the calls.
   * @param code That of the refusal if it does not come.
   */
  act(
    action: (mover: Mover) => MoveResult | Promise<MoveResult>,
    code: RefusalCode = 'not-allowed',
  ): Promise<MoveResult> {
    const { engine, mover } = this;
    if (mover && !this.fetching) return Promise.resolve(action(mover));
    this.fetching = true;
    const acted = this.load()
      .finally(() => (this.fetching = false))
      .then(
        () => action(this.mover as Mover),
        (thrown: unknown) => engine.refuse(Refusal.from(thrown, code, 'The move')),
      );
    engine.changed();
    return acted.finally(() => engine.changed());
  }
}
