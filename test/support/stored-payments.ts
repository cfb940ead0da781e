import { readFileSync } from 'node:fs';
import type { Snapshot, Usecase } from '../../src/core.js';

// Runs that were stored in the middle of a payment: in `payments` with no journal, and in `journal` with one.
// Never change the files: add new ones.
const folder = new URL('../fixtures/snapshots/', import.meta.url);
const read = (name: string) => JSON.parse(readFileSync(new URL(`${name}.json`, folder), 'utf8'));

export const usecases: Usecase[] = read('payments/usecases');

/** A stored run, its usecase, and the key of the payment that it had sent. */
export function storedPayment(name: string, kind = 'payments') {
  const snapshot: Snapshot = read(`${kind}/format-1-${name}`);
  const sentKey: string | undefined = read(`${kind}/sent-keys`)[name];
  return { snapshot, usecase: usecases.find(({ id }) => id === snapshot.usecaseId)!, sentKey };
}
