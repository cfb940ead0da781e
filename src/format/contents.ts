import { isList, isRecord, own } from '../expression/values.js';

const FUNCTION_CALL = /\b\w+(?=\s*\()/g;

/**
 * What a usecase holds, with its sub-usecases, wherever in them it stands. The usecase has not been checked yet
 * and may be anything. An answer may be a needless yes, which only fetches a part too many.
 */
export class Contents {
  readonly #values = new Map<string, unknown[]>();
  readonly #functions = new Set<string>();

  /** @param siblings The usecases that a task may name by id. */
  constructor(usecase: unknown, siblings: readonly unknown[] = []) {
    const byId = new Map<string, unknown>();
    for (const sibling of [...siblings].reverse()) byId.set(String(own(sibling, 'id')), sibling);

    // A set is walked as it grows, so neither a cycle nor deep nesting does harm.
    const pending = new Set([usecase]);
    for (const value of pending) {
      if (typeof value === 'string') {
        if (value.includes('('))
          for (const [name] of value.matchAll(FUNCTION_CALL)) this.#functions.add(name);
      } else if (isList(value)) {
        for (const item of value) pending.add(item);
      } else if (isRecord(value)) {
        for (const [key, child] of Object.entries(value)) {
          if (child == null) continue;
          if (!this.#values.get(key)?.push(child)) this.#values.set(key, [child]);
          pending.add(child);
          if (key === 'usecase' && typeof child !== 'object') pending.add(byId.get(String(child)));
        }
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
    return names.some((name) => this.#functions.has(name));
  }

  /** Whether a template stands at any of these keys, so that only the run can know what is there. */
  fills(...keys: string[]): boolean {
    return keys.some((key) =>
      this.valuesOf(key).some((value) => typeof value === 'string' && value.includes('{{')),
    );
  }
}
