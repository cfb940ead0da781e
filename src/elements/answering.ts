// The door to all that a page needs only once the user answers.
export { BUILT_IN_CHECKS } from '../catalog/built-in-checks.js';
export { readText } from '../catalog/fields/read-text.js';
export { Mover } from '../run/mover.js';
export { busyView, noticeView, refusalView } from './refusal-view.js';
