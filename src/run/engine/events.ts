import { messageOf, type Data } from '../../expression/values.js';
import type { CallStatus } from '../calls/site.js';
import type { Hook } from '../snapshot/keys.js';
import type { RunResult } from '../trail/position.js';
import type { Move } from './guards.js';
import type { FieldErrors, RunError } from '../trail/refusal.js';

export type RunPhase = 'start' | 'move' | 'task' | 'store' | 'listener' | 'plugin';

interface Payloads {
  start: { alias: string | undefined; resumed: boolean };
  'before-move': Move;
  move: Move;
  data: { data: Data };
  call: CallStatus & { alias: string; hook: Hook; action?: string; node?: string };
  save: { revision: number };
  end: { result: RunResult };
  error: RunError & { phase: RunPhase; alias?: string; fieldErrors?: FieldErrors };
}

export type RunEventType = keyof Payloads;

/** One event of a run's stream; `RunEvent<'move'>` is the one of that type. */
export type RunEvent<Type extends RunEventType | '*' = '*'> = {
  [T in RunEventType]: {
    readonly type: T;
    /** For an event of a sub-usecase: the aliases of the tasks that lead to it. */
    readonly within?: readonly string[];
  } & Readonly<Payloads[T]>;
}[Type extends RunEventType ? Type : RunEventType];

type Listener = (event: never) => unknown;

/** Adds to a set, and gives the undo. The wrapper lets one function be added twice and undone once. */
export function enlist<Args extends unknown[], Result>(
  set: Set<(...args: Args) => Result>,
  member: (...args: Args) => Result,
): () => void {
  const entry = (...args: Args): Result => member(...args);
  set.add(entry);
  return () => void set.delete(entry);
}

export class Emitter {
  readonly #listeners = new Map<string, Set<Listener>>();

  on(type: string, listener: Listener): () => void {
    const listeners = this.#listeners.get(type) ?? new Set();
    this.#listeners.set(type, listeners);
    return enlist(listeners, listener);
  }

  hears(type: RunEventType): boolean {
    return Boolean(this.#listeners.get(type)?.size || this.#listeners.get('*')?.size);
  }

  emit(event: RunEvent): void {
    if (!this.hears(event.type)) return;
    Object.freeze(event);
    for (const listener of [
      ...(this.#listeners.get(event.type) ?? []),
      ...(this.#listeners.get('*') ?? []),
    ]) {
      const call = (): unknown => listener(event as never);
      // Telling a failing error listener of its own failure would never end.
      if (event.type === 'error') attempt(call, console.error);
      else this.protect('listener', `A listener for "${event.type}"`, call);
    }
  }

  /** Runs the host's code so that its failure is reported, and harms nothing. */
  protect<T>(phase: 'listener' | 'plugin', subject: string, call: () => T): T | undefined {
    return attempt(call, (cause) => {
      const message = `${subject} failed: ${messageOf(cause)}`;
      if (this.hears('error')) this.emit({ type: 'error', phase, code: `${phase}-failed`, message, cause });
      else console.error(message, cause);
    });
  }
}

function attempt<T>(call: () => T, report: (thrown: unknown) => void): T | undefined {
  try {
    const result = call();
    if (result instanceof Promise) result.catch(report);
    return result;
  } catch (thrown) {
    report(thrown);
  }
}
