import { isEqual } from '../expression/values.js';
import type { Bid } from './bids.js';
import { sourceOf, type ScenarioEvent } from './event.js';
import { letGo } from './holds.js';
import type { Scenario } from './scenario.js';

/** What `yield` gives back: the event, and the other bids of that yield. */
export type Progress = [event: ScenarioEvent, remainingBids: Bid[]];

export type ScenarioGenerator<Result = void> = Generator<Bid | readonly Bid[] | undefined, Result, Progress>;

export type ScenarioFunction<Params extends unknown[] = []> = (
  this: Flow,
  ...params: Params
) => ScenarioGenerator<unknown>;

/** A scenario's `this`. Call its methods from the generator's own body, which a replay runs again. */
export interface Flow {
  /** Its name in reasons and in the log. A child's is `parent/id`. */
  readonly name: string;
  /** Starts a child. The same id does nothing again, unless the params have changed: that restarts it. */
  flow(id: string, scenario: ScenarioFunction): void;
  flow<Params extends unknown[]>(
    id: string,
    scenario: ScenarioFunction<Params>,
    params: NoInfer<Params>,
  ): void;
  endFlow(id: string): void;
  /** Ends these children, or all. */
  endFlows(ids?: readonly string[]): void;
  /** Starts this scenario over, at its next `yield` or its end. */
  restart(): void;
  /** Lets go of an event that this scenario holds, so that it does not happen. */
  abortExtend(event: ScenarioEvent, reason?: string): void;
  /** Is called when this scenario ends or restarts. */
  cleanup(callback: () => void): void;
}

export function flowOf(scenario: Scenario): Flow {
  const { name, stage, children } = scenario;
  const method =
    <Args extends unknown[]>(act: (...args: Args) => void) =>
    (...args: Args): void => {
      if (stage.stepping !== scenario)
        throw new Error(`Only the body of "${name}" may call the methods of its "this", not a callback.`);
      // What it did on the way to where it is rewound to still stands.
      if (!scenario.rewinding) act(...args);
    };
  const endFlow = (id: string): void => {
    children.get(id)?.end();
    children.delete(id);
  };

  return {
    name,
    flow: method((id: string, generate: unknown, params: unknown[] = []) => {
      const child = children.get(id);
      if (!child || !isEqual(child.params, params)) (child ?? scenario.adopt(id)).start(generate, params);
    }),
    endFlow: method(endFlow),
    endFlows: method((ids: readonly string[] = [...children.keys()]) => ids.forEach(endFlow)),
    restart: method(() => (scenario.restarts = true)),
    abortExtend: method((event: ScenarioEvent, reason?: string) => {
      const channel = stage.channels.get(sourceOf(event, 'abortExtend'));
      if (channel) letGo(channel, scenario, reason);
    }),
    cleanup: method((callback: () => void) => scenario.cleanups.push({ callback, turn: scenario.turn })),
  };
}
