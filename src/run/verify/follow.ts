import { withAnswer } from '../trail/advance.js';
import { draftKey, type RunEnvironment } from '../trail/environment.js';
import { resumeChild } from '../replay/nesting.js';
import { trailOf, type Position, type Step } from '../trail/position.js';
import type { Resumed } from '../replay/resume.js';
import { reenter, retake } from '../replay/retake.js';
import { View } from '../trail/view.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Claims } from './claims.js';
import { inspectStep } from './inspect-step.js';
import { incomplete, issueOf, offRoute, type VerifyIssue } from './issues.js';

/** Where a run stands, or the sub-usecase that it is in. */
export interface Reached {
  position: Position;
  env: RunEnvironment;
  /** All that led there, the pending answer included. */
  steps: Step[];
  issue?: VerifyIssue;
}

function faultOf(
  { position, obstacle }: Resumed,
  record: Snapshot,
  claims: Claims,
  at?: string,
): VerifyIssue | undefined {
  const { place, ending } = position;
  if (obstacle) return issueOf(obstacle, place?.alias);
  const submitting = at !== undefined && (place?.alias === at || record.child);
  if (ending ? ending.outcome !== 'completed' : !submitting) return incomplete(place?.alias);
  const trail = trailOf(position);
  const stray = record.trail.find((step, index) => step.alias !== trail[index]?.alias);
  return stray && !claims.readsSurroundings ? offRoute(stray.alias) : undefined;
}

/** Takes a replayed run on to the answer that it is submitting at the task `at`, if it has not ended. */
export async function follow(
  resumed: Resumed,
  record: Snapshot,
  claims: Claims,
  at?: string,
): Promise<Reached> {
  const { position, env } = resumed;
  const alias = position.place?.alias;
  const reached: Reached = {
    position,
    env,
    steps: trailOf(position),
    issue: faultOf(resumed, record, claims, at),
  };
  if (reached.issue || position.ending || alias === undefined) return reached;

  const inspect = (step: Step, view: View): Step => inspectStep(step, view, claims);
  // A snapshot that the host takes itself, inside an action, holds the pending answer as a draft.
  const output = env.memory.drafts.get(draftKey(env, alias));
  const pending: Step = {
    output,
    child: record.child,
    ...record.submitting,
    kind: 'next',
    alias,
    unentered: false,
    made: env.updates.count,
  };
  try {
    const view = new View(await reenter(position, pending, env), env);
    if (alias !== at) {
      const inner = await follow(
        await resumeChild(view, record.child, inspect),
        record.child as Snapshot,
        claims,
        at,
      );
      return { ...inner, steps: [...reached.steps, ...inner.steps] };
    }
    const step = await retake(inspect(pending, view), view, { envFor: () => env, inspect }, false);
    return { position: withAnswer(view.position, step), env, steps: [...reached.steps, step] };
  } catch (thrown) {
    return { ...reached, issue: issueOf(thrown, alias) };
  }
}
