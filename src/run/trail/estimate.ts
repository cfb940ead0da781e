import { readsOf } from '../../expression/reads.js';
import type { Expression, Scope } from '../../expression/scope.js';
import { isList } from '../../expression/values.js';
import { advance, withAnswer } from './advance.js';
import { scopeAt, type RunEnvironment } from './environment.js';
import { countedTrip, isCounted } from './places.js';
import type { Place, Position } from './position.js';

export interface Estimate {
  /** The tasks that the data so far would lead through after this one, in this trip. */
  readonly ahead: readonly string[];
  /** Whether a route on the way depends on what has not been answered yet. */
  readonly undecided: boolean;
  /** The highest number of a step among them, or of this one. */
  readonly lastStep: number;
}

/** The number to show for a place. A task that the run answers itself belongs to the step before it. */
export const stepNumber = ({ alias, number }: Place, env: RunEnvironment): number =>
  isCounted(env, alias) ? number : Math.max(number - 1, 1);

/** Whether a condition may come out otherwise once more has been answered or fetched. */
function isOpen(condition: Expression | undefined, scope: Scope): boolean {
  if (typeof condition !== 'string') return false;
  return readsOf(condition).some(
    ([root = '', key]) =>
      root === 'values' ||
      ((root === 'data' || root === 'inputs') && key !== undefined && scope.readKey(root, key) == null),
  );
}

/**
 * Where else a task may yet lead, than to `reached`.
 * @param loops Whether that way leads round for ever, so that the user will have to change something.
 */
function otherTargets(
  alias: string,
  reached: Position,
  loops: boolean,
  scope: Scope,
  { definition }: RunEnvironment,
): string[] {
  const { next } = definition.instance(alias);
  const targets: string[] = [];
  for (const { when, to } of isList(next) ? next : []) {
    const open = loops || isOpen(when, scope);
    if (!open && !scope.test(when)) continue;
    targets.push(to);
    if (!open) break;
  }
  const last = reached.ending && reached.place?.alias;
  if (last && isOpen(definition.instance(last).when, scope))
    targets.push(definition.defaultTarget(last, false));
  return targets;
}

/**
 * Follows each task's own route, with no answers, until the trip or the run ends. A condition such as
 * `!data.eligible` holds while it has no answer, so of the ways that are open it takes one that goes on.
 */
export function estimate(position: Position, env: RunEnvironment): Estimate {
  const ahead: string[] = [];
  const { place } = position;
  if (!place) return { ahead, undecided: false, lastStep: 0 };

  const { definition } = env;
  const trip = countedTrip(place);
  const seen = new Set([place.alias]);
  const hopeful = { ...env, assumed: seen };
  const budget = scopeAt(position, env, place.alias);

  function onward(from: Position, alias: string): Position {
    const goesOn = (to: Position | undefined): boolean => {
      const target = to?.ending ? undefined : to?.place?.alias;
      if (target === undefined || seen.has(target)) return false;
      if ((to?.place?.number ?? 0) < (from.place?.number ?? 0)) return false;
      return definition.isInOrder(target) || !definition.isInOrder(alias);
    };
    const step = { kind: 'next', alias } as const;
    const reached = advance(from, step, hopeful, budget);
    if (goesOn(reached) || (reached.place && countedTrip(reached.place) !== trip)) return reached;
    // An answer from an earlier round decides nothing.
    const scope = scopeAt(withAnswer(from, step), env, alias, budget);
    const others = otherTargets(alias, reached, seen.has(reached.place?.alias as string), scope, env);
    return (
      others.map((route) => tryAdvance(from, { ...step, route }, hopeful, budget)).find(goesOn) ?? reached
    );
  }

  let lastStep = stepNumber(place, env);
  try {
    for (let at = position, { alias } = place; !at.ending;) {
      at = onward(at, alias);
      if (!at.place || countedTrip(at.place) !== trip || seen.has(at.place.alias)) break;
      ({ alias } = at.place);
      seen.add(alias);
      ahead.push(alias);
      lastStep = Math.max(lastStep, stepNumber(at.place, env));
    }
  } catch {
    return { ahead, undecided: true, lastStep };
  }
  return { ahead, undecided: false, lastStep };
}

/** Where a step would lead, or nowhere if its route cannot be followed now. */
export function tryAdvance(...step: Parameters<typeof advance>): Position | undefined {
  try {
    return advance(...step);
  } catch {
    return undefined;
  }
}
