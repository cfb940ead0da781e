import { isShown, returnTo, sealedOff } from '../trail/back.js';
import type { RunEnvironment } from '../trail/environment.js';
import { trailOf, type Position, type Recording, type Step, type TrailRecord } from '../trail/position.js';
import { Refusal } from '../trail/refusal.js';
import type { View } from '../trail/view.js';
import { joinRecordings, replay, withInterrupted, type Replayed } from './replay.js';

/** The position at which a task was last answered, or else skipped. */
export function revisionPoint({ position, env }: View, alias: string): Position {
  const answered = position.answers.get(alias)?.at;
  const { from, skipped } = position.visits.get(alias) ?? {};
  const point = answered ?? (skipped ? from : undefined);
  if (point && point.length < position.sealedAt) throw sealedOff();
  if (point && isShown(point, env)) return point;
  throw new Refusal('not-allowed', `"${alias}" has no standing answer to revise.`);
}

/**
 * A call that failed once is for the user to try again, not for a replay to fail at. And where its `onError` has
 * led back to a task, the answer from before is one that the backend has refused.
 */
function withoutFailures(steps: readonly Step[], current: string | undefined): Step[] {
  const later = new Set([current]);
  let asked = new Set<string | undefined>();
  const kept: Step[] = [];
  for (const step of [...steps].reverse()) {
    if (step.kind === 'onError') asked = new Set(later);
    else if (step.kind !== 'next' || !asked.has(step.alias)) kept.push(step);
    if (step.kind === 'next' || step.kind === 'skip') later.add(step.alias);
  }
  return kept.reverse();
}

/**
 * Goes back to a position, and keeps the steps after it to replay.
 * @param interrupted The record of a visit that the user has not asked to leave, and that is kept as well.
 */
export function revise(
  view: View,
  point: Position,
  waiting: Recording | undefined,
  interrupted?: TrailRecord,
): { position: Position; recording: Recording | undefined; step: Step } {
  const [step, ...later] = trailOf(view.position, point) as [Step, ...Step[]];
  // A sub-usecase is revised from its start.
  const position = returnTo(point, { ...step, child: step.child && { ...step.child, trail: [] } });
  const ahead: Recording = { steps: withoutFailures(later, view.alias), cursor: 0, until: view.alias };
  const recording = joinRecordings(interrupted ? withInterrupted(ahead, interrupted) : ahead, waiting);
  return { position, recording, step };
}

function keeping({ steps, cursor, until }: Recording, keeps: (step: Step) => boolean): Recording {
  return { steps: steps.filter(keeps), cursor: steps.slice(0, cursor).filter(keeps).length, until };
}

/** A recording whose replay stops at some tasks. */
export const withoutAnswers = (recording: Recording, aliases: readonly string[]): Recording =>
  keeping(recording, ({ alias, kind }) => !aliases.includes(alias) || (kind !== 'next' && kind !== 'skip'));

/** Goes on with a revision after one of the user's steps. Their answer takes the place of recorded ones. */
export function replayAfter(
  taken: Step,
  position: Position,
  recording: Recording,
  env: RunEnvironment,
): Promise<Replayed> {
  const keeps = (step: Step): boolean =>
    step.alias !== taken.alias || (!step.interrupted && (step.kind !== 'next' || taken.kind === 'goTo'));
  return replay(position, keeping(recording, keeps), () => env);
}
