// How files count in an idempotency key.
import { isList, isRecord } from '../../expression/values.js';
import type { TaskAt } from '../trail/environment.js';
import { isFile, type FileLike } from '../trail/files.js';
import { trailOf } from '../trail/position.js';
import { patchesOf } from '../trail/updates.js';
import { digest, fingerprint } from './fingerprint.js';

interface Readable extends FileLike {
  slice?(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

/** A large file is read in parts, so that the page stays alive. */
const PART_BYTES = 2 ** 20;

/** A file never changes, so it is read once. */
const prints = new WeakMap<FileLike, string>();

/** A browser refuses to read a file that has been edited or moved since it was chosen. */
export class FileChanged extends Error {
  readonly code = 'unreadable-file';

  constructor(readonly file: FileLike) {
    super(`"${file.name}" has been changed or moved since it was chosen.`);
  }
}

export function filesIn(value: unknown): FileLike[] {
  if (isFile(value)) return [value];
  return isList(value) || isRecord(value) ? Object.values(value).flatMap(filesIn) : [];
}

/** By its content too: a corrected file often has the name and size of the one that was refused. */
async function printOf(file: Readable): Promise<string> {
  const parts: string[] = [];
  for (let start = 0; file.slice && start < file.size; start += PART_BYTES)
    parts.push(digest(new Uint8Array(await file.slice(start, start + PART_BYTES).arrayBuffer())));
  return fingerprint(file.name, file.size, file.type, parts);
}

/** @param whole Whether a sub-usecase has sealed all that leads to it. */
function sealedFiles({ position, env }: TaskAt, whole = false): FileLike[] {
  const sealedAt = whole ? position.length : position.sealedAt;
  const outputs = trailOf(position).map((step, index) => (index < sealedAt ? step.output : undefined));
  const given = sealedAt < 0 ? [] : [env.startingData, patchesOf(env.updates)];
  return [...filesIn([outputs, given]), ...(env.caller ? sealedFiles(env.caller, sealedAt >= 0) : [])];
}

/**
 * The fingerprints of the files in a value. A sealed one has none: a reload loses it for good, and must not
 * change a key.
 */
export async function printFiles(value: unknown, at: TaskAt): Promise<Map<FileLike, string>> {
  const files = filesIn(value);
  const sealed = new Set(files.length ? sealedFiles(at) : []);
  const printed = new Map<FileLike, string>();
  for (const file of files.filter((each) => !sealed.has(each))) {
    const print =
      prints.get(file) ?? (await printOf(file).catch(() => Promise.reject<string>(new FileChanged(file))));
    prints.set(file, print);
    printed.set(file, print);
  }
  return printed;
}
