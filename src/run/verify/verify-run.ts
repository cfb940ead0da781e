import { LIMITS, LimitError } from '../../expression/limits.js';
import { isEqual, mapValues, own, type Data } from '../../expression/values.js';
import type { Usecase } from '../../format/usecase.js';
import { resume } from '../replay/resume.js';
import { define, startJourney, type Blueprint } from '../replay/start.js';
import { readMemory, readSnapshot } from '../snapshot/read-snapshot.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { dataAt, type Verifier } from '../trail/environment.js';
import { lostFiles } from '../trail/files.js';
import { checkSize, frozenData } from '../trail/freeze.js';
import type { UsecaseOptions } from '../trail/options.js';
import type { Step, TrailRecord } from '../trail/position.js';
import { lostKeys } from '../trail/secrets.js';
import { possibleDays } from './calendars.js';
import type { View } from '../trail/view.js';
import { Claims, type Trust } from './claims.js';
import { follow } from './follow.js';
import { inspectStep } from './inspect-step.js';
import { incomplete, issueOf, untrusted, type VerifyIssue } from './issues.js';
import { splitClaimed } from './split-claimed.js';

export interface VerifyOptions extends Omit<
  UsecaseOptions,
  'actions' | 'retry' | 'holdUnconfirmed' | 'messages'
> {
  /** The starting data that the server gave. */
  data?: Data;
  /** The host's facts, as the server knows them. */
  context?: Data;
  /** The task that the run may be submitting, in place of being complete. */
  at?: string;
  trust?: Trust;
  /** The user's, such as `Asia/Tokyo`. Without it, `today()` may be any day that it now is somewhere on Earth. */
  timeZone?: string;
}

export interface Verification {
  ok: boolean;
  /** The answers that have passed their checks, over the starting data. */
  data: Data;
  /** Call results and updates, which only the client vouches for. */
  claimed: Data;
  /** The keys of the secrets and files, which a snapshot does not hold. */
  unchecked: string[];
  issues: VerifyIssue[];
}

const refused = (issue: VerifyIssue): Verification => ({
  ok: false,
  data: {},
  claimed: {},
  unchecked: [],
  issues: [issue],
});

const uncheckedIn = ({ secrets, output, child }: Step): string[] => [
  ...lostKeys(secrets),
  ...(child ? child.trail.flatMap(uncheckedIn) : lostFiles(output)),
];

const stepsIn = (record: TrailRecord | undefined): number =>
  record ? record.trail.reduce((sum, { child }) => sum + 1 + stepsIn(child), stepsIn(record.child)) : 0;

/** The snapshot comes from a client, so what it may cost is bounded before any step is taken. */
function readLimited(given: unknown, usecaseId: string): Snapshot {
  checkSize(given, LIMITS.snapshotMegabytes, 'The snapshot');
  const snapshot = readSnapshot(typeof given === 'string' ? JSON.parse(given) : given, usecaseId, false);
  if (stepsIn(snapshot) > LIMITS.snapshotSteps)
    throw new LimitError('The snapshot', LIMITS.snapshotSteps, 'steps');
  return snapshot;
}

/** Replays a client's run from its very start, with no effects, and says whether the usecase allows it. It never rejects. */
export async function verifyRun(
  usecase: Usecase,
  snapshot: unknown,
  given?: VerifyOptions,
): Promise<Verification> {
  const options = given ?? {};
  let blueprint: Blueprint;
  let days: Date[];
  try {
    days = possibleDays(options.now?.() ?? Date.now(), options.timeZone);
    blueprint = await define(usecase, options, true);
  } catch (thrown) {
    return refused(issueOf(thrown));
  }
  try {
    return await verifyOnAny(
      days,
      blueprint,
      readLimited(snapshot, blueprint.definition.usecase.id),
      options,
    );
  } catch (thrown) {
    return refused({ ...issueOf(thrown), code: thrown instanceof LimitError ? 'limit' : 'bad-snapshot' });
  }
}

/** The result of the first day on which the run passes, or else that of the first day. */
async function verifyOnAny(
  days: Date[],
  blueprint: Blueprint,
  given: Snapshot,
  options: VerifyOptions,
): Promise<Verification> {
  let first: Verification | undefined;
  for (const day of days) {
    let readsDate = false;
    const now = (): Date => ((readsDate = true), day);
    const result = await verify(blueprint, given, { ...options, now });
    if (result.ok || !readsDate) return result;
    first ??= result;
  }
  return first as Verification;
}

async function verify(blueprint: Blueprint, given: Snapshot, options: VerifyOptions): Promise<Verification> {
  const claims = new Claims(options.trust);
  // Inputs add up over a run, and each step copies its task's, which a client could make dear.
  let inputsLeft: number = LIMITS.snapshotInputs;
  const inspect = (step: Step, view: View): Step => {
    inputsLeft -= Object.keys(view.inputs ?? {}).length;
    if (inputsLeft < 0)
      throw new LimitError('The snapshot', LIMITS.snapshotInputs, 'inputs over all its steps');
    return inspectStep(step, view, claims);
  };
  const verifier: Verifier = {
    watch: (...args) => claims.watch(...args),
    claim: (...args) => claims.claim(...args),
    claimField: (...args) => claims.claimField(...args),
    inspect,
  };
  const trusted = (patch: Data): Data => mapValues(patch, (value, name) => claims.claim(name, value));
  const withTrust = (record: TrailRecord): TrailRecord => ({
    ...record,
    updates: record.updates?.map(trusted),
    trail: record.trail.map((step) => (step.child ? { ...step, child: withTrust(step.child) } : step)),
    child: record.child && withTrust(record.child),
  });
  const record = withTrust(given);

  // The server's starting data stands. Whatever else the client began with is one more claim.
  const theirs = Object.entries(record.resetData ?? record.data ?? {}).filter(
    ([key, value]) =>
      own(options.data, key) === undefined && !isEqual(own(blueprint.definition.usecase.data, key), value),
  );
  claims.starting = new Set(theirs.map(([key]) => key));
  const data = frozenData({ ...trusted(Object.fromEntries(theirs)), ...options.data }, 'The starting data');
  const context = options.context ?? {};
  const start = startJourney({
    ...blueprint,
    options,
    context,
    verifier,
    given: { data },
    memory: readMemory(given),
  });

  const { position, env, steps, issue } = await follow(
    await resume(record, start),
    record,
    claims,
    options.at,
  );
  const parts = splitClaimed(dataAt(position, env), claims.pathsAt(position, env));
  const issues = [
    issue ?? (given.result?.outcome === 'cancelled' ? incomplete(undefined) : []),
    ...[...claims.misused].map(([name, alias]) => untrusted(name, alias)),
  ].flat();
  return {
    ok: !issues.length,
    data: parts.data,
    claimed: { ...claims.entered, ...parts.claimed },
    unchecked: [...new Set(steps.flatMap(uncheckedIn))],
    issues,
  };
}
