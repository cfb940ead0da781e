import { isEqual, isList, isRecord, mapValues, own, type Data } from '../../expression/values.js';
import { unconfirmedIn } from '../calls/journal.js';
import { childPrefixes } from '../snapshot/keys.js';
import type { RunEnvironment } from '../trail/environment.js';
import { isFile, LOST_FILE, lostFiles } from '../trail/files.js';
import type { Step, TrailRecord } from '../trail/position.js';
import { isSealed, sealedCount, submissionsIn } from '../trail/record.js';
import { Refusal } from '../trail/refusal.js';
import { resume } from './resume.js';
import { startJourney, type Journey } from './start.js';

/** A value with the files that a reload has lost taken from the same places in another. */
function withFiles<T>(value: T, other: unknown): T {
  if (isEqual(value, LOST_FILE)) return isFile(other) ? (other as T) : value;
  if (isList(value))
    return Object.freeze(value.map((item, index) => withFiles(item, own(other, index)))) as T;
  return isRecord(value)
    ? (Object.freeze(mapValues(value, (part, key) => withFiles(part, own(other, key)))) as T)
    : value;
}

function lacksFile({ trail, child, submitting }: TrailRecord): boolean {
  const unsealed = isSealed(child) ? [] : trail.slice(Math.max(sealedCount(trail), 0));
  const lacks = [...unsealed, submitting].some((step) => lostFiles(step?.output).length);
  return lacks || Boolean(child && !submitting && lacksFile(child));
}

const toResend = ({ submitting, child, ...record }: TrailRecord): TrailRecord =>
  submitting ? { ...record, child, resend: submitting } : { ...record, child: child && toResend(child) };

/**
 * The run as it stood when it sent its oldest unconfirmed attempt, about to send it again. If a file of those
 * answers is gone, it stands where the user can attach that.
 */
export async function putBack(current: TrailRecord, env: RunEnvironment): Promise<Journey> {
  const { journal, drafts } = env.memory;
  const earlier = unconfirmedIn(journal)[0]?.request.run;
  if (earlier?.usecaseId !== current.usecaseId)
    throw new Refusal('not-allowed', 'There is nothing to retry.');
  if (submissionsIn(current) > submissionsIn(earlier))
    throw new Refusal(
      'sealed',
      'Something else has been submitted since, so the earlier answers cannot be put back.',
    );

  // A task may have been renamed since.
  const anyDraft = Object.fromEntries([...drafts.values()].flatMap((draft) => Object.entries(draft ?? {})));
  const answers = new Map<string, Data | undefined>();
  function restore(record: TrailRecord, prefix: string): TrailRecord {
    const prefixOf = childPrefixes(prefix);
    const restoreStep = (step: Step): Step => {
      const key = prefix + step.alias;
      const [output, draft] = [step.output, step.draft].map((answer) =>
        withFiles(answer, { ...anyDraft, ...drafts.get(key) }),
      );
      if (output) answers.set(key, draft ?? output);
      const inner = prefixOf(step);
      return { ...step, output, draft, child: step.child && restore(step.child, inner) };
    };
    const trail = record.trail.map(restoreStep);
    const child =
      record.child && restore(record.child, prefixOf({ kind: 'goTo', alias: record.alias ?? '' }));
    return { ...record, trail, child, submitting: record.submitting && restoreStep(record.submitting) };
  }

  // Updates are the host's, and no move drops them.
  const record = { ...restore(earlier, ''), updates: current.updates };
  const journey = await resume(lacksFile(record) ? record : toResend(record), startJourney(env));
  return { ...journey, answers: new Map([...answers, ...(journey.answers ?? [])]) };
}
