/** What the stepper says, in English. */
export const SECTION_MESSAGES = {
  sections: 'Your progress',
  allSections: 'All sections',
  checkAnswers: 'Check your answers',
};
