import type { CHECK_MESSAGES } from '../../catalog/check-messages.js';
import type { TYPE_MESSAGES } from '../../catalog/fields/type-messages.js';
import { FILE_AGAIN } from '../../catalog/wording.js';
import type { FORM_MESSAGES } from './form.js';
import type { PICKER_MESSAGES } from './picker.js';
import type { REFUSAL_MESSAGES } from './refusals.js';
import type { SECTION_MESSAGES } from './sections.js';

/** The library's strings in English, but for those that come with a lazy part. `{name}` marks where a value goes. */
export const ENGLISH = {
  loading: 'Loading…',
  exit: 'All options',
  close: 'Close',
  completed: 'Completed: {name}',
  cancelled: 'Cancelled: {name}',

  next: 'Continue',
  back: 'Back',
  skip: 'Skip',
  confirm: 'Confirm',
  cancel: 'Cancel',
  retry: 'Try again',
  restart: 'Start again',

  progress: 'Step {step} of {total}',
  choose: 'Choose…',
  clear: 'Clear',
  add: 'Add another',
  addFirst: 'Add one',
  remove: 'Remove',
  row: '{label} {number}',
  change: 'Change',
  yes: 'Yes',
  no: 'No',
  notAnswered: 'Not answered',
  skipped: 'Skipped',
  attached: 'Attached',
  fileAgain: FILE_AGAIN,
  errorPrefix: 'Error:',

  locked: 'Cannot start yet',
  notStarted: 'Not started',
  done: 'Done',
  optional: '(optional)',

  waiting: 'Waiting',
  working: 'Working…',
  retrying: 'Trying again…',
  failed: 'Failed',
  leaving: 'Taking you there…',
  stopped: 'Stopped.',

  callFailed:
    'We could not confirm that this went through. Your answers are kept, and it is safe to try again.',
  problem: 'There is a problem',
  loadFailed: 'We could not load your options.',
  startFailed: 'This cannot be started right now.',
  taskFailed: 'We could not show this step. Your answers so far are kept.',
  details: 'Technical details',
};

export type Messages = typeof ENGLISH &
  typeof CHECK_MESSAGES &
  typeof TYPE_MESSAGES &
  typeof FORM_MESSAGES &
  typeof PICKER_MESSAGES &
  typeof SECTION_MESSAGES &
  typeof REFUSAL_MESSAGES;
