import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { UsecaseDocument } from '../authoring/document/document.js';
import { glob, isGlob } from './glob.js';
import { cannot, printable, UsageError, type Io } from './io.js';

export interface Input {
  file: string;
  document: UsecaseDocument;
}

export async function readBytes(file: string, { cwd }: Io): Promise<Uint8Array> {
  try {
    return await readFile(resolve(cwd, file));
  } catch (thrown) {
    throw cannot(`read ${file}`, thrown);
  }
}

function expand(name: string, cwd: string): string[] {
  if (!isGlob(name) || existsSync(resolve(cwd, name))) return [name];
  const files = glob(name, cwd);
  if (!files.length) throw new UsageError(`No file matches ${printable(name)}.`);
  return files;
}

/** Reads files, globs and `-`. With no name, it reads standard input. */
export async function readFiles(
  names: readonly string[],
  io: Io,
): Promise<{ file: string; bytes: Uint8Array }[]> {
  const files = (names.length ? names : ['-']).flatMap((name) => expand(name, io.cwd));
  const read = [];
  for (const file of new Map(files.map((each) => [resolve(io.cwd, each), each])).values()) {
    const bytes = await (file === '-' ? io.stdin?.() : readBytes(file, io));
    if (!bytes) throw new UsageError('Name a file, or pipe one to standard input.');
    read.push({ file: file === '-' ? '<stdin>' : file, bytes });
  }
  return read;
}

export async function readInputs(names: readonly string[], io: Io): Promise<Input[]> {
  const inputs: Input[] = [];
  for (const { file, bytes } of await readFiles(names, io))
    inputs.push({ file, document: await UsecaseDocument.read(bytes) });
  // `*.json` takes in the schema that `init` writes beside a usecase.
  const documents = inputs.filter(({ document }) => !document.isJsonSchema);
  return documents.length ? documents : inputs;
}
