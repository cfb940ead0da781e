import { isRecord, own, put, type Data } from '../../expression/values.js';

/** Parts `data` into what has been checked and what is only claimed. */
export function splitClaimed(data: Data, paths: string[][]): { data: Data; claimed: Data } {
  const checked = { ...data };
  const claimed: Data = {};
  for (const key of new Set(paths.map(([first]) => first as string))) {
    const inner = paths.filter(([first]) => first === key).map((path) => path.slice(1));
    const value = own(data, key);
    if (isRecord(value) && inner.every((path) => path.length)) {
      const parts = splitClaimed(value, inner);
      put(checked, key, parts.data);
      if (Object.keys(parts.claimed).length) put(claimed, key, parts.claimed);
    } else if (value !== undefined) {
      delete checked[key];
      put(claimed, key, value);
    }
  }
  return { data: checked, claimed };
}
