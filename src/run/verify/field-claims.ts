import { isList, isRecord, own } from '../../expression/values.js';
import { ANY_ROW, isRow } from './paths-read.js';

/** What the client says that one field's `source` or `upload` gave. */
export interface FieldClaim {
  /** What `trust` calls it: its path without the rows, as in `items.photo`. */
  name: string;
  path: string[];
  /** One for each row that it is in. */
  values: Set<unknown>;
}

export const nameOfClaim = (path: readonly string[]): string =>
  path.filter((key) => key !== ANY_ROW).join('.');

/** Reads all that lies at a path. A form's secrets are not enumerable, and so are left alone. */
function touch(value: unknown, [key, ...rest]: readonly string[]): void {
  if (!isList(value) && !isRecord(value)) return;
  if (key === undefined || (isList(value) && isRow(key)))
    Object.values(value).forEach((part) => touch(part, rest));
  else if (Object.prototype.propertyIsEnumerable.call(value, key)) touch(own(value, key), rest);
}

/** The claims in the answers of forms. */
export class FieldClaims {
  readonly #byTask = new Map<string, Map<string, FieldClaim>>();
  readonly #byPath = new Map<readonly string[], FieldClaim>();
  #onRead: ((name: string, value: unknown) => void) | undefined;

  /**
   * @param task Its `draftKey`.
   * @returns How its own form is to read the value, so that `readInForm` hears of it.
   */
  note(task: string, path: string[], value: unknown): () => unknown {
    const claims = this.#byTask.get(task) ?? new Map<string, FieldClaim>();
    const id = JSON.stringify(path);
    const claim = claims.get(id) ?? { name: nameOfClaim(path), path, values: new Set() };
    claim.values.add(value);
    this.#byTask.set(task, claims.set(id, claim));
    this.#byPath.set(claim.path, claim);
    return () => (this.#onRead?.(claim.name, value), value);
  }

  pathsIn(task: string): string[][] {
    return [...(this.#byTask.get(task)?.values() ?? [])].map(({ path }) => path);
  }

  /** The claim, if this is one of the very paths that `pathsIn` gives. */
  at(path: readonly string[]): FieldClaim | undefined {
    return this.#byPath.get(path);
  }

  /**
   * Tells of the claims that a read comes upon in the form that is being checked. It looks at the values, since
   * `item`, `parent` and `value` stand for another place in each field.
   */
  readInForm(
    start: () => unknown,
    path: readonly string[],
    onRead: (name: string, value: unknown) => void,
  ): void {
    this.#onRead = onRead;
    try {
      touch(start(), path);
    } finally {
      this.#onRead = undefined;
    }
  }
}
