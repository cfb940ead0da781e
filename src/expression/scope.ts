import { Budget } from './budget.js';
import { evaluate } from './evaluate.js';
import type { Path } from './fill.js';
import type { ValueSources } from './named-values.js';
import { parseExpression } from './parse.js';
import { rareCode } from './rare-code.js';
import { isTruthy, mapValues, own, synchronous, type Data } from './values.js';

/** What a function gets when it stands for an expression, a route or a call. */
export interface ScopeValues {
  readonly data: Data;
  readonly context: Data;
  readonly inputs: Data;
  /** The usecase's `values`, if it has any. */
  readonly values?: Data;
  /** Whether a task has a standing answer. */
  completed(alias: string): boolean;
  readonly [name: string]: unknown;
}

/** An infix string such as `data.age >= 18`, a constant, or in TypeScript a function of the scope. */
export type Expression = string | boolean | ((scope: ScopeValues) => unknown);

/** The host's functions for expressions, by name. */
export type Functions = Readonly<Record<string, (...args: never[]) => unknown>>;

export interface Environment {
  functions?: Functions;
  now?: () => number | Date;
  locale?: string;
  completed?: (alias: string) => boolean;
  values?: ValueSources;
  /** Hears of each evaluation, with the slot whose template it is in. It may give a function other values to see. */
  watch?: (scope: Scope, source: unknown, slot?: Path) => ScopeValues | undefined;
  /** Hears of a field's value that only the client vouches for, with `*` in its path for a row. Gives its getter. */
  claim?: (path: string[], value: unknown) => () => unknown;
}

/** Registered, since a page's tasks may get their scope from another copy of the library. */
const LAZY = Symbol.for('usecases-elements.lazy');

/** A value in a scope that is worked out when it is read. An object with getters would be far dearer to make. */
export class Lazy {
  readonly [LAZY] = true;

  /**
   * @param at For a large object: reads one key, without working out the rest.
   * @param typed For the `data` that a form sees: the keys that are its own fields, as they are typed.
   */
  constructor(
    readonly get: () => unknown,
    readonly at?: (key: string) => unknown,
    readonly typed?: ReadonlySet<string>,
  ) {}
}

const asLazy = (value: unknown): Lazy | undefined =>
  (value as Lazy | undefined)?.[LAZY] ? (value as Lazy) : undefined;

/** An expression that reads all of `values`, as a function may. */
const EVERYTHING = 'values';

const valueOf = (value: unknown): unknown => (asLazy(value) ? (value as Lazy).get() : value);

/** The names that expressions can read. Scopes made from one another share a budget. */
export class Scope {
  readonly #names: Data;
  readonly #outer: Scope | undefined;
  readonly budget: Budget;

  constructor(
    names: Data,
    readonly environment: Environment = {},
    outer?: Scope,
    /** Does some work while the secrets in `data` read as `null`. Only a form's `data` has any. */
    readonly withoutSecrets: <T>(work: () => T) => T = (work) => work(),
  ) {
    this.#names = names;
    this.#outer = outer;
    this.budget = outer?.budget ?? new Budget();
  }

  with(names: Data, withoutSecrets = this.withoutSecrets): Scope {
    return new Scope(names, this.environment, this, withoutSecrets);
  }

  #find(name: string): unknown {
    return Object.hasOwn(this.#names, name) ? this.#names[name] : this.#outer && this.#outer.#find(name);
  }

  read(name: string): unknown {
    return valueOf(this.#find(name));
  }

  /** `name.key`, at a cost that does not grow with `data`. */
  readKey(name: string, key: string): unknown {
    const value = this.#find(name);
    const at = asLazy(value)?.at;
    return at ? at(key) : own(valueOf(value), key);
  }

  /** What a name stands for, if that is worked out only when it is read. */
  lazy(name: string): Lazy | undefined {
    return asLazy(this.#find(name));
  }

  values(): ScopeValues {
    const completed = (alias: string): boolean => Boolean(this.environment.completed?.(alias));
    return { ...this.#withValues(EVERYTHING).#all(), completed } as ScopeValues;
  }

  #all(): Data {
    return { ...(this.#outer && this.#outer.#all()), ...mapValues(this.#names, valueOf) };
  }

  /** @param source What is going to read them. */
  #withValues(source: string, slot?: Path): Scope {
    const sources = this.environment.values;
    return !sources || this.read('values')
      ? this
      : this.with({ values: rareCode().valuesFor(source, sources, this, slot) });
  }

  call<T>(source: (values: ScopeValues) => T, slot?: Path): T {
    return synchronous(source(this.environment.watch?.(this, source, slot) ?? this.values()));
  }

  evaluate(expression: Expression, slot?: Path): unknown {
    if (typeof expression === 'function') return this.call(expression, slot) ?? null;
    if (typeof expression !== 'string') return expression;
    this.environment.watch?.(this, expression, slot);
    const { root, names } = parseExpression(expression);
    return evaluate(root, names.has('values') ? this.#withValues(expression, slot) : this);
  }

  /** Whether a condition holds. One that is absent does. */
  test(condition: Expression | null | undefined): boolean {
    return condition == null || isTruthy(this.evaluate(condition));
  }
}
