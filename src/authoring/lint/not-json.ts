import { isList, isRecord } from '../../expression/values.js';
import type { Checker } from '../../format/checker.js';

/** Warns of each function in a usecase. `JSON.stringify` drops it in silence, and what is left may well be valid. */
export function warnOfFunctions(value: unknown, checker: Checker): void {
  if (typeof value === 'function') {
    checker.warn(
      'not-json',
      'A function will not survive if this usecase is sent or stored as JSON. Write an expression, branches or a named action instead.',
    );
  } else if (isList(value) || isRecord(value)) {
    for (const [key, child] of Object.entries(value)) warnOfFunctions(child, checker.at(key));
  }
}
