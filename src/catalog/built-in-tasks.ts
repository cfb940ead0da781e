import { mapValues, type Data } from '../expression/values.js';
import { provideExpressions } from '../format/provide-expressions.js';
import type { Checker } from '../format/checker.js';
import { BUILT_IN_CHECKS } from './built-in-checks.js';
import { BUILT_IN_LOGIC, type BuiltInType } from './built-in-logic.js';
import { provideFields } from './fields/provide-fields.js';
import { warnOfFields } from './fields/warn-fields.js';

const DESCRIPTIONS: Readonly<Record<BuiltInType, string>> = {
  Information: 'Tells the user something. Its answer is empty.',
  Confirmation: 'Asks the user to confirm, or to leave by the route "cancel". Its answer is empty.',
  Choice:
    'Asks for one of its options, or with "multiple" for several. Its answer is { [name]: value or values }.',
  Checklist:
    'Asks to tick each option that is not "required": false, or any "min" of them. Its answer is { [name]: ticked values }.',
  Form: 'Asks for the values of its fields. Its answer has a key for each visible field that was answered.',
  Menu: 'Shows its links as a task list. Continuing needs the links marked "required" done.',
  Review: 'Lists the standing answers, each with a button to change it. Its answer is empty.',
  Work: 'Submits at once, and shows the progress of its onSubmit. Back passes over it. Its answer is empty.',
  Redirect:
    'Sends the user to "url", in which {{ returnUrl }} is the way back. Its answer is the query parameters "params" that they return with.',
  Usecase:
    'Runs another usecase, with "data" as its starting data. Its answer is { [saveAs]: { outcome, data, output } }.',
};

provideExpressions();

provideFields();

/** A page only needs to know whether a form can run. The tools also say what is doubtful in it. */
function checkForm(slots: Data, checker: Checker): void {
  BUILT_IN_LOGIC.Form.taskDefinition?.checkSlots?.(slots, checker);
  warnOfFields(slots.fields, checker.at('fields'));
}

/** The logic of the built-in tasks, so that a headless run refuses just what the page refuses. */
export const builtInTasks = mapValues(BUILT_IN_LOGIC, (logic, type) => {
  const checks = BUILT_IN_CHECKS[type as BuiltInType];
  const answersNothing = !checks?.prepare && !logic.taskDefinition?.subUsecase;
  const description = DESCRIPTIONS[type as BuiltInType];
  const more = type === 'Form' && { checkSlots: checkForm };
  return {
    ...logic,
    taskDefinition: { ...logic.taskDefinition, ...checks, ...more, answersNothing, description },
  };
}) as typeof BUILT_IN_LOGIC;
