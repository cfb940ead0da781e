import { isEqual, type Data } from '../expression/values.js';
import type { Move, MoveKind, Verdict } from '../run/engine/guards.js';
import type { MoveResult } from '../run/trail/refusal.js';
import type { Run } from '../run/engine/run.js';
import { refuse, take } from './actions.js';
import type { RequestContext } from './bids.js';
import type { Channel, Done, Driver } from './channel.js';
import { abandon } from './holds.js';
import { faults, obstacles, type Reason } from './reasons.js';

/** A move as rules see it. One that a rule requests needs only its `kind`, and what that kind takes. */
export interface RuleMove {
  readonly kind: MoveKind;
  readonly from?: string;
  readonly to?: string;
  /** The answer of a `next`. Rules never see its secrets. */
  readonly output?: Data;
}

export const textOf = (reasons: readonly Reason[]): string =>
  [...new Set(reasons.map(({ message }) => message))].join(' ');

function make(run: Run, move: RuleMove | undefined): Promise<MoveResult> {
  const { kind, to, output } = move ?? {};
  if (kind === 'next') return run.next(output, to);
  if (kind === 'goTo' || kind === 'revise') return run[kind](to as string);
  if (kind === 'skip' || kind === 'previous' || kind === 'cancel') return run[kind]();
  // It would start the rules anew, and so this request too, for ever.
  if (kind === 'reset') throw new TypeError('A rule cannot request a reset.');
  throw new TypeError("No move is held, so a request must name one, such as { kind: 'next' }.");
}

/** Puts a run's moves to the rules, and the moves that rules request to the run. Both pass the same guard. */
export class MoveDriver implements Driver {
  /** The request whose move is on its way to the guard. */
  #commanding: RequestContext | undefined;
  /** A guard may be asked before the run's state says that it is busy. */
  #guarding = false;

  constructor(
    private readonly run: Run,
    readonly channel: Channel,
  ) {
    channel.driver = this;
  }

  ready(): boolean {
    return !this.#guarding && this.run.state.status === 'active' && !this.run.state.busy;
  }

  async perform(payload: unknown, context: RequestContext): Promise<unknown> {
    // The wait also lets the scheduler settle, and the run finish telling of its last move.
    const move = (await payload) as RuleMove | undefined;
    context.signal.throwIfAborted();
    this.#commanding = context;
    try {
      const result = await make(this.run, move);
      if (!result.ok) throw Object.assign(new Error(result.message), result);
    } finally {
      if (this.#commanding === context) this.#commanding = undefined;
    }
    // The guard has told the rules, unless the move asked none. Its answer may hold secrets, so it is left out.
    return { kind: move?.kind, to: move?.to };
  }

  amend(held: unknown, payload: unknown): RuleMove {
    const move = held as RuleMove;
    const { kind = move.kind, to = move.to, output = move.output } = (payload ?? {}) as Partial<RuleMove>;
    if ((kind !== move.kind && kind !== 'goTo') || !isEqual(output, move.output))
      throw new TypeError(
        'Only the "to" of a held move can change. For another move, call abortExtend first.',
      );
    return { ...move, to };
  }

  guard(move: Move): Promise<Verdict> {
    const { channel } = this;
    const { stage } = channel;
    const commanded = this.#commanding;
    this.#commanding = undefined;
    if (!stage.watchdog.alert) stage.watchdog.reset();
    this.#guarding = true;
    // A run makes one move at a time, so one that is still held has been given up.
    this.abandon();

    const verdict = new Promise<Verdict>((answer) => {
      const done: Done = ({ ok, reasons }, payload) => {
        const to = (payload as RuleMove | undefined)?.to;
        answer(ok ? (to === move.to ? null : { redirect: to as string }) : { veto: textOf(reasons) });
      };
      stage.run(() => {
        const cause = commanded && channel.flight?.flight === commanded ? channel.flight : undefined;
        const action = { channel, payload: move, cause, done };
        const reasons = [...obstacles(channel, cause), ...faults(channel, move, cause)];
        return reasons.length ? refuse(action, reasons) : take(action);
      });
    });
    this.#guarding = false;
    return verdict;
  }

  abandon(): void {
    const { channel } = this;
    if (channel.hold) channel.stage.run(() => abandon(channel));
  }
}
