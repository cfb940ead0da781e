// The entry of the lazy part that makes calls.
export { enter, recallEntry, recallSubmission, submit } from './hooks.js';
export { answerPrompt, enterPrompt } from './prompt.js';
