/** What the picker says, in English. */
export const PICKER_MESSAGES = {
  introTitle: 'What would you like to do?',
  searchLabel: 'Search the options',
  searchButton: 'Search',
  noUsecases: 'There is nothing to do right now.',
  noMatches: 'Nothing matches “{query}”.',
  found: 'Options found: {count}',
  showAll: 'Show everything',
  resume: 'In progress',
  partlyLoaded: 'Some options could not be loaded.',
};
