import { own, type Data } from '../../expression/values.js';
import type { Step } from '../trail/position.js';
import { View } from '../trail/view.js';
import { withSecrets } from '../trail/secrets.js';
import { loadSubUsecases } from './parts.js';

/** A task that the user has answered or skipped, as it was built then. */
export interface PastTask {
  view: View;
  /** With its secrets, and without its call's result. Absent if it was skipped. */
  answer: Data | undefined;
  /** The alias to revise, if that can be done. For a task of a sub-usecase it is the caller's. */
  revisable: string | undefined;
}

/** The tasks whose answers stand, and those that were skipped, in the order of the trail and through sub-usecases. */
export async function pastTasks({ position, env }: Pick<View, 'position' | 'env'>): Promise<PastTask[]> {
  const found: PastTask[][] = [];
  for (let { last } = position; last; last = last.from.last) {
    const { step, from } = last;
    const { alias, child } = step;
    const standing = position.answers.get(alias);
    const counts = standing
      ? standing.at === from
      : step.kind === 'skip' && position.visits.get(alias)?.from === from;
    if (!counts || step.automatic) continue;

    const view = new View(from, env);
    const revisable = from.length >= position.sealedAt ? alias : undefined;
    if (!child) found.push([{ view, answer: answerOf(step, view), revisable }]);
    else if (child.result?.outcome === 'completed') {
      const inner = await pastTasks(await (await loadSubUsecases()).resumeChild(view, child));
      found.push(inner.map((task) => ({ ...task, revisable })));
    }
  }
  return found.reverse().flat();
}

function answerOf({ output, secrets }: Step, { instance, logic }: View): Data | undefined {
  const saveAs = own(instance?.onSubmit, 'saveAs');
  // Only a form can tell its secrets from the rest, and its conditions may read them.
  const whole = logic.taskDefinition?.redact ? withSecrets(output, secrets) : output;
  return whole ? Object.fromEntries(Object.entries(whole).filter(([key]) => key !== saveAs)) : undefined;
}
