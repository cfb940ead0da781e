// What the rest of the run asks of the journal. Attempts are made and settled in `attempts.ts`.
import { mapValues } from '../../expression/values.js';
import type { Attempt, Journal, StoredRequest } from '../trail/memory.js';

export type OpenAttempt = Attempt & { request: StoredRequest };

/** The attempts that may have had their effect, oldest first. A first send that is still awaited is not one yet. */
export function unconfirmedIn({ attempts, inFlight }: Journal): OpenAttempt[] {
  const isInDoubt = ([send, mayHaveActed]: [string, boolean]): boolean => mayHaveActed && !inFlight.has(send);
  return [...attempts.values()].filter(
    (attempt): attempt is OpenAttempt =>
      Boolean(attempt.request) && !attempt.outcome && Object.entries(attempt.sends).some(isInDoubt),
  );
}

/** All that is kept of a settled attempt is that its key has been used. */
export function close(attempt: Attempt, outcome: Attempt['outcome']): void {
  Object.assign(attempt, { outcome, sends: {}, request: undefined, sent: undefined });
}

/** Closes the oldest unconfirmed call on the user's word. A workflow may have an attempt for each node. */
export function dismiss(journal: Journal): void {
  const open = unconfirmedIn(journal);
  const call = open[0]?.request.call;
  for (const attempt of open.filter(({ request }) => request.call === call)) close(attempt, 'dismissed');
  Object.assign(journal, { held: false, stopped: true });
}

/** Adds what another tab knows. Either order gives the same, since knowledge only grows. */
export function mergeJournal(ours: Journal, theirs: Journal): void {
  for (const [id, other] of theirs.attempts) {
    const attempt = ours.attempts.get(id) ?? other;
    ours.attempts.set(id, attempt);
    const outcome = other.outcome === 'succeeded' ? other.outcome : (attempt.outcome ?? other.outcome);
    if (outcome) close(attempt, outcome);
    else {
      attempt.request ??= other.request;
      attempt.sends = mapValues(
        { ...other.sends, ...attempt.sends },
        (acted, send) => acted && (other.sends[send] ?? true),
      );
    }
  }
  ours.unreadable ??= theirs.unreadable;
}
