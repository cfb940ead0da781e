import type { TaskScope } from '../format/task-logic.js';
import { FILE_AGAIN, wordOf } from './wording.js';

/** What the built-in checks say, in English. */
export const CHECK_MESSAGES = {
  enterValue: 'Enter an answer.',
  chooseOne: 'Choose an option.',
  chooseSome: 'Choose at least one option.',
  tickBox: 'Tick this box to continue.',
  tickThese: 'Tick these to continue: {labels}',
  tickAlone: 'Choose “{label}” alone, or only the other options.',
  chooseFile: 'Choose a file.',
  addRow: 'Add at least one.',
  badValue: 'Answer this again.',
  badOption: 'Choose from the options shown.',
  badEmail: 'Enter an email address, like name@example.com.',
  badTel: 'Enter a phone number, using digits.',
  badUrl: 'Enter a web address, like example.com.',
  badDate: 'Enter a real date, with a day, month and year.',
  badNumber: 'Enter a number, like {example}.',
  ambiguousNumber:
    'This can be read in two ways. Write it like {example}, with no mark between the thousands.',
  wholeNumber: 'Enter a whole number.',
  tooManyDecimals: 'Enter a number with {max} or fewer decimal places.',
  badFormat: 'Enter this in the format asked for.',
  tooShort: 'Enter {min} or more characters.',
  tooLong: 'Enter {max} characters or fewer. You have {length}.',
  tooSmall: 'Enter {min} or more.',
  tooLarge: 'Enter {max} or less.',
  tooEarly: 'Enter {min} or a later date.',
  tooLate: 'Enter {max} or an earlier date.',
  tooFewOptions: 'Choose at least {min}.',
  tooManyOptions: 'Choose no more than {max}.',
  tooFewRows: 'Add at least {min}.',
  tooManyRows: 'Keep no more than {max}.',
  badFileType: '{name} is the wrong kind of file. Choose one of these: {types}',
  fileTooLarge: '{name} is too large. Choose a file of {max} or less.',
  fileAgain: FILE_AGAIN,
  finishFirst: 'Complete this first: {labels}',
};

export type CheckMessage = keyof typeof CHECK_MESSAGES;

export function say(scope: TaskScope, key: CheckMessage, values?: Record<string, unknown>): string {
  return wordOf(scope.messages, key, CHECK_MESSAGES[key], values);
}
