import { isList, isRecord, own, put, type Data } from '../../expression/values.js';
import { ANY_ROW } from './paths-read.js';

type Parts = { data: Data; claimed: Data };

const isEmpty = (claimed: Data): boolean => !Object.keys(claimed).length;

const below = (paths: string[][]): string[][] => paths.map((path) => path.slice(1));

/** Parts `data` into what has been checked and what is only claimed. The rows of a list keep their places in both. */
export function splitClaimed(data: Data, paths: string[][]): Parts {
  const checked = { ...data };
  const claimed: Data = {};
  for (const key of new Set(paths.map(([first]) => first as string))) {
    const inner = below(paths.filter(([first]) => first === key));
    const value = own(data, key);
    if (isRecord(value) && inner.every((path) => path.length)) {
      const parts = splitClaimed(value, inner);
      put(checked, key, parts.data);
      if (!isEmpty(parts.claimed)) put(claimed, key, parts.claimed);
    } else if (isList(value) && value.every(isRecord) && inner.every(([row]) => row === ANY_ROW)) {
      const rows = value.map((row) => splitClaimed(row, below(inner)));
      put(
        checked,
        key,
        rows.map((row) => row.data),
      );
      if (!rows.every((row) => isEmpty(row.claimed)))
        put(
          claimed,
          key,
          rows.map((row) => row.claimed),
        );
    } else if (value !== undefined) {
      delete checked[key];
      put(claimed, key, value);
    }
  }
  return { data: checked, claimed };
}
