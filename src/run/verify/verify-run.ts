import { isEqual, mapValues, own, type Data } from '../../expression/values.js';
import type { Usecase } from '../../format/usecase.js';
import { dataAt, type Memory } from '../trail/environment.js';
import { frozenData } from '../trail/freeze.js';
import { define, type Blueprint } from '../replay/define.js';
import { freshJourney, type Journey } from '../replay/journey.js';
import type { RunOptions } from '../engine/options.js';
import type { Step } from '../trail/position.js';
import { readSnapshot } from '../snapshot/read-snapshot.js';
import { resumeJourney } from '../replay/resume.js';
import { lostFiles } from '../trail/files.js';
import { lostKeys } from '../trail/held-secrets.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { Claims, type Trust } from './claims.js';
import { follow } from './follow.js';
import { inspectStep } from './inspect-step.js';
import { incomplete, issueOf, untrusted, type VerifyIssue } from './issues.js';
import { splitClaimed } from './split-claimed.js';

type Shared =
  'tasks' | 'fields' | 'usecases' | 'data' | 'context' | 'functions' | 'validators' | 'now' | 'locale';

export interface VerifyOptions extends Pick<RunOptions, Shared> {
  /** The task that the run may be submitting, in place of being complete. */
  at?: string;
  trust?: Trust;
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

/** Replays a client's run from its very start, with no effects, and says whether the usecase allows it. It never rejects. */
export async function verifyRun(
  usecase: Usecase,
  snapshot: unknown,
  given?: VerifyOptions,
): Promise<Verification> {
  const claims = new Claims(given?.trust);
  const options = { ...given, verifying: claims };
  let blueprint: Blueprint;
  try {
    blueprint = await define(usecase, options);
  } catch (thrown) {
    return refused(issueOf(thrown));
  }
  try {
    const record = readSnapshot(
      typeof snapshot === 'string' ? JSON.parse(snapshot) : snapshot,
      blueprint.definition.usecase.id,
    );
    return await verify(blueprint, record, options, claims);
  } catch (thrown) {
    return refused({ ...issueOf(thrown), code: 'bad-snapshot' });
  }
}

async function verify(
  blueprint: Blueprint,
  given: Snapshot,
  options: VerifyOptions,
  claims: Claims,
): Promise<Verification> {
  const settled = (patch: Data): Data => mapValues(patch, (value, name) => claims.claim(name, value));
  const withTrust = (record: Snapshot): Snapshot => ({
    ...record,
    updates: record.updates?.map(settled),
    trail: record.trail.map((step) => (step.child ? { ...step, child: withTrust(step.child) } : step)),
    child: record.child && withTrust(record.child),
  });
  const record = { ...withTrust(given), result: undefined };

  // The server's starting data stands. Whatever else the client began with is one more claim.
  const theirs = Object.entries(record.resetData ?? record.data ?? {}).filter(
    ([key, value]) =>
      own(options.data, key) === undefined && !isEqual(own(blueprint.definition.usecase.data, key), value),
  );
  claims.starting = theirs.map(([key]) => key);
  const data = frozenData({ ...settled(Object.fromEntries(theirs)), ...options.data }, 'The starting data');
  const fresh = (memory: Memory): Journey =>
    freshJourney(blueprint, options, options.context ?? {}, { data }, memory);

  const resumed = await resumeJourney(record, fresh, (step, view) => inspectStep(step, view, claims));
  const { position, env, steps, issue } = await follow(resumed, record, claims, options.at);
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
