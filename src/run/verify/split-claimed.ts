import { isRecord, own, put, type Data } from '../../expression/values.js';

/** Parts `data` into what has been checked and what is only claimed. */
export function splitClaimed(data: Data, paths: string[][]): { data: Data; claimed: Data } {
  const checked = { ...data };
  const claimed: Data = {};
  const byKey = new Map<string, string[][]>();
  for (const [key = '', ...rest] of paths) if (!byKey.get(key)?.push(rest)) byKey.set(key, [rest]);
  for (const [key, inner] of byKey) {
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
