import { isEqual, type Data } from '../../expression/values.js';
import { mergeJournal } from '../calls/journal.js';
import type { RunControl } from '../engine/control.js';
import { childPrefixes } from '../snapshot/keys.js';
import { readJournal } from '../snapshot/read-snapshot.js';
import { toJson, type Snapshot } from '../snapshot/snapshot.js';
import { frozenData } from '../trail/freeze.js';
import type { Memory } from '../trail/memory.js';
import type { Step, TrailRecord } from '../trail/position.js';
import { isSealed, sealedCount } from '../trail/record.js';
import { differOnlyInTyping, looksAlike, reconcile } from './reconcile.js';

const memoryOf = ({ run }: RunControl): Memory => run.view?.env.memory as Memory;

function offer(control: RunControl, typed: Map<string, Data>): void {
  const { drafts } = memoryOf(control);
  control.offer(
    [...typed].map(([key, fields]) => [key, frozenData({ ...drafts.get(key), ...fields }, 'The draft')]),
  );
}

/** A record without the unsealed answers that `differs` picks. Its replay then stops at the first of those tasks. */
function withoutAnswers<T extends TrailRecord>(
  record: T,
  differs: (key: string, step: Step) => boolean,
  prefix = '',
): T {
  const { trail, recording, child, submitted, alias = '' } = record;
  const prefixOf = childPrefixes(prefix);
  const sealed = submitted || isSealed(child) ? trail.length : sealedCount(trail);
  const keep = (step: Step, isFixed: boolean): Step[] => {
    const inner = prefixOf(step);
    if (isFixed) return [step];
    if (step.child) return [{ ...step, child: withoutAnswers(step.child, differs, inner) }];
    return step.kind === 'next' && differs(prefix + step.alias, step) ? [] : [step];
  };
  const keepAll = (steps: readonly Step[]): Step[] => steps.flatMap((step) => keep(step, false));
  const kept = trail.flatMap((step, index) => keep(step, index < sealed));
  const inner =
    child && !submitted ? withoutAnswers(child, differs, prefixOf({ kind: 'goTo', alias })) : child;
  const passed = keepAll(recording?.steps.slice(0, recording.cursor) ?? []);
  const waiting = recording && {
    ...recording,
    steps: [...passed, ...keepAll(recording.steps.slice(recording.cursor))],
    cursor: passed.length,
  };
  return { ...record, trail: kept, child: inner, recording: waiting };
}

/**
 * Brings a run in line with what another tab or device has saved.
 * @param base This run as it was last saved or loaded, if it ever was.
 * @returns What counts as saved from now on; nothing if the run has been disposed of, and must give way.
 */
export async function catchUp(
  control: RunControl,
  theirs: Snapshot,
  base: Snapshot | undefined,
): Promise<Snapshot | undefined> {
  const { run, options, unsavedAnswers } = control;
  // The store could not be read at the start, when this run would have replaced that one.
  if (!base && options.discards?.(theirs)) return theirs;

  const before = run.snapshot();
  const { journal, drafts } = memoryOf(control);
  // The user has started again over there, and wants none of this.
  const restarted = Boolean(base) && before.runId !== theirs.runId;
  const theirJournal = readJournal(theirs.journal);
  if (restarted) unsavedAnswers.clear();
  else mergeJournal(journal, theirJournal);
  const { follows, typed } = reconcile(before, theirs, base);
  if (!follows) {
    offer(control, typed);
    return theirs;
  }

  // An answer that was accepted here never gives way to an older one in silence.
  const contested = new Set<string>();
  const differs = (key: string, { output, draft = output }: Step): boolean => {
    const ours = unsavedAnswers.get(key);
    if (ours && !isEqual(toJson(ours), draft)) contested.add(key);
    return contested.has(key);
  };
  const target = theirs.result ? theirs : withoutAnswers(theirs, differs);
  const journey = await control.replay(target, restarted ? undefined : journal);
  if (control.disposed) return undefined;
  // The user may have gone on meanwhile.
  const ours = run.snapshot();
  if (!differOnlyInTyping(ours, before)) return catchUp(control, theirs, base);

  Object.assign(journal, { incomplete: theirJournal.incomplete, secretKeys: theirJournal.secretKeys });
  // It is not waited for: the task's `onEnter` may come next, and that waits for the store.
  control.open(journey, target, looksAlike(theirs, ours) ? undefined : 'caught-up');
  // Opening a run saves nothing, even under a changed definition.
  const saved = contested.size ? theirs : { ...run.snapshot(), journal: theirs.journal };
  // A tab with a newer definition may know a task under another alias.
  if (!restarted)
    control.offer(
      [...drafts].flatMap(([key, draft]) =>
        draft && !memoryOf(control).drafts.has(key) ? [[key, draft]] : [],
      ),
    );
  offer(control, reconcile(ours, theirs, base).typed);
  control.offer([...contested].map((key) => [key, (drafts.get(key) ?? unsavedAnswers.get(key)) as Data]));
  return saved;
}
