import { asCondition, choose, iterate } from '../logic/operators.js';
import { FALSE, isLiteral, NULL, Untranslatable, type Term } from '../logic/term.js';
import { accumulate } from './loops.js';
import { isTerm, termOf, type Value } from './script-values.js';

/** A variable. What it holds is kept apart, since that differs between the branches of an `if`. */
type Variable = { name: string };

/** The variables that a block can see. */
export interface Names {
  declared: Map<string, Variable>;
  outer?: Names;
  /** Of the function around the block. */
  frame: { top?: Names; hasReturned: Variable; result: Variable };
}

export const blockIn = (outer: Names): Names => ({ declared: new Map(), outer, frame: outer.frame });

/** What a script's variables hold at the point that its translation has reached. */
export class Variables {
  #held = new Map<Variable, Value>();

  read(variable: Variable): Value {
    return this.#held.get(variable) ?? NULL;
  }

  set(variable: Variable, value: Value): void {
    this.#held.set(variable, value);
  }

  get(variable: Variable | undefined): Term {
    return termOf((variable && this.#held.get(variable)) ?? NULL);
  }

  find(name: string, names: Names | undefined): Variable | undefined {
    return names && (names.declared.get(name) ?? this.find(name, names.outer));
  }

  declare(name: string, value: Value, names: Names): void {
    const variable = names.declared.get(name) ?? { name };
    names.declared.set(name, variable);
    this.#held.set(variable, value);
  }

  enterFunction(outer: Names | undefined): Names {
    const frame: Names['frame'] = { hasReturned: { name: 'return' }, result: { name: 'result' } };
    this.#held.set(frame.hasReturned, FALSE).set(frame.result, NULL);
    return (frame.top = { declared: new Map(), outer, frame });
  }

  /** Follows both ways, and leaves each variable as a choice between what they made of it. */
  branch(condition: Term, yes: () => void, no?: () => void): void {
    const test = asCondition(condition);
    if (isLiteral(test)) return test.value ? yes() : no?.();
    const before = new Map(this.#held);
    yes();
    const ifSo = this.#held;
    this.#held = before;
    no?.();
    for (const variable of new Set([...ifSo.keys(), ...this.#held.keys()])) {
      const [a, b] = [ifSo.get(variable), this.#held.get(variable)];
      if (a === b) continue;
      // A function or a table that only one way declares needs no choice.
      const only = a && b ? undefined : (a ?? b);
      this.#held.set(
        variable,
        only && !isTerm(only) ? only : choose(test, termOf(a ?? NULL), termOf(b ?? NULL)),
      );
    }
  }

  loop(items: Term, body: (item: Term) => void): void {
    const before = this.#held;
    const once = (item: Term, preset: ReadonlyMap<Variable, Term>): Map<Variable, Value> => {
      this.#held = new Map([...before, ...preset]);
      body(item);
      return this.#held;
    };
    let changed: Variable[] = [];
    iterate('map', items, (item) => {
      const after = once(item, new Map());
      changed = [...before.keys()].filter((variable) => after.get(variable) !== before.get(variable));
      return item;
    });
    if (changed.some(({ name }) => name === 'return'))
      throw new Untranslatable('it returns from inside a loop');
    const starts = new Map(changed.map((variable) => [variable, termOf(before.get(variable) as Value)]));
    const ends = accumulate(items, starts, (item, totals) => {
      const after = once(item, totals);
      return new Map(changed.map((variable) => [variable, termOf(after.get(variable) as Value)]));
    });
    this.#held = new Map([...before, ...ends]);
  }
}
