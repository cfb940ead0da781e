import { isList, isRecord, mapValues, type Data } from '../../expression/values.js';
import { toPointer } from '../../format/diagnostic.js';
import {
  boolean,
  count,
  listOf,
  object,
  record,
  recordOf,
  routeSchema,
  string,
  type JsonSchema,
} from '../../format/schema.js';
import { shapeIssues } from '../../format/shape.js';
import { frozenCopy } from '../trail/freeze.js';
import type { Step } from '../trail/position.js';
import { lostSecret } from '../trail/secrets.js';
import { SNAPSHOT_FORMAT, type Snapshot } from './snapshot.js';

/** Its own structure does not count toward the nesting of the answers in it: three levels for each usecase. */
const OWN_NESTING = 3 * 17;

const snapshotSchema: JsonSchema = {};
const step = object(
  {
    kind: { enum: ['next', 'goTo', 'skip', 'onError', 'met'] },
    alias: string,
    route: routeSchema,
    output: record,
    draft: record,
    secrets: record,
    clears: listOf(string),
    made: count,
    seen: count,
    sealed: boolean,
    child: snapshotSchema,
  },
  'kind',
  'alias',
);
Object.assign(
  snapshotSchema,
  object(
    {
      usecaseId: string,
      runId: string,
      revision: count,
      alias: string,
      trail: listOf(step),
      recording: object({ steps: listOf(step), cursor: count, until: string }, 'steps', 'cursor'),
      data: record,
      resetData: record,
      updates: listOf(record),
      submitting: step,
      submitted: step,
      child: snapshotSchema,
      result: object({ outcome: { enum: ['completed', 'cancelled'] }, data: record }, 'outcome', 'data'),
      drafts: recordOf(record),
      calls: recordOf(object({ args: string }, 'args')),
      successes: recordOf(count),
      plugins: record,
    },
    'usecaseId',
    'trail',
  ),
);

/** A stored step, with a stand-in for each secret that was given. */
function readStep(stored: Step): Step {
  const lose = (given: unknown): unknown =>
    isRecord(given) ? mapValues(given, lose) : isList(given) ? given.map(lose) : lostSecret(stored.alias);
  const { secrets, child } = stored;
  return { ...stored, secrets: secrets && (lose(secrets) as Data), child: child && readSteps(child) };
}

function readSteps(snapshot: Snapshot): Snapshot {
  const { trail, recording, submitting, submitted, child } = snapshot;
  return {
    ...snapshot,
    trail: trail.map(readStep),
    recording: recording && { ...recording, steps: recording.steps.map(readStep) },
    submitting: submitting && readStep(submitting),
    submitted: submitted && readStep(submitted),
    child: child && readSteps(child),
  };
}

/** @throws TypeError if the value is no snapshot of this usecase in a format that we read. */
export function readSnapshot(value: unknown, usecaseId: string | undefined): Snapshot {
  const snapshot = frozenCopy(value, -OWN_NESTING) as Snapshot;
  const { format } = Object(snapshot) as Partial<Snapshot>;
  if (format !== SNAPSHOT_FORMAT) {
    throw new TypeError(`it has format ${String(format)}, and this library reads format ${SNAPSHOT_FORMAT}.`);
  }
  const [issue] = shapeIssues(snapshotSchema, snapshot);
  if (issue) throw new TypeError(`${toPointer(issue.path)}: ${issue.message}`);
  if (snapshot.usecaseId !== usecaseId) throw new TypeError(`it belongs to "${snapshot.usecaseId}".`);
  return readSteps(snapshot);
}
