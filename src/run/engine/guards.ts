import { toText, type Data } from '../../expression/values.js';
import { Refusal } from '../trail/refusal.js';

export type MoveKind = 'next' | 'goTo' | 'skip' | 'previous' | 'revise' | 'cancel' | 'reset';

export interface Move {
  readonly kind: MoveKind;
  readonly from: string | undefined;
  /** An alias, `EndUsecase` or `CancelUsecase`. Before the move it is absent if no route matches yet. */
  readonly to: string | undefined;
  /** The answer of a `next`, without its secrets. */
  readonly output?: Data;
}

export type Verdict = { veto: string } | { redirect: string } | null | void;

/** Asked before each move but `cancel` and `reset`, which must always be a way out. */
export type Guard = (move: Move) => Verdict | Promise<Verdict>;

/**
 * Asks the guards in turn. A veto wins over a redirect, and a guard that fails counts as one.
 * @returns The first redirect.
 */
export async function askGuards(
  guards: Iterable<Guard>,
  move: Move,
  goOn: () => void,
): Promise<string | undefined> {
  let redirect: string | undefined;
  for (const guard of [...guards]) {
    let verdict: Partial<{ veto: unknown; redirect: string }> | null | void;
    try {
      verdict = await guard(move);
    } catch (thrown) {
      throw Refusal.from(thrown, 'vetoed', `A guard on leaving "${move.from}"`);
    }
    goOn();
    const veto = verdict?.veto ?? false;
    if (veto !== false) throw new Refusal('vetoed', veto === true ? '' : toText(veto));
    redirect ??= verdict?.redirect;
  }
  return redirect;
}
