import { readFileSync } from 'node:fs';
import type { Snapshot, Usecase } from '../../src/core.js';

// Version 0.1.0 stored these runs in the middle of a payment. Never change the files: add new ones.
const folder = new URL('../fixtures/snapshots/payments/', import.meta.url);
const read = (name: string) => JSON.parse(readFileSync(new URL(`${name}.json`, folder), 'utf8'));

export const usecases: Usecase[] = read('usecases');

/** A stored run, its usecase, and the key of the payment that it had sent with no reply. */
export function storedPayment(name: string) {
  const snapshot: Snapshot = read(`format-1-${name}`);
  const sentKey: string | undefined = read('sent-keys')[name];
  return { snapshot, usecase: usecases.find(({ id }) => id === snapshot.usecaseId)!, sentKey };
}
