import { bidsIn, type Bid } from './bids.js';
import type { Flow, Progress, ScenarioGenerator } from './flow.js';
import type { Scenario } from './scenario.js';

/** All that a generator was given between two yields. Given the same again, it comes to the same place. */
export interface Turn {
  /** The bid that it went on from. The first turn has none. */
  readonly index?: number;
  readonly event?: string;
  /** What was thrown at it. If it does not catch one that is `optional`, it stays at its yield. */
  readonly failure?: { error: unknown; optional?: boolean };
  /** What it read from events. */
  reads?: unknown[];
}

export function openGenerator(generate: unknown, flow: Flow, params: unknown[]): ScenarioGenerator<unknown> {
  const made = (typeof generate === 'function' && generate.apply(flow, params)) as ScenarioGenerator | false;
  if (made && typeof made.throw === 'function' && Symbol.iterator in made) return made;
  throw new TypeError('it is no generator function. Write it as function* () {}, without async.');
}

/** Runs a generator from these bids to its next yield, and gives the new ones. Once it has returned there are none. */
export function step(
  scenario: Scenario,
  generator: ScenarioGenerator<unknown>,
  { index, failure }: Turn,
  bids: readonly Bid[],
): readonly Bid[] | undefined {
  const { stage } = scenario;
  const outer = stage.stepping;
  stage.stepping = scenario;
  try {
    const progress = index !== undefined && [bids[index]?.event, bids.filter((_, at) => at !== index)];
    const { done, value } = failure ? generator.throw(failure.error) : generator.next(progress as Progress);
    return done ? undefined : bidsIn(value);
  } finally {
    stage.stepping = outer;
  }
}

/** A generator cannot be copied, so to go back, a new one is led through the scenario's turns. */
export function retrace(scenario: Scenario, generator: ScenarioGenerator<unknown>): readonly Bid[] {
  let bids: readonly Bid[] = [];
  try {
    for (const turn of scenario.turns) {
      const fits: boolean = turn.index === undefined || bids[turn.index]?.event.name === turn.event;
      scenario.rewinding = [...(turn.reads ?? [])];
      const next: readonly Bid[] | undefined = fits ? step(scenario, generator, turn, bids) : undefined;
      if (!next)
        throw new Error('it cannot go back to an earlier yield, since it takes another way this time.');
      bids = next;
    }
    return bids;
  } finally {
    scenario.rewinding = undefined;
  }
}
