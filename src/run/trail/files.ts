import { isEqual, isRecord, keysWhere } from '../../expression/values.js';

/** The part of a `File` that checks read. */
export interface FileLike {
  readonly name: string;
  readonly size: number;
  readonly type: string;
}

/** JSON cannot pose as one: a plain object is no file. */
export function isFile(value: unknown): value is FileLike {
  const file = value as Partial<FileLike> | null | undefined;
  return typeof file?.size === 'number' && typeof file.name === 'string' && !isRecord(value);
}

/** What a snapshot holds in place of a file. */
export const LOST_FILE = { $file: true };

/** The keys of an answer, joined by dots, at which a file was given before a reload. */
export const lostFiles = (value: unknown): string[] => keysWhere(value, (part) => isEqual(part, LOST_FILE));
