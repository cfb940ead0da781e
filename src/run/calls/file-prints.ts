import { isList, isRecord, mapValues } from '../../expression/values.js';
import type { Memory } from '../trail/environment.js';
import { isFile, LOST_FILE, type FileLike } from '../trail/files.js';
import type { Position } from '../trail/position.js';
import { digest, fingerprint, standIns } from './fingerprint.js';

interface Readable extends FileLike {
  slice?(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

/** A large file is read in parts, so that the page stays alive. */
const PART_BYTES = 2 ** 20;

const prints = new WeakMap<FileLike, string>();
const sealed = new WeakMap<Memory, Set<FileLike>>();
/** The links of a trail that `sealResults` has been past. */
const visited = new WeakSet<object>();

function mapFiles(value: unknown, change: (file: FileLike) => unknown): unknown {
  if (isFile(value)) return change(value);
  if (isList(value)) return value.map((item) => mapFiles(item, change));
  if (!isRecord(value)) return value;
  if (standIns.has(value)) return mapFiles(standIns.get(value), change);
  return mapValues(value, (part) => mapFiles(part, change));
}

function filesIn(value: unknown): FileLike[] {
  const files: FileLike[] = [];
  mapFiles(value, (file) => files.push(file));
  return files;
}

/** By its content too: a corrected file often has the name and size of the one that was refused. */
async function printOf(file: Readable): Promise<string> {
  const parts: string[] = [];
  for (let start = 0; file.slice && start < file.size; start += PART_BYTES)
    parts.push(digest(new Uint8Array(await file.slice(start, start + PART_BYTES).arrayBuffer())));
  return fingerprint(file.name, file.size, file.type, parts);
}

/** A reload loses a sealed file for good. It counts as lost from now on, or that reload would change a key. */
export function sealFiles(memory: Memory, value: unknown): void {
  const files = sealed.get(memory) ?? new Set();
  for (const file of filesIn(value)) files.add(file);
  sealed.set(memory, files);
}

/** A sub-usecase that has sealed also seals, as it ends, the files that were given after its call. Each step is looked at once. */
export function sealResults(memory: Memory, { last }: Position): void {
  for (; last && !visited.has(last); last = last.from.last) {
    visited.add(last);
    if (last.step.child && last.step.sealed) sealFiles(memory, last.step.output);
  }
}

/** Args as a fingerprint takes them: with what stands for each file and snapshot in its place. */
export async function printFiles(memory: Memory, args: unknown): Promise<unknown> {
  const isSealed = (file: FileLike): boolean => Boolean(sealed.get(memory)?.has(file));
  for (const file of filesIn(args))
    if (!isSealed(file) && !prints.has(file)) prints.set(file, await printOf(file));
  return mapFiles(args, (file) => (isSealed(file) ? LOST_FILE : { $file: prints.get(file) }));
}
