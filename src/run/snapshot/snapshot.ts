import { isEqual, isList, isRecord, mapValues, type Data } from '../../expression/values.js';
import { isFile, LOST_FILE } from '../trail/files.js';
import type { Attempt, CallResult, Journal, Memory } from '../trail/memory.js';
import type { Step, TrailRecord } from '../trail/position.js';
import { answersIn, mapSteps } from '../trail/record.js';
import { isSubmission } from './keys.js';

export const SNAPSHOT_FORMAT = 1;

export interface StoredJournal extends Pick<Journal, 'stopped' | 'incomplete' | 'secretKeys' | 'unreadable'> {
  attempts?: readonly Pick<Attempt, 'id' | 'sends' | 'secretKey' | 'outcome' | 'request'>[];
}

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

/** A run as plain JSON. It holds what the user did, and nothing that follows from that. */
export interface Snapshot extends Writable<Omit<TrailRecord, 'resend' | 'child'>> {
  format: 1;
  /** Counts the saves to a store. */
  revision?: number;
  /** Random. Idempotency keys are made from it. */
  runId?: string;
  /** The sub-usecase of the task on screen. */
  child?: Snapshot;
  /** By alias, where they differ from the task's last answer on the trail. `null` is a draft that was cleared. */
  drafts?: Readonly<Record<string, Data | null>>;
  /** The recorded results of calls. */
  calls?: Readonly<Record<string, CallResult>>;
  /** How often each call has succeeded. */
  successes?: Readonly<Record<string, number>>;
  journal?: StoredJournal;
  /** By plugin name. */
  plugins?: Data;
}

/** A copy as JSON, with a marker for each file. */
export function toJson<T>(value: T): T {
  return JSON.parse(JSON.stringify(value, (_, part: unknown) => (isFile(part) ? LOST_FILE : part))) as T;
}

/** Only that each secret was given. */
const given = (secret: unknown): unknown =>
  isRecord(secret)
    ? mapValues(secret, given)
    : isList(secret) && secret.every(isRecord)
      ? secret.map(given)
      : true;

export function writeStep(step: Step): Step {
  const { secrets, made, seen, child } = step;
  return {
    ...step,
    secrets: secrets && (given(secrets) as Data),
    made: made || undefined,
    seen: seen || undefined,
    child: child && writeRecord(child),
  };
}

function writeRecord({ resend, ...record }: TrailRecord): Snapshot {
  const child = record.child && writeRecord(record.child);
  return { format: SNAPSHOT_FORMAT, ...mapSteps(record, writeStep), child };
}

function writeJournal({ attempts, stopped, incomplete, secretKeys, unreadable }: Journal): StoredJournal {
  // The attempt of a call that does not seal matters only once it has used up its key.
  const stored = [...attempts.values()]
    .filter(({ outcome, sends }) => outcome ?? Object.keys(sends).length)
    .map(({ id, sends, secretKey, outcome, request }) => ({
      id,
      sends,
      secretKey,
      outcome,
      request: request && { ...request, run: writeRecord(request.run) },
    }));
  return { attempts: stored.length ? stored : undefined, stopped, incomplete, secretKeys, unreadable };
}

/** A whole run, with no secret and no file in it. */
export function writeSnapshot(record: TrailRecord, memory: Memory, plugins?: Data): Snapshot {
  const answers = answersIn(record.trail);
  const changed = [...memory.drafts].filter(([key, draft]) => !isEqual(draft, answers.get(key)));
  return toJson({
    ...writeForBackend(record, memory),
    drafts: Object.fromEntries(changed.map(([key, draft]) => [key, draft ?? null])),
    journal: writeJournal(memory.journal),
    plugins,
  });
}

/** What a backend needs to verify a run. It still holds the files. */
export function writeForBackend(record: TrailRecord, { id, calls, successes }: Memory): Snapshot {
  const results = [...calls].map(([key, { exact, result, ...rest }]): [string, CallResult] => [
    key,
    rest.secret ? rest : { ...rest, result },
  ]);
  return {
    ...writeRecord(record),
    runId: id,
    calls: Object.fromEntries(results),
    successes: Object.fromEntries(successes),
  };
}

/** Whether starting over would lose nothing. */
export function isUntouched(snapshot: Snapshot): boolean {
  const { trail, updates, drafts, inputs, successes, submitted, child, result } = snapshot;
  return (
    !trail.length &&
    !updates?.length &&
    !Object.keys({ ...drafts }).length &&
    !Object.keys({ ...successes }).some(isSubmission) &&
    !inputs &&
    !submitted &&
    result?.outcome !== 'cancelled' &&
    (!child || isUntouched(child))
  );
}
