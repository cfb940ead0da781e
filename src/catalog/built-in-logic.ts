import type { TaskLogic } from '../format/task-logic.js';
import { builtIn } from './built-in.js';
import { checklist, choice } from './choice.js';
import { confirmation } from './confirmation.js';
import { form } from './form.js';
import { redirect } from './redirect.js';
import { subUsecase } from './sub-usecase.js';

export type BuiltInType =
  | 'Information'
  | 'Confirmation'
  | 'Choice'
  | 'Checklist'
  | 'Form'
  | 'Menu'
  | 'Review'
  | 'Work'
  | 'Redirect'
  | 'Usecase';

/** The built-in tasks as a first screen needs them: with no checks of answers, and no descriptions. */
export const BUILT_IN_LOGIC: Readonly<Record<BuiltInType, TaskLogic<unknown, unknown>>> = {
  Information: builtIn({}),
  Confirmation: confirmation,
  Choice: choice,
  Checklist: checklist,
  Form: form,
  Menu: builtIn({}),
  Review: builtIn({}),
  Work: builtIn({ automatic: true, unseen: true }),
  Redirect: redirect,
  Usecase: subUsecase,
};
