import type { valuesFor } from './named-values.js';
import type { functions } from './rare/functions.js';

/** What only the expressions of some usecases need. */
interface RareCode {
  functions: typeof functions;
  valuesFor: typeof valuesFor;
}

export let rareCode: () => RareCode;

/** Loading it is the business of the layer above, which says here where to find it. */
export function findRareCodeIn(source: () => RareCode): void {
  rareCode = source;
}
