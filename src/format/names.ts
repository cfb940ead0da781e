const LONGEST_COMPARED = 40;
const LONGEST_LIST = 600;

/** A set of aliases or types, in which a name may be spelled in the wrong case. */
export class Names {
  readonly #exact: ReadonlySet<string>;
  /** By lower case; `undefined` where two names collide. */
  #folded: Map<string, string | undefined> | undefined;

  constructor(names: Iterable<string>) {
    this.#exact = new Set(names);
  }

  resolve(name: string): string | undefined {
    if (this.#exact.has(name)) return name;
    if (!this.#folded) {
      this.#folded = new Map();
      for (const known of this.#exact) {
        const key = known.toLowerCase();
        this.#folded.set(key, this.#folded.has(key) ? undefined : known);
      }
    }
    return this.#folded.get(name.toLowerCase());
  }

  /** A sentence that offers a name which this one may be a slip for, or else all of them. */
  suggest(name: string): string {
    const names = [...this.#exact].sort();
    const typed = fold(name);
    let nearest: [name: string, slips: number] | undefined;
    for (const known of names) {
      const slips = distance(typed, fold(known));
      const isNear = slips <= Math.max(1, typed.length / 3) || overlap(typed, fold(known));
      if (isNear && slips < (nearest?.[1] ?? Infinity)) nearest = [known, slips];
    }
    if (nearest) return `Did you mean "${nearest[0]}"?`;
    if (!names.length) return 'There are none to choose from.';
    const list = names.join(', ');
    return list.length > LONGEST_LIST ? 'Check its spelling.' : `Use one of: ${list}.`;
  }
}

const fold = (name: string): string => name.slice(0, LONGEST_COMPARED).toLowerCase();

/** Whether one name is the other with something added, as `textbox` is to `text`. */
const overlap = (a: string, b: string): boolean =>
  a.length > b.length ? overlap(b, a) : a.length >= 3 && (b.startsWith(a) || b.endsWith(a));

/** The fewest slips between two names: a letter added, dropped or changed, or two swapped. */
function distance(a: string, b: string): number {
  let before: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swapped = i && j && a[i] === b[j - 1] && a[i - 1] === b[j];
      const changed = (above[j] as number) + Number(a[i] !== b[j]);
      const other = Math.min(
        row[j] as number,
        above[j + 1] as number,
        swapped ? (before[j - 1] as number) : Infinity,
      );
      row.push(Math.min(changed, other + 1));
    }
    [before, above] = [above, row];
  }
  return above[b.length] as number;
}
