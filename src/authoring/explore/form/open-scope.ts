import { evaluate } from '../../../expression/evaluate.js';
import type { Path } from '../../../expression/fill.js';
import { Scope, type Environment, type Expression } from '../../../expression/scope.js';
import { isTruthy, type Data } from '../../../expression/values.js';
import type { Expansions } from '../expansions.js';
import { holds, isUnknown, UNKNOWN } from '../unknowns.js';

export interface OpenEnvironment extends Environment {
  expansions: Expansions;
  /** The expressions that give a list: of options, or of a list's entries. */
  lists: ReadonlySet<unknown>;
  /** Hears that something unknown has had a say. */
  onUnknown(): void;
}

/**
 * What a form's expressions see while it is explored. Whatever reads an unknown is unknown, and an unknown list has one
 * entry. A form is filled in once for many runs, so a condition that is unknown is taken to hold.
 */
export class OpenScope extends Scope {
  declare readonly environment: OpenEnvironment;

  static of(names: Data, environment: OpenEnvironment): OpenScope {
    return new OpenScope(names, environment);
  }

  override with(names: Data, withoutSecrets = this.withoutSecrets): Scope {
    return new OpenScope(names, this.environment, this, withoutSecrets);
  }

  override evaluate(expression: Expression, slot?: Path): unknown {
    if (!this.#isUnknown(expression)) return super.evaluate(expression, slot);
    return this.environment.lists.has(expression) ? [UNKNOWN] : UNKNOWN;
  }

  override test(condition: Expression | null | undefined): boolean {
    if (condition == null) return true;
    if (!this.#isUnknown(condition)) return isTruthy(super.evaluate(condition));
    if (typeof condition !== 'string') return true;
    return holds(this.environment.expansions.of(condition), (part, wanted) =>
      isUnknown(part, this, true) ? wanted : isTruthy(evaluate(part, this)),
    );
  }

  #isUnknown(expression: Expression): boolean {
    const { expansions, onUnknown } = this.environment;
    const unknown =
      typeof expression === 'string'
        ? isUnknown(expansions.of(expression), this, true)
        : typeof expression === 'function';
    if (unknown) onUnknown();
    return unknown;
  }
}
