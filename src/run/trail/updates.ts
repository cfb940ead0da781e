import type { Data } from '../../expression/values.js';
import { PersistentMap } from './persistent-map.js';

/** Data that is no task's answer. It lies beside the trail, since Back does not drop it. */
export interface Updates {
  readonly count: number;
  readonly last?: { readonly patch: Data; readonly from: Updates };
  /** By key: the latest value, and the number of the update that gave it. */
  readonly values: PersistentMap<string, { value: unknown; number: number }>;
}

export const noUpdates = (): Updates => ({ count: 0, values: new PersistentMap() });

export function withUpdate(from: Updates, patch: Data): Updates {
  const count = from.count + 1;
  let { values } = from;
  for (const [key, value] of Object.entries(patch)) values = values.with(key, { value, number: count });
  return { count, last: { patch, from }, values };
}

export function patchesOf(updates: Updates): Data[] {
  const patches: Data[] = [];
  for (let { last } = updates; last; last = last.from.last) patches.push(last.patch);
  return patches.reverse();
}
