import type { Data } from '../../expression/values.js';
import type { RunControl } from '../../run/engine/control.js';
import { draftEdit } from '../../run/engine/moves.js';
import type { TaskHandle } from '../../run/engine/run.js';
import { draftKey } from '../../run/snapshot/keys.js';
import type { Position } from '../../run/trail/position.js';
import { View } from '../../run/trail/view.js';
import { registry } from '../base/registry.js';
import { elementOf, missingViews } from '../task/load-task.js';
import { propertiesOf } from '../task/task-properties.js';
import type { Shown } from './controls.js';

/** The task as the user has left it, or else as it would be if they went there now. */
function viewOf({ position, env }: View, alias: string): View {
  const place = position.place && { ...position.place, alias };
  const from = position.visits.get(alias)?.from ?? ({ ...position, place, visit: undefined } as Position);
  return new View(from, env);
}

/**
 * Makes a draft for a task that is not on screen. Only a form knows what its controls mean, so one is rendered off the
 * page and filled in.
 */
export async function keepAsDraft(
  control: RunControl,
  alias: string,
  fill: (form: Shown) => void,
): Promise<void> {
  const { run } = control;
  if (!run.view?.env.definition.instance(alias) || run.state.result) return;
  const view = viewOf(run.view, alias);
  const Form = elementOf(registry.builtIn.Form ?? {});
  if (!Form || view.alias !== alias || view.waits || view.fault) return;

  const { gateways, inputs, logic, env } = view;
  const draft = env.memory.drafts.get(draftKey(env, alias));
  const state = { ...run.state, alias, gateways, inputs, draft, error: undefined };
  const saveDraft = (typed: Data): void => void (state.draft = typed);
  const task = {
    ...run.task,
    alias,
    logic,
    view,
    scope: view.scope(),
    state,
    saveDraft,
  } as unknown as TaskHandle;
  const missing = missingViews(task);
  if (missing.length) await Promise.all(missing.map((load) => load()));

  const form: Shown = Object.assign(new Form(), propertiesOf(task));
  form.performUpdate?.();
  fill(form);
  // As `saveDraft` would, which leaves out the secrets.
  const drafts = (draftEdit({ view }, state.draft)?.drafts ?? []) as [string, Data][];
  control.offer(drafts);
  if (run.task?.alias === alias) return;
  // Going back to a task makes its old answer the draft.
  const stop = run.on('move', ({ kind }) => {
    const isThere = run.view?.alias === alias;
    if (isThere || kind === 'reset') stop();
    if (isThere && kind !== 'reset') control.offer(drafts);
  });
}
