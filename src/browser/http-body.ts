import { isList, isRecord, own } from '../expression/values.js';

/**
 * JSON; or, if there is a file in it, a multipart form with a part for each key. A text goes as it is,
 * and other values as JSON. A nested file has a part named by its path, and `{ "$file": path }` in its place.
 *
 * Keys are sorted. A backend may compare a repeat with the first request byte for byte, and the args of a
 * repeat may have been through a store that reorders keys.
 */
export function encodeBody(body: unknown): string | FormData {
  const files: [name: string, file: Blob][] = [];
  function lift(value: unknown, path: string[]): unknown {
    if (value instanceof Blob) {
      const name = path.join('.') || 'file';
      files.push([name, value]);
      return { $file: name };
    }
    if (isList(value)) return value.map((item, index) => lift(item, [...path, String(index)]));
    if (!isRecord(value)) return value instanceof Date ? value.toJSON() : value;
    const keys = Object.keys(value).sort();
    return Object.fromEntries(keys.map((key) => [key, lift(value[key], [...path, key])]));
  }

  const lifted = lift(body, []);
  if (!files.length) return JSON.stringify(lifted);
  const form = new FormData();
  for (const [key, value] of Object.entries(
    isRecord(body) ? (lifted as object) : isList(body) ? { data: lifted } : {},
  )) {
    if (value === undefined || own(body, key) instanceof Blob) continue;
    form.append(key, typeof value === 'string' ? value : JSON.stringify(value));
  }
  for (const [name, file] of files) form.append(name, file);
  return form;
}
