import type { Answer, NextPosition, Position, Step, Trip } from './position.js';

export const stands = (position: Position, answer: Answer): boolean =>
  position.answers.get(answer.step.alias) === answer;

const keysOf = ({ step }: Answer): string[] => [...Object.keys(step.output ?? {}), ...(step.clears ?? [])];

/** Makes a step its task's standing answer. */
export function recordAnswer(next: NextPosition, step: Step, at: Position, trip: Trip): void {
  const old = next.answers.get(step.alias);
  if (old) withdraw(next, old);

  const answer: Answer = { step, at, trip, before: next.lastAnswers.get(trip) };
  next.answers = next.answers.with(step.alias, answer);
  next.lastAnswers = next.lastAnswers.with(trip, answer);
  for (const key of keysOf(answer))
    next.writes = next.writes.with(key, { answer, under: next.writes.get(key) });
}

/** Withdraws an answer and the unsealed ones that followed from it: the rest of its own trip, not deeper ones. */
function withdraw(next: NextPosition, oldest: Answer): void {
  let answer = next.lastAnswers.get(oldest.trip);
  for (; answer && answer !== oldest.before && answer.at.length >= next.sealedAt; answer = answer.before)
    remove(next, answer);
  next.lastAnswers = next.lastAnswers.with(oldest.trip, answer);
  if (stands(next, oldest)) remove(next, oldest);
}

function remove(next: NextPosition, answer: Answer): void {
  next.answers = next.answers.with(answer.step.alias, undefined);
  for (const key of keysOf(answer)) {
    // A write that lies under a standing one is cleared away when it comes to the top.
    let write = next.writes.get(key);
    while (write && !stands(next, write.answer)) write = write.under;
    next.writes = next.writes.with(key, write);
  }
}
