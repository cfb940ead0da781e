import type { Path } from '../../expression/fill.js';
import { toPointer } from '../../format/diagnostic.js';
import { readsOf, Untranslatable, type Term } from './logic/term.js';

/** Something in the source that the usecase does not do. */
export interface Loss {
  /** A JSON Pointer into the source. */
  path: string;
  /** `logic` changes what is asked, accepted or sent. `look` changes only how it appears. */
  kind: 'logic' | 'look';
  /** What is lost, and what to do by hand. */
  message: string;
}

/** A part of the source, to which losses are reported. */
export class Source {
  constructor(
    private readonly losses: Map<string, Loss> = new Map(),
    readonly path: Path = [],
    readonly name = '',
  ) {}

  get all(): Loss[] {
    return [...this.losses.values()];
  }

  get pointer(): string {
    return toPointer(this.path);
  }

  at(...keys: Path): Source {
    return new Source(this.losses, [...this.path, ...keys], this.name);
  }

  /** The same place, whose messages start with the name that its author knows it by. */
  called(name: string): Source {
    return new Source(this.losses, this.path, name);
  }

  lose(kind: Loss['kind'], text: string): undefined {
    const loss = { path: this.pointer, kind, message: this.name ? `"${this.name}": ${text}` : text };
    this.losses.set(`${loss.path} ${loss.message}`, loss);
  }

  /**
   * Gives what `translate` does, or reports why it could not.
   * @param subject What is translated, such as "The condition".
   * @param advice What happens without it, and what to do.
   */
  attempt<T>(
    subject: string,
    advice: string,
    translate: () => T,
    kind: Loss['kind'] = 'logic',
  ): T | undefined {
    try {
      return translate();
    } catch (thrown) {
      // The parsers and the translators recurse, so a RangeError is their stack running out.
      if (!(thrown instanceof Untranslatable || thrown instanceof RangeError)) throw thrown;
      const cause = thrown instanceof Untranslatable ? thrown.message : 'it is nested too deeply';
      return this.lose(kind, `${subject} is left out, since ${cause}. ${advice}`);
    }
  }

  /** The sources work a whole form out again after each answer. A run goes forward. */
  checkOrder(term: Term, page: number, kind: Loss['kind'] = 'logic'): Term {
    const later = readsOf(term).find((shape) => (shape.page as number) > page);
    if (later) {
      const advice = 'Move that question up, or this one down.';
      this.lose(
        kind,
        `This reads "${later.name}", which a later page asks, so it finds no answer. ${advice}`,
      );
    }
    return term;
  }
}
