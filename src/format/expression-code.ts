// The lazy part that expression-part.ts declares.
export { valuesFor } from '../expression/named-values.js';
export { functions } from '../expression/rare/functions.js';
export { readPattern } from '../expression/read-pattern.js';
export { checkValues, checkValuesRead } from './check-values.js';
