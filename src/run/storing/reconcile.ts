import { isEqual, own, type Data } from '../../expression/values.js';
import { isSubmission } from '../snapshot/keys.js';
import { toJson, type Snapshot } from '../snapshot/snapshot.js';
import { answersIn, submissionsIn } from '../trail/record.js';

export interface Reconciliation {
  /** Whether this run must go to where the stored one stands. */
  follows: boolean;
  /** What was typed in the one that gives way, by draft key. A field that was emptied is `undefined`. */
  typed: Map<string, Data>;
}

/** Whether a submission, or a node of one, has succeeded in one run more often than in another. */
const hasDoneMore = ({ successes = {} }: Snapshot, other: Snapshot): boolean =>
  Object.entries(successes).some(
    ([site, count]) => isSubmission(site) && count > (other.successes?.[site] ?? 0),
  );

const typedIn = ({ trail, drafts = {} }: Snapshot): Map<string, Data | null | undefined> =>
  new Map([...answersIn(trail), ...Object.entries(drafts)]);

/** The journal does not count either, since tabs merge theirs. */
export function differOnlyInTyping(...pair: [Snapshot, Snapshot | undefined]): boolean {
  const [one, other] = pair.map((each) =>
    toJson({ ...each, drafts: undefined, journal: undefined, plugins: undefined }),
  );
  return isEqual(one, other);
}

/** What has had an effect, or has finished, must not be forgotten for what has not. */
function isAhead(ours: Snapshot, theirs: Snapshot): boolean {
  if (theirs.result) return false;
  const lead = submissionsIn(ours) - submissionsIn(theirs);
  if (lead) return lead > 0;
  return !hasDoneMore(theirs, ours) && (hasDoneMore(ours, theirs) || ours.result?.outcome === 'completed');
}

/** Whether the user would see no difference: the same task, after the same answers. */
export const looksAlike = (one: Snapshot | undefined, other: Snapshot | undefined): boolean =>
  one && other
    ? one.alias === other.alias &&
      isEqual([...answersIn(one.trail)], [...answersIn(other.trail)]) &&
      looksAlike(one.child, other.child)
    : one === other;

/**
 * Settles between this run and the one that another tab or device has saved.
 * @param base This run as it was last saved or loaded, if it ever was.
 */
export function reconcile(ours: Snapshot, theirs: Snapshot, base: Snapshot | undefined): Reconciliation {
  const typed = new Map<string, Data>();
  // The user has started again over there, and wants none of this.
  if (base && ours.runId !== theirs.runId) return { follows: true, typed };

  const follows =
    !differOnlyInTyping(theirs, base) && !differOnlyInTyping(theirs, ours) && !isAhead(ours, theirs);
  const [kept, dropped] = follows ? [theirs, ours] : [ours, theirs];
  const answered = answersIn(kept.trail);
  const [before, here] = [base && typedIn(base), typedIn(ours)];
  for (const [key, draft] of typedIn(dropped)) {
    if (answered.has(key) && key !== kept.alias) continue;
    const old = before?.get(key);
    const isChanged = (values: unknown, name: string): boolean => !isEqual(own(values, name), own(old, name));
    // Where both have changed a field, the user's hands are here.
    const names = Object.keys({ ...old, ...draft }).filter(
      (name) => isChanged(draft, name) && (follows || !isChanged(here.get(key), name)),
    );
    if (names.length) typed.set(key, Object.fromEntries(names.map((name) => [name, own(draft, name)])));
  }
  return { follows, typed };
}
