import type { Io } from './io.js';

export interface Flags {
  json?: boolean;
  tasks?: string;
  'max-states'?: string;
  port?: string;
  export?: string;
  map?: string;
  out?: string;
  options?: string;
}

export interface Command {
  /** What follows its name, as the help shows it. */
  takes: string;
  summary: string;
  /** Beside `--json`, which all take. */
  flags: readonly (keyof Flags)[];
  /** The least and the most names that may follow. */
  names: readonly [number, number];
  /** Resolves to the exit code. */
  run(names: string[], flags: Flags, io: Io): Promise<number>;
}
