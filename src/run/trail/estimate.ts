import { advance } from './advance.js';
import { scopeAt, type RunEnvironment } from './environment.js';
import type { Position } from './position.js';

export interface Estimate {
  /** The tasks that the data so far would lead through after this one, in this trip. */
  readonly ahead: readonly string[];
  /** Whether a route on the way depends on what has not been answered yet. */
  readonly undecided: boolean;
}

/** Follows each task's own route, with no answers, until the trip or the run ends. */
export function estimate(position: Position, env: RunEnvironment): Estimate {
  const ahead: string[] = [];
  const { place } = position;
  if (!place) return { ahead, undecided: false };

  const seen = new Set([place.alias]);
  const hopeful = { ...env, assumed: seen };
  const budget = scopeAt(position, env, place.alias);
  try {
    for (let at = position, { alias } = place; !at.ending;) {
      at = advance(at, { kind: 'next', alias }, hopeful, budget);
      if (at.place?.trip !== place.trip || seen.has(at.place.alias)) break;
      ({ alias } = at.place);
      seen.add(alias);
      ahead.push(alias);
    }
  } catch {
    return { ahead, undecided: true };
  }
  return { ahead, undecided: false };
}

/** Where a step would lead, or nowhere if its route cannot be followed now. */
export function tryAdvance(...step: Parameters<typeof advance>): Position | undefined {
  try {
    return advance(...step);
  } catch {
    return undefined;
  }
}
