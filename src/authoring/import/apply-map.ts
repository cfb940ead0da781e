import { LIMITS } from '../../expression/limits.js';
import { isRecord, messageOf, type Data } from '../../expression/values.js';
import type { ImportMap } from './draft.js';
import type { Source } from './losses.js';

/** The component to read in place of an entry of the source, if there is one. */
export function applyMap(entry: unknown, source: Source, map: ImportMap | undefined): Data | undefined {
  if (source.path.length > LIMITS.nesting * 2)
    throw new TypeError(`${source.pointer.slice(0, 60)}…: The form is nested too deeply to import.`);
  if (!isRecord(entry))
    return entry == null
      ? undefined
      : source.lose('logic', 'This is no object, so it is left out. Mend the source.');

  let mapped: unknown;
  try {
    // A copy, so that a map which changes its argument leaves the caller's definition alone.
    const copy = { ...entry };
    mapped = map ? map(copy) : copy;
    if (mapped === undefined) return copy;
  } catch (cause) {
    throw new TypeError(`${source.pointer}: The map has failed: ${messageOf(cause)}`, { cause });
  }
  if (mapped === null || mapped === false) return undefined;
  if (isRecord(mapped)) return mapped;
  throw new TypeError(
    `${source.pointer}: The map must give one component, or null for none. It cannot be async.`,
  );
}
