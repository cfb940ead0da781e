import { Unavailable } from '../../format/unavailable.js';
import { advance } from '../trail/advance.js';
import type { RunEnvironment } from '../trail/environment.js';
import type { Position, Step } from '../trail/position.js';
import { reenter } from './retake.js';

/**
 * Takes steps whose effects have happened, as they were recorded: unchecked, and to the tasks that they
 * led to then, even those that the definition no longer has.
 * @param later The tasks that the user went on to, for the last step to fall back on.
 */
export async function takeSettled(
  start: Position,
  steps: readonly Step[],
  later: readonly (string | undefined)[],
  envFor: (step: Step) => RunEnvironment,
): Promise<Position> {
  let position = start;
  for (const [index, step] of steps.entries()) {
    const env = envFor(step);
    const { definition } = env;
    if (position.place?.alias !== step.alias) {
      position = {
        ...position,
        ending: undefined,
        place: { trip: {}, number: 1, ...position.place, alias: step.alias },
      };
    }
    const from = await reenter(position, step, env).catch((thrown: unknown) =>
      thrown instanceof Unavailable ? Promise.reject(thrown) : position,
    );
    const recorded = steps[index + 1]?.alias;
    let routed: Position | undefined;
    try {
      routed = definition.has(step.alias) ? advance(from, step, env) : undefined;
    } catch {
      routed = undefined;
    }

    if (routed && (recorded === undefined || (routed.place?.alias === recorded && !routed.ending)))
      position = routed;
    else {
      const unanswered = (alias: string): boolean => alias !== step.alias && !from.answers.get(alias);
      const fallback =
        later.find((alias) => alias !== undefined && definition.has(alias)) ??
        definition.order.find(unanswered);
      position = advance(from, step, env, undefined, {
        to: recorded ?? fallback ?? 'NextRequirement',
        stay: recorded !== undefined,
      });
    }
  }
  return position;
}
