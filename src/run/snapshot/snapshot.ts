import { isEqual, isList, isRecord, mapValues, type Data } from '../../expression/values.js';
import type { CallRecord } from '../calls/site.js';
import type { Engine } from '../engine/engine.js';
import type { Memory } from '../trail/environment.js';
import { isFile, LOST_FILE } from '../trail/files.js';
import { trailOf, type Step } from '../trail/position.js';
import type { Recording } from '../replay/replay.js';
import type { View } from '../trail/view.js';
import type { RunResult } from '../engine/state.js';
import { patchesOf } from '../trail/updates.js';

export const SNAPSHOT_FORMAT = 1;

/** A run as plain JSON. It holds what the user did, and nothing that follows from that. */
export interface Snapshot {
  format: 1;
  usecaseId: string;
  /** The version of the definition that it was made under. */
  version?: string;
  /** Counts the saves to a store. */
  revision?: number;
  /** Random. Idempotency keys are made from it. */
  runId?: string;
  /** The task on screen. */
  alias?: string;
  trail: readonly Step[];
  /** Steps that a revision has yet to replay. */
  recording?: Recording;
  /** The host's starting data. */
  data?: Data;
  /** The data given to `reset`, which takes its place. */
  resetData?: Data;
  updates?: readonly Data[];
  /** What `setFutureInputs` has stored during the current visit. */
  inputs?: unknown;
  /** The answer whose `onSubmit` is under way. Only the `snapshot` in a call's args has it. */
  submitting?: Step;
  /** The answer whose `onSubmit` has had its effect, but whose route has failed. */
  submitted?: Step;
  /** The sub-usecase of the task on screen. */
  child?: Snapshot;
  result?: RunResult;
  /** By alias, where they differ from the task's last answer on the trail. `null` is a draft that was cleared. */
  drafts?: Readonly<Record<string, Data | null>>;
  /** The recorded results of calls, by site and visit. */
  calls?: Readonly<Record<string, CallRecord>>;
  /** How often each call has succeeded, by site. */
  successes?: Readonly<Record<string, number>>;
  /** By plugin name. */
  plugins?: Data;
}

export function answersIn(steps: readonly Step[]): Map<string, Data | undefined> {
  return new Map(steps.filter((step) => step.output).map((step) => [step.alias, step.draft ?? step.output]));
}

/** One usecase's part of a snapshot, still with its secrets and files. */
export function recordOf({ view, recording, child }: Pick<Engine, 'view' | 'recording' | 'child'>): Snapshot {
  const { position, env, alias, result } = view as View;
  const { id, version } = env.definition.usecase;
  const { inputs, submitted, child: unopened } = position.visit ?? {};
  return {
    format: SNAPSHOT_FORMAT,
    usecaseId: id,
    version,
    alias,
    trail: trailOf(position),
    recording,
    ...env.given,
    updates: patchesOf(env.updates),
    inputs,
    submitted,
    child: child ? recordOf(child) : unopened,
    result,
  };
}

/** Only that each secret was given. */
const given = (secret: unknown): unknown =>
  isRecord(secret)
    ? mapValues(secret, given)
    : isList(secret) && secret.every(isRecord)
      ? secret.map(given)
      : true;

function storedStep(step: Step): Step {
  const { secrets, made, seen, child } = step;
  return {
    ...step,
    secrets: secrets && (given(secrets) as Data),
    made: made || undefined,
    seen: seen || undefined,
    child: child && stored(child),
  };
}

function stored(record: Snapshot): Snapshot {
  const { trail, recording, submitting, submitted, child } = record;
  return {
    ...record,
    trail: trail.map(storedStep),
    recording: recording && { ...recording, steps: recording.steps.map(storedStep) },
    submitting: submitting && storedStep(submitting),
    submitted: submitted && storedStep(submitted),
    child: child && stored(child),
  };
}

export function toJson<T>(value: T): T {
  return JSON.parse(JSON.stringify(value, (_, part: unknown) => (isFile(part) ? LOST_FILE : part))) as T;
}

/** A whole run, with no secret and no file in it. */
export function toStored(
  record: Snapshot,
  { id, drafts, calls, successes }: Memory,
  plugins?: Data,
): Snapshot {
  const answers = answersIn(record.trail);
  const changed = [...drafts].filter(([key, draft]) => !isEqual(draft, answers.get(key)));
  return toJson({
    ...stored(record),
    runId: id,
    drafts: Object.fromEntries(changed.map(([key, draft]) => [key, draft ?? null])),
    calls: Object.fromEntries(
      [...calls].map(([key, { args, result, secret }]) => [
        key,
        secret ? { args, secret } : { args, result },
      ]),
    ),
    successes: Object.fromEntries(successes),
    plugins,
  });
}
