import { isRecord } from '../../expression/values.js';

const inOrder = (_: string, value: unknown): unknown =>
  isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

/** The same text for JSON values that are equal, so that a `Set` or a `Map` can find one among thousands. */
export const identityOf = (value: unknown): string =>
  typeof value === 'object' ? JSON.stringify(value, inOrder) : JSON.stringify(value ?? null);
