import type { Run } from '../run/engine/run.js';
import type { RunState } from '../run/engine/state.js';
import type { Channel } from './channel.js';
import { textOf, type RuleMove } from './move-driver.js';
import { faults, objections, UNKNOWN } from './reasons.js';

function unknown(): never {
  throw UNKNOWN;
}

/** Why the rules would refuse each button now. A check that reads the answer or the destination has no say yet. */
export function blockedMoves(run: Run, channel: Channel): RunState['blocked'] {
  const blocked: Record<string, string> = {};
  let { state } = run;
  while (state.child?.status === 'active') state = state.child;

  for (const kind of ['next', 'previous', 'skip'] as const) {
    const move: RuleMove = {
      kind,
      from: state.alias,
      get to() {
        return unknown();
      },
      get output() {
        return kind === 'next' ? unknown() : undefined;
      },
    };
    const reasons = channel.stage.judge(channel, () => [
      ...objections(channel.block),
      ...faults(channel, move),
    ]);
    if (reasons.length) blocked[kind] = textOf(reasons);
  }
  return blocked;
}
