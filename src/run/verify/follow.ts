import type { Data } from '../../expression/values.js';
import { loadSubUsecases } from '../replay/parts.js';
import { replayEntry, replayStep } from '../replay/replay.js';
import type { Journey } from '../replay/start.js';
import { draftKey } from '../snapshot/keys.js';
import { withAnswer } from '../trail/advance.js';
import type { RunEnvironment } from '../trail/environment.js';
import { trailOf, type Position, type Step, type TrailRecord } from '../trail/position.js';
import { withSecrets } from '../trail/secrets.js';
import { View } from '../trail/view.js';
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
  { position, obstacle }: Journey,
  record: TrailRecord,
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
  resumed: Journey,
  record: TrailRecord,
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

  // A snapshot that the host takes itself, inside an action, holds the pending answer as a draft.
  const key = draftKey(env, alias);
  const output = env.memory.drafts.has(key) ? env.memory.drafts.get(key) : resumed.answers?.get(key);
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
    const view = new View(await replayEntry(position, pending, env), env);
    if (alias !== at) {
      const inner = await follow(
        await (await loadSubUsecases()).resumeChild(view, record.child),
        record.child as TrailRecord,
        claims,
        at,
      );
      return { ...inner, steps: [...reached.steps, ...inner.steps] };
    }
    const inspected = inspectStep(pending, view, claims);
    const step = await replayStep(
      inspected,
      view,
      withSecrets(inspected.output ?? {}, inspected.secrets) as Data,
    );
    return { position: withAnswer(view.position, step), env, steps: [...reached.steps, step] };
  } catch (thrown) {
    return { ...reached, issue: issueOf(thrown, alias) };
  }
}
