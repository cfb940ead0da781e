import type { Scope } from '../../expression/scope.js';
import { isEqual } from '../../expression/values.js';
import { isSystemAlias, SystemAlias } from '../../format/system-alias.js';
import { logicAt, type RunEnvironment } from './environment.js';
import type { NextPosition, Place, Step, Trip } from './position.js';
import { Refusal } from './refusal.js';

/**
 * Moves from the current place to a target, beginning or ending side trips as it must.
 * @param passing Whether the current place is being passed over, and so leaves no trace.
 */
export function enter(
  next: NextPosition,
  target: string,
  env: RunEnvironment,
  step: Step | undefined,
  passing: boolean,
  scope?: Scope,
): void {
  const from = next.place as Place;
  if (target === SystemAlias.ParentTask) {
    if (from.trip.waiting) return endTrip(next, from.trip.waiting, step);
    if (!from.before) throw new Refusal('no-parent', `"${from.alias}" has no task before it to return to.`);
    next.place = from.before;
    return;
  }

  let alias = target === SystemAlias.RootTask ? next.start : target;
  if (alias === SystemAlias.NextRequirement) alias = env.requirements?.next(next, env, scope) ?? alias;
  const waiting = next.waiting.get(alias);
  if (isSystemAlias(alias)) {
    next.place = undefined;
    next.ending = { outcome: alias === SystemAlias.CancelUsecase ? 'cancelled' : 'completed' };
  } else if (waiting) {
    endTrip(next, waiting, step);
  } else if (passing || alias === from.alias || step?.kind === 'met') {
    next.place = { ...from, alias, number: numberAt(next, alias, from.number) };
  } else if (step?.kind === 'goTo' || (step?.redirected && !env.definition.leadsOn(alias))) {
    // A redirect to a task with no route of its own is a detour too: continuing from it must not end the run.
    next.waiting = next.waiting.with(from.alias, from);
    const earlier = earlierAt(next, alias);
    const repeats = earlier && countedTrip(earlier);
    const trip = { waiting: from, target: alias, input: step.input, repeats };
    next.place = { alias, trip, number: earlier?.number ?? 1 };
  } else {
    // A task whose call has failed has not been got past.
    const gain = step?.kind !== 'onError' && isCounted(env, from.alias) ? 1 : 0;
    next.place = { alias, trip: from.trip, before: from, number: numberAt(next, alias, from.number + gain) };
  }
}

/** Whether a task is one of the user's steps. One that the run answers itself is not. */
export const isCounted = (env: RunEnvironment, alias: string): boolean =>
  !logicAt(env, alias).taskDefinition?.automatic;

/** The trip that a place's number counts in. */
export const countedTrip = ({ trip }: Place): Trip => trip.repeats ?? trip;

/** Where a task was last left, if that was among the steps that the user is going through. */
function earlierAt({ visits, place }: NextPosition, alias: string): Place | undefined {
  const earlier = visits.get(alias)?.from.place;
  return earlier && countedTrip(earlier) === countedTrip(place as Place) ? earlier : undefined;
}

/** Coming round to a task again is no progress. */
const numberAt = (next: NextPosition, alias: string, reached: number): number =>
  Math.min(earlierAt(next, alias)?.number ?? reached, reached);

/** Returns to a waiting task, which ends its side trip and all deeper ones. */
function endTrip(next: NextPosition, waiting: Place, step: Step | undefined): void {
  let trip: Trip;
  do {
    ({ trip } = next.place as Place);
    next.place = trip.waiting as Place;
    next.waiting = next.waiting.with(next.place.alias, undefined);
  } while (next.place !== waiting);

  // Skipping the optional last task of a section finishes it as well as answering does.
  const answer =
    step?.kind === 'next'
      ? next.answers.get(step.alias)
      : step?.kind === 'skip' && next.lastAnswers.get(trip);
  if (!answer) return;
  // Trips to one task with different inputs share its one answer, so they stand or fall together.
  const others = (next.finishedTrips.get(waiting.alias) ?? []).flatMap((old) => {
    if (old.trip.target !== trip.target) return [old];
    return isEqual(old.trip.input, trip.input) ? [] : [{ trip: old.trip, answer }];
  });
  next.finishedTrips = next.finishedTrips.with(waiting.alias, [...others, { trip, answer }]);
}
