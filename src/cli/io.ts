/** All that the command uses of its process. */
export interface Io {
  cwd: string;
  /** Absent if standard input is a terminal. */
  stdin?: () => Promise<Uint8Array>;
  /** The same as it arrives, for a command that answers as it reads. */
  stdinChunks?: () => AsyncIterable<Uint8Array>;
  stdout(text: string): void;
  stderr(text: string): void;
}

/** A fault in how the command was called, as opposed to one in a usecase. Its exit code is 2. */
export class UsageError extends Error {}

/** What a terminal would obey rather than show: controls, line separators and changes of direction. */
const CONTROLS = /[\p{Cc}\p{Zl}\p{Zp}\u202A-\u202E\u2066-\u2069]/gu;

/** A text on one line, with each control character written as JSON would escape it. */
export function printable(text: string): string {
  return text.replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export const printableLines = (text: string): string => text.split('\n').map(printable).join('\n');

export const toJson = (value: unknown): string => JSON.stringify(value, null, 2);

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder. Name its files, as in "folder/*.json"',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a file of that name is in the way',
  EACCES: 'permission is denied',
  EADDRINUSE: 'it is in use. Choose another with --port',
};

/** @param attempt What could not be done, such as `read a.json`. */
export function cannot(attempt: string, thrown: unknown): UsageError {
  const { code = '', message } = thrown as NodeJS.ErrnoException;
  return new UsageError(`Cannot ${printable(attempt)}: ${CAUSES[code] ?? printable(message)}.`);
}
