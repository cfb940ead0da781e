// The door to the controls that few forms have.
export { computedView } from './computed-view.js';
export { fileView } from './file-view.js';
export { rowsView } from './list-view.js';
export { rareControls as styles } from '../theme/rare-controls.js';
