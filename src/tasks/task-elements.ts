import { BUILT_IN_CHECKS } from '../catalog/built-in-checks.js';
import { BUILT_IN_LOGIC, type BuiltInType } from '../catalog/built-in-logic.js';
import { defineOnce } from '../elements/base/registry.js';
import { mapValues } from '../expression/values.js';
import type { Tasks } from '../format/task-logic.js';
import { BuiltInTask } from './built-in-task.js';
import { ConfirmationTask } from './confirmation-task.js';
import { FormTask } from './form/form-task.js';
import { MenuTask } from './menu-task.js';

type Element = { element: CustomElementConstructor } | { load: () => Promise<unknown> };

/** The lazy ones are fetched as a usecase that has them opens. */
const ELEMENTS: Readonly<Record<BuiltInType, Element>> = {
  Information: { element: BuiltInTask },
  Confirmation: { element: ConfirmationTask },
  Choice: { element: class extends FormTask {} },
  Checklist: { element: class extends FormTask {} },
  Form: { element: FormTask },
  Menu: { element: MenuTask },
  Usecase: { element: class extends BuiltInTask {} },
  Work: { load: () => import('./work/define.js') },
  Redirect: { load: () => import('./redirect/define.js') },
  Review: { load: () => import('./review/define.js') },
};

/** Defines the built-in tasks' elements, as `usecase-<type>`, and gives their logic with those tags. */
export function builtInElements(): Tasks {
  return mapValues(BUILT_IN_LOGIC, (logic, type) => {
    const tag = `usecase-${type.toLowerCase()}`;
    const entry = ELEMENTS[type as BuiltInType];
    const checks = BUILT_IN_CHECKS[type as BuiltInType];
    const shown = { ...logic, tag, taskDefinition: { ...logic.taskDefinition, ...checks } };
    if ('load' in entry) return { ...shown, load: entry.load };
    defineOnce(tag, entry.element);
    return shown;
  });
}
