// The door to all that a page needs only once the user answers.
export { BUILT_IN_CHECKS } from '../../catalog/built-in-checks.js';
export { PLANNERS } from '../../run/planners.js';
export { noticeView, refusalView } from '../refusal-view.js';
