import { lazily } from '../../format/lazily.js';
import { frozenCopy } from '../../run/freeze.js';
import type { Plan } from '../../run/moves.js';
import type { Planners } from '../../run/planners.js';
import { Refusal, type RefusalCode } from '../../run/refusal.js';
import type { Turn } from '../../run/turn.js';

/** It is fetched at the user's first sign of life, and so is mostly there before their first move. */
export const loadAnswering = lazily(() => import('./answering.js'));

const prefetch = (): void => void loadAnswering().catch(() => undefined);

for (const type of ['pointermove', 'pointerdown', 'keydown', 'focusin'])
  globalThis.addEventListener?.(type, prefetch, { once: true, capture: true, passive: true });

type Planner = (turn: Turn, ...args: unknown[]) => Promise<Plan>;

/**
 * Waiting for the code is part of the move, as waiting for a call is.
 * @param refusal What the move is refused with if it does not come. For `call-failed`, Try again sends the form.
 */
function standIn(name: keyof Planners, refusal: RefusalCode = 'not-allowed'): Planner {
  return (turn, ...given) => {
    const plan = (args: unknown[]): Promise<Plan> =>
      ((loadAnswering.loaded?.PLANNERS as Planners)[name] as Planner)(turn, ...args);
    if (loadAnswering.loaded) return plan(given);
    // The caller may change its objects meanwhile.
    const held = given.map((arg) => frozenCopy(arg));
    return loadAnswering().then(
      () => plan(held),
      (thrown: unknown) => Promise.reject(Refusal.from(thrown, refusal, 'The move')),
    );
  };
}

export const planners: Planners = {
  load: loadAnswering,
  planEntry: standIn('planEntry', 'call-failed'),
  planNext: standIn('planNext', 'call-failed'),
  planGoTo: standIn('planGoTo'),
  planSkip: standIn('planSkip'),
  planPrevious: standIn('planPrevious'),
  leave: standIn('leave'),
  // Before the code has come, no step has been taken.
  canGoBack: (scenes) => Boolean(loadAnswering.loaded?.PLANNERS.canGoBack(scenes)),
  knownSecrets: (engine) => loadAnswering.loaded?.PLANNERS.knownSecrets(engine) ?? {},
};
