import type { Path } from '../expression/fill.js';
import { LimitError } from '../expression/limits.js';
import { messageOf } from '../expression/values.js';

export type DiagnosticCode =
  | 'bad-encoding'
  | 'bad-json'
  | 'bad-shape'
  | 'bad-slots'
  | 'bad-expression'
  | 'unknown-type'
  | 'unknown-action'
  | 'unknown-workflow'
  | 'unknown-usecase'
  | 'unknown-dependency'
  | 'cycle'
  | 'bad-url'
  | 'dangling-route'
  | 'duplicate'
  | 'unsupported'
  | 'limit'
  | 'case-mismatch'
  | 'unknown-key'
  | 'unreachable'
  | 'no-end'
  | 'no-fallback'
  | 'null-route'
  | 'unset-key'
  | 'unknown-option'
  | 'overwritten'
  | 'acts-twice'
  | 'seals-early'
  | 'technical-text'
  | 'not-json';

export interface Diagnostic {
  level: 'error' | 'warning';
  code: DiagnosticCode;
  /** A JSON Pointer. */
  path: string;
  /** What is wrong, and how to mend it. */
  message: string;
  /** Where in the text, counted from 1. Only reading gives these. */
  line?: number;
  column?: number;
}

export function toPointer(path: Path): string {
  return path.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

export const isError = (diagnostic: Diagnostic): boolean => diagnostic.level === 'error';

export function errorAt(path: Path, code: DiagnosticCode, message: string): Diagnostic {
  return { level: 'error', code, path: toPointer(path), message };
}

/** The diagnostic for something thrown while reading or checking. */
export function thrownAt(path: Path, code: DiagnosticCode, thrown: unknown): Diagnostic {
  return errorAt(path, thrown instanceof LimitError ? 'limit' : code, messageOf(thrown));
}

/** One line that names the place and the cause. */
export function describeDiagnostic({ path, message }: Diagnostic): string {
  return path ? `${path}: ${message}` : message;
}
