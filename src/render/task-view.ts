import { flatten } from '../catalog/fields/collect.js';
import type { Appearance } from '../elements/base/appearance.js';
import { elementOf, fetchTask } from '../elements/task/load-task.js';
import { propertiesOf } from '../elements/task/task-properties.js';
import type { TaskHandle } from '../run/engine/run.js';
import type { BuiltInTask } from '../tasks/built-in-task.js';
import { FormTask } from '../tasks/form/form-task.js';

/** The steps of an update that need no page. They are protected, since in a browser Lit takes them. */
interface Lifecycle {
  scheduleUpdate(): unknown;
  willUpdate(): void;
  render(): unknown;
  updated(): void;
}

export interface TaskView {
  /** What all its ids start with. */
  id: string;
  /** @param write Turns the task's template into text. */
  markup(write: (template: unknown) => string): string;
}

/**
 * A built-in task as its own element renders it, on Lit's stand-in for the DOM. Gives nothing for a form that has a
 * field which only the host's element can draw.
 * @param sheets Gets the CSS that the task adds to the theme.
 */
export async function taskView(
  task: TaskHandle,
  look: Appearance,
  sheets: Set<string>,
): Promise<TaskView | undefined> {
  await fetchTask(task.logic);
  const element = new (elementOf(task.logic) as typeof BuiltInTask)();
  const lifecycle = element as unknown as Lifecycle;
  Object.assign(element, propertiesOf(task), { look, servedSheets: sheets, performUpdate() {} });
  // A Review finds its answers here.
  await lifecycle.scheduleUpdate();

  if (element instanceof FormTask) {
    const { states, types } = element.live;
    const all = flatten(states);
    if (all.some(({ field, definition }) => !definition.holds && types.hostLogic(field.type)?.tag)) return;
    // A default or the starting data may fill a secret, and pages are cached.
    for (const state of all) if (state.secret) Object.assign(state, { raw: undefined, value: undefined });
  }
  return {
    id: element.headingId,
    markup(write) {
      lifecycle.willUpdate();
      const markup = write(lifecycle.render());
      lifecycle.updated();
      return markup;
    },
  };
}
