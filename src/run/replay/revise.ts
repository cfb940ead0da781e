import { rewind, type Plan } from '../engine/moves.js';
import { trailOf, type Position, type Step } from '../trail/position.js';
import { Refusal } from '../trail/refusal.js';
import { joinRecordings, replay, withInterrupted, type Recording, type Replayed } from './replay.js';
import { isShown, ownerOf, returnTo, sealedOff } from '../trail/back.js';
import { resolveTarget } from '../trail/routes.js';
import type { View } from '../trail/view.js';
import { recordOf } from '../snapshot/snapshot.js';
import type { Turn } from '../engine/turn.js';

/** The position at which a task was last answered, or else skipped. */
function revisionPoint({ position, env }: View, alias: string): Position {
  const answered = position.answers.get(alias)?.at;
  const { from, skipped } = position.visits.get(alias) ?? {};
  const point = answered ?? (skipped ? from : undefined);
  if (point && point.length < position.sealedAt) throw sealedOff();
  if (point && isShown(point, env)) return point;
  throw new Refusal('not-allowed', `"${alias}" has no standing answer to revise.`);
}

/**
 * Rewinds to a position, and keeps the steps after it to replay.
 * @param interrupts Whether the user has not asked to leave, so that the visit is kept as well.
 */
export function planRevision(
  { view, engine }: Turn,
  point: Position,
  interrupts = false,
): Plan & { kind: 'revise' } {
  const [first, ...later] = trailOf(view.position, point) as [Step, ...Step[]];
  // A call that failed once is for the user to try again, not for a replay to fail at.
  const steps = later.filter(({ kind }) => kind !== 'onError');
  // A sub-usecase is revised from its start.
  const position = returnTo(point, { ...first, child: first.child && { ...first.child, trail: [] } });
  const ahead: Recording = { steps, cursor: 0, until: view.alias };
  const recording = joinRecordings(
    interrupts ? withInterrupted(ahead, recordOf(engine)) : ahead,
    engine.recording,
  );
  return { kind: 'revise', position, recording, remember: first };
}

export function planRevise(turn: Turn, name: unknown): Promise<Plan> {
  const { view, engine } = turn;
  const alias = resolveTarget(name, view.env.definition, view.alias as string);
  // What a backend has refused of that task's answer goes along, to show beside its fields.
  const errors = Object.entries(engine.fieldErrors).filter(
    ([field]) => ownerOf(view.position, field) === alias,
  );
  return rewind(turn, {
    ...planRevision(turn, revisionPoint(view, alias)),
    fieldErrors: Object.fromEntries(errors),
  });
}

/** Goes on with a revision after one of the user's steps. Their answer takes the place of recorded ones. */
export function replayAfter(
  taken: Step,
  position: Position,
  { steps, cursor, until }: Recording,
  turn: Turn,
): Promise<Replayed> {
  const keeps = (step: Step): boolean =>
    step.alias !== taken.alias || (!step.interrupted && (step.kind !== 'next' || taken.kind === 'goTo'));
  const recording = {
    steps: steps.filter(keeps),
    cursor: steps.slice(0, cursor).filter(keeps).length,
    until,
  };
  return replay(position, recording, { envFor: () => turn.view.env });
}
