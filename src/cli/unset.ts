import { isRecord } from '../expression/values.js';

/** Many languages write what is not set as null, and PHP writes an empty map as a list. */
export function withoutUnset(given: unknown, kept?: string): unknown {
  const isSet = ([key, value]: [string, unknown]): boolean =>
    value !== null && (key === kept || JSON.stringify(value) !== '[]');
  return isRecord(given) ? Object.fromEntries(Object.entries(given).filter(isSet)) : given;
}
