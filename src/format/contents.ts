import { isList, isRecord, own } from '../expression/values.js';

const FUNCTION_CALL = /\b\w+(?=\s*\()/g;

/**
 * What a usecase holds, with its sub-usecases, wherever in them it stands. The usecase has not been checked yet
 * and may be anything. An answer may be a needless yes, which only fetches a part too many.
 */
export class Contents {
  readonly #values = new Map<string, unknown[]>();
  /** The texts that may call a function. */
  readonly #withCalls = new Set<string>();
  #functions: Set<string> | undefined;

  /** @param siblings The usecases that a task may name by id. */
  constructor(usecase: unknown, siblings: readonly unknown[] = []) {
    const byId = new Map<string, unknown>();
    for (const sibling of [...siblings].reverse()) byId.set(String(own(sibling, 'id')), sibling);

    // A set is walked as it grows, so neither a cycle nor deep nesting does harm.
    const pending = new Set<object>();
    const note = (value: unknown): void => {
      if (typeof value === 'object' && value) pending.add(value);
      else if (typeof value === 'string' && value.includes('(')) this.#withCalls.add(value);
    };
    note(usecase);
    for (const value of pending) {
      if (isList(value)) value.forEach(note);
      if (!isRecord(value)) continue;
      for (const key of Object.keys(value)) {
        const child = value[key];
        if (child == null) continue;
        if (!this.#values.get(key)?.push(child)) this.#values.set(key, [child]);
        note(key === 'usecase' && typeof child !== 'object' ? (byId.get(String(child)) ?? child) : child);
      }
    }
  }

  /** A sub-usecase that a template gives is not known until it starts. */
  get mayHoldAnything(): boolean {
    return this.fills('usecase');
  }

  /** Every value that a key has, but for `null`. */
  valuesOf(key: string): readonly unknown[] {
    return this.#values.get(key) ?? [];
  }

  /** Whether any of these keys is set. */
  has(...keys: string[]): boolean {
    return keys.some((key) => this.#values.has(key));
  }

  /** Whether a task or a field has any of these types, in any case. */
  hasType(...types: string[]): boolean {
    const wanted = types.map((type) => type.toLowerCase());
    return this.valuesOf('type').some(
      (type) => typeof type === 'string' && wanted.includes(type.toLowerCase()),
    );
  }

  /** Whether an expression calls any of these functions. */
  calls(...names: string[]): boolean {
    const called = (this.#functions ??= new Set([...this.#withCalls].join(';').match(FUNCTION_CALL)));
    return names.some((name) => called.has(name));
  }

  /** Whether a template stands at any of these keys, so that only the run can know what is there. */
  fills(...keys: string[]): boolean {
    return keys.some((key) =>
      this.valuesOf(key).some((value) => typeof value === 'string' && value.includes('{{')),
    );
  }
}
