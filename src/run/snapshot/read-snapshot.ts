import { own, type Data } from '../../expression/values.js';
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
import { emptyMemory, type Journal, type Memory } from '../trail/memory.js';
import type { Step, TrailRecord } from '../trail/position.js';
import { mapSteps, sealedCount } from '../trail/record.js';
import { asLost } from '../trail/secrets.js';
import { SNAPSHOT_FORMAT, type Snapshot, type StoredJournal } from './snapshot.js';

/**
 * Its own structure does not count toward the nesting of the answers in it: three levels for each usecase, and
 * as many again for a snapshot that stands in an attempt's args.
 */
const OWN_NESTING = 2 * 3 * 17;

const recordSchema: JsonSchema = {};
const stepSchema = object(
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
    child: recordSchema,
  },
  'kind',
  'alias',
);
Object.assign(
  recordSchema,
  object(
    {
      usecaseId: string,
      runId: string,
      revision: count,
      alias: string,
      trail: listOf(stepSchema),
      recording: object({ steps: listOf(stepSchema), cursor: count, until: string }, 'steps', 'cursor'),
      data: record,
      resetData: record,
      updates: listOf(record),
      submitting: stepSchema,
      submitted: stepSchema,
      child: recordSchema,
      prompts: listOf(object({ alias: string, name: string }, 'alias')),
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

const gapSchema = object({ path: { type: 'array' }, file: string }, 'path');
const request = {
  alias: string,
  call: string,
  number: count,
  round: count,
  print: string,
  data: string,
  answers: string,
  gaps: listOf(gapSchema),
  run: recordSchema,
};
const attemptSchema = object(
  {
    id: string,
    sends: recordOf(boolean),
    outcome: { enum: ['succeeded', 'refused', 'dismissed'] },
    request: object(request, ...Object.keys(request)),
  },
  'id',
  'sends',
);

function faultIn(schema: JsonSchema, value: unknown, path: (string | number)[] = []): string | undefined {
  const [issue] = shapeIssues(schema, value);
  return issue && `${toPointer([...path, ...issue.path])}: ${issue.message}`;
}

/** The first release put a prompt on the trail, as a step with `asks` that led to the sealed task. */
function withoutAskingSteps<T extends TrailRecord>(stored: T): T {
  const index = stored.trail.findIndex((step) => own(step, 'asks'));
  const [waiting, rest] = [stored.trail[index], stored.trail.slice(index)];
  if (!waiting || sealedCount(rest.slice(1)) >= 0) return stored;
  const asking = rest.filter((step) => own(step, 'asks'));
  const prompts = asking.map(({ route }, at) => ({
    alias: String(route),
    inputs: (rest[at + 1] ?? stored).inputs,
  }));
  const { alias, inputs, child } = waiting;
  return { ...stored, trail: stored.trail.slice(0, index), alias, inputs, child, prompts, result: undefined };
}

function readRecord<T extends TrailRecord>(stored: T, migrates = true): T {
  const read = (child: TrailRecord | undefined): TrailRecord | undefined =>
    child && readRecord(child, migrates);
  const current = { ...(migrates ? withoutAskingSteps(stored) : stored), resend: undefined };
  const readStep = (step: Step): Step => ({
    ...step,
    secrets: step.secrets && (asLost(step.secrets) as Data),
    child: read(step.child),
  });
  return { ...mapSteps(current, readStep), child: read(current.child) };
}

/**
 * A frozen copy of a snapshot, with a placeholder for each secret that was given.
 * @param migrates False for a verification, which judges each step as it is spelled.
 * @throws TypeError if the value is no snapshot of this usecase in a format that we read.
 */
export function readSnapshot(value: unknown, usecaseId: string | undefined, migrates = true): Snapshot {
  const snapshot = frozenCopy(value, -OWN_NESTING) as Snapshot;
  const { format } = Object(snapshot) as Partial<Snapshot>;
  if (format !== SNAPSHOT_FORMAT) {
    throw new TypeError(`it has format ${String(format)}, and this library reads format ${SNAPSHOT_FORMAT}.`);
  }
  const fault = faultIn(recordSchema, snapshot);
  if (fault) throw new TypeError(fault);
  if (snapshot.usecaseId !== usecaseId) throw new TypeError(`it belongs to "${snapshot.usecaseId}".`);
  return readRecord(snapshot, migrates);
}

const journalSchema = object({ attempts: { type: 'array' }, unreadable: { type: 'array' } });

/** What cannot be read of a journal costs the user no answer: it is set aside, and the rest is taken. */
export function readJournal(stored: unknown, report?: (fault: string) => void): Journal {
  const journal: Journal = { attempts: new Map(), inFlight: new Set() };
  if (stored == null) return { ...journal, incomplete: true, secretKeys: true };
  const fits = (schema: JsonSchema, value: unknown, ...path: (string | number)[]): boolean => {
    const fault = faultIn(schema, value, ['journal', ...path]);
    if (!fault) return true;
    Object.assign(journal, { incomplete: true, unreadable: [...(journal.unreadable ?? []), value] });
    report?.(fault);
    return false;
  };
  if (!fits(journalSchema, stored)) return journal;

  const { attempts, stopped, incomplete, secretKeys, unreadable } = stored as StoredJournal;
  Object.assign(journal, { stopped, incomplete, secretKeys, unreadable });
  for (const [index, attempt] of (attempts ?? []).entries()) {
    if (!fits(attemptSchema, attempt, 'attempts', index)) continue;
    const { id, sends, secretKey, outcome, request: sent } = attempt;
    journal.attempts.set(id, {
      id,
      sends,
      secretKey,
      outcome,
      request: sent && { ...sent, run: readRecord(sent.run) },
    });
  }
  return journal;
}

export function readMemory({ runId, drafts, calls, successes }: Snapshot, journal?: Journal): Memory {
  const empty = emptyMemory(runId ?? undefined);
  return {
    ...empty,
    drafts: new Map(Object.entries(drafts ?? {}).map(([key, draft]) => [key, draft ?? undefined])),
    calls: new Map(Object.entries(calls ?? {})),
    successes: new Map(Object.entries(successes ?? {})),
    journal: journal ?? empty.journal,
  };
}
