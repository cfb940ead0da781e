import { Untranslatable, type Term } from '../logic/term.js';

export type Callback = (...args: Value[]) => Term;

/** An object that a script writes out, as a rule to look something up in. */
export interface Table {
  entries: Map<string, Value>;
}

export interface Pattern {
  pattern: string;
  flags: string;
}

/** The `i` of a loop over a list. */
export interface Index {
  items: Term;
  item: Term;
}

/** What a script's variable can hold. Only a term can be a part of the result. */
export type Value = Term | Callback | Table | Pattern | Index;

export const isTerm = (value: Value): value is Term => 'code' in value;

export function termOf(value: Value): Term {
  if (isTerm(value)) return value;
  throw new Untranslatable("it uses a function, an object or a loop's index as a value");
}
