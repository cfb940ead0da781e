// The door to all that replays a trail.
export { answerOf, openChild, replayChild } from './nesting.js';
export { pastTasks } from './past-tasks.js';
export { journeyFrom } from './reopen.js';
export { planRevise, planRevision, replayAfter } from './revise.js';
