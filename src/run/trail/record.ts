// A usecase's trail as plain values, to store or to replay.
import type { Data } from '../../expression/values.js';
import { trailOf, type Recording, type Step, type TrailRecord } from './position.js';
import { patchesOf } from './updates.js';
import type { View } from './view.js';

/** @param child The sub-usecase that is running. */
export function recordOf(view: View, recording?: Recording, child?: TrailRecord): TrailRecord {
  const { position, env, alias, result } = view;
  const { id, version } = env.definition.usecase;
  const { inputs, submitted, child: unopened, prompts } = position.visit ?? {};
  return {
    usecaseId: id,
    version,
    alias,
    trail: trailOf(position),
    recording,
    ...env.given,
    updates: patchesOf(env.updates),
    inputs,
    submitted,
    child: child ?? unopened,
    prompts,
    result,
  };
}

/** A record with each of its own steps changed, wherever they stand. */
export function mapSteps<T extends TrailRecord>(record: T, change: (step: Step) => Step): T {
  const { trail, recording, submitting, submitted, resend } = record;
  return {
    ...record,
    trail: trail.map(change),
    recording: recording && { ...recording, steps: recording.steps.map(change) },
    submitting: submitting && change(submitting),
    submitted: submitted && change(submitted),
    resend: resend && change(resend),
  };
}

/** By alias, the last answer in some steps, as it comes back as a draft. */
export function answersIn(steps: readonly Step[]): Map<string, Data | undefined> {
  return new Map(steps.filter((step) => step.output).map((step) => [step.alias, step.draft ?? step.output]));
}

/** How many steps are sealed, or -1. A sub-usecase that was left with no answer seals only those before its task. */
export function sealedCount(trail: readonly Step[]): number {
  const index = trail.findLastIndex((step) => step.sealed || isSealed(step.child));
  return trail[index]?.sealed ? index + 1 : index;
}

export const isSealed = (record: TrailRecord | undefined): boolean =>
  Boolean(record && (record.submitted ?? (sealedCount(record.trail) >= 0 || isSealed(record.child))));

/** How many sealing calls have succeeded in a record. */
export const submissionsIn = (record: TrailRecord | undefined): number =>
  record
    ? record.trail.reduce(
        (sum, { submitted, child }) => sum + (submissionsIn(child) || Number(submitted ?? 0)),
        (record.submitted ? 1 : 0) + submissionsIn(record.child),
      )
    : 0;

/** Whether Back can lead into a sub-usecase that has ended, while its task has yet to be left. */
export const canReopen = (child: TrailRecord | undefined): boolean =>
  Boolean(child?.result && !isSealed(child) && child.trail.some((step) => !step.automatic));
