import { Unavailable } from '../../format/unavailable.js';
import { advance } from '../trail/advance.js';
import { checkInputs } from '../trail/check-inputs.js';
import type { RunEnvironment } from '../trail/environment.js';
import { isOffered } from '../trail/offers.js';
import { withFutureInputs, withVisit, type Position, type Step } from '../trail/position.js';
import { reenter, retake, Unfinished } from './retake.js';
import { View } from '../trail/view.js';
import type { Snapshot } from '../snapshot/snapshot.js';

/** Steps that were taken once, and are waiting to be taken again. */
export interface Recording {
  readonly steps: readonly Step[];
  /** The steps before this index have been passed over. They serve if their task turns up after all. */
  readonly cursor: number;
  /** The task that the user was at when the recording was made. */
  readonly until?: string;
}

export interface Replayed {
  position: Position;
  /** What is left, unless the user is back where the recording was made. */
  recording: Recording | undefined;
  /** Why the step at that position could not be taken again, if there was one. */
  obstacle?: unknown;
}

export interface ReplayOptions {
  /** The facts under which to take a step. */
  envFor(step: Step): RunEnvironment;
  /** Sees each step before it is taken, and may refuse it by throwing, or change it. */
  inspect?(step: Step, view: View): Step;
}

/**
 * Repeats recorded steps from a position, with no effects, and stops at the first task that needs the user.
 * Revising, resuming, going forward, verifying and time travel are all this.
 */
export async function replay(
  position: Position,
  recording: Recording,
  options: ReplayOptions,
): Promise<Replayed> {
  const steps: (Step | undefined)[] = [...recording.steps];
  const { until } = recording;
  let { cursor } = recording;
  let obstacle: unknown;

  while (position.place && !position.ending) {
    const { alias } = position.place;
    const index = findStep(steps, cursor, alias, alias !== until);
    const recorded = steps[index];
    if (!recorded) {
      if (alias === until) return { position, recording: undefined };
      break;
    }
    steps[index] = undefined;
    cursor = index + 1;

    const env = options.envFor(recorded);
    if (recorded.inputs !== undefined) position = withFutureInputs(position, alias, recorded.inputs);
    if (recorded.interrupted) {
      position = withVisit(position, { child: recorded.child });
      if (alias === until) return { position, recording: undefined };
      break;
    }
    try {
      const view = new View(await reenter(position, recorded, env), env);
      const step = options.inspect?.(recorded, view) ?? recorded;
      if (!isOffered(step, view)) continue;
      const next = advance(view.position, await retake(step, view, options), env);
      checkInputs(next, env);
      position = next;
    } catch (thrown) {
      if (thrown instanceof Unavailable) throw thrown;
      // Whatever was refused, the user meets it by taking this step anew.
      if (thrown instanceof Unfinished) position = withVisit(position, { child: thrown.child });
      obstacle = thrown;
      break;
    }
  }

  const left = steps.filter((step) => step !== undefined);
  const passed = steps.slice(0, cursor).filter(Boolean).length;
  const goesOn = left.length > 0 && !position.ending;
  return { position, recording: goesOn ? { steps: left, cursor: passed, until } : undefined, obstacle };
}

function findStep(steps: (Step | undefined)[], cursor: number, alias: string, wrap: boolean): number {
  for (let index = cursor; index < steps.length; index++) if (steps[index]?.alias === alias) return index;
  return wrap ? steps.findIndex((step) => step?.alias === alias) : -1;
}

/**
 * A recording that also keeps what a visit holds, such as the mark that a Redirect has already left.
 * Without it, a user who must first give a lost file or secret again would be sent away for ever.
 */
export function withInterrupted(
  recording: Recording | undefined,
  { alias, inputs, child }: Pick<Snapshot, 'alias' | 'inputs' | 'child'>,
): Recording | undefined {
  if (alias === undefined || (inputs === undefined && !child)) return recording;
  // The sub-usecase is checked anew, since the answers before it may change meanwhile.
  const step: Step = {
    kind: 'goTo',
    alias,
    inputs,
    child: child && { ...child, result: undefined },
    interrupted: true,
  };
  return { cursor: 0, until: alias, ...recording, steps: [...(recording?.steps ?? []), step] };
}

/** Puts steps before those that were already waiting. The user is led to where the older recording was made. */
export function joinRecordings(
  newer: Recording | undefined,
  older: Recording | undefined,
): Recording | undefined {
  if (!newer || !older) return newer ?? older;
  const steps = [...older.steps.slice(0, older.cursor), ...newer.steps, ...older.steps.slice(older.cursor)];
  return { steps, cursor: older.cursor + newer.cursor, until: older.until };
}
