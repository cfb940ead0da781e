/** What the fields of a form say, in English. */
export const FORM_MESSAGES = {
  show: 'Show',
  hide: 'Hide',
  successPrefix: 'Success:',
  warningPrefix: 'Warning:',
  fieldFailed: 'We could not show this question. Your other answers are kept.',
  saveRow: 'Save',
};
