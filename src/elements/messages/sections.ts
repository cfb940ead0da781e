/** What the stepper says, in English. */
export const SECTION_MESSAGES = {
  sections: 'Your progress',
  checkAnswers: 'Check your answers',
};
