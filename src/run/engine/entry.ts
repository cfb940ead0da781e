import type { Plan } from './moves.js';
import { loadCalls, loadRecall } from '../replay/parts.js';
import { withVisit } from '../trail/position.js';
import type { Turn } from './turn.js';

/** Does what must be done before a task can show: its `onEnter`, then the start of its sub-usecase. */
export async function planEntry(turn: Turn): Promise<Plan> {
  const { instance, logic } = turn.view;
  const plan = instance?.onEnter ? await (await loadCalls()).enter(turn) : { position: turn.view.position };
  // A failure may have led elsewhere.
  if ('kind' in plan) return plan;

  const position = withVisit(plan.position, { entered: true });
  const child = logic.taskDefinition?.subUsecase && (await (await loadRecall()).openChild(turn, position));
  // The sub-usecase may have sealed the trail as it started.
  return {
    position: { ...position, sealedAt: turn.view.position.sealedAt },
    recording: turn.engine.recording,
    child,
  };
}
