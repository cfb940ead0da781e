import { evaluate } from '../../expression/evaluate.js';
import { Scope } from '../../expression/scope.js';
import { isTruthy } from '../../expression/values.js';
import { dataAt } from '../../run/trail/environment.js';
import type { Position } from '../../run/trail/position.js';
import { atomsOf } from '../analysis/syntax.js';
import type { Model } from './model.js';
import { project } from './reads.js';
import { magnitude } from './sampling.js';
import { holds, isUnknown } from './unknowns.js';

/** How many to keep at a task before they must show something new. */
const FIRST_VARIANTS = 24;

/** How many to keep before results that are new only together no longer count. */
const MOST_JOINT = 100;

/**
 * Chooses among the positions that differ only in what loose conditions read. Those are taken both ways, so one position
 * would cover all that can follow; more are kept so that some way there is one that a user can really take.
 */
export class Variants {
  readonly #counts = new Map<string | undefined, number>();
  readonly #seen = new Set<string>();
  readonly #ranges = new Map<string, [least: number, most: number]>();

  constructor(private readonly model: Model) {}

  /** @param kind What is exact about the position. */
  isWorthKeeping(position: Position, kind: string, loose: readonly string[]): boolean {
    if (!loose.length) return false;
    const { keys, env, expansions } = this.model;
    const alias = position.place?.alias;
    const data = dataAt(position, env);
    const uses = keys.looseAhead(position);
    const scope = new Scope({ data, context: env.context }, { now: env.options.now });
    // By condition: whether it holds, and how many of its parts do, since one that needs many answers holds only at last.
    const results = [...new Set(uses.map(({ site }) => site))].map(({ source, role }) => {
      if (role !== 'condition') return '';
      const root = expansions.of(source as string);
      const met = atomsOf(root).filter((atom) => !isUnknown(atom, scope) && isTruthy(evaluate(atom, scope)));
      return `${holds(root, (atom) => met.includes(atom))} ${met.length}`;
    });
    // A sum of answers that are still being given has no result yet, but its terms so far tell them apart.
    const total = magnitude(uses.flatMap(({ paths }) => paths.map((path) => project(data, path))));
    const [least, most] = this.#ranges.get(kind) ?? [Infinity, -Infinity];
    const count = this.#counts.get(alias) ?? 0;
    const traits = [
      ...results.map((result, at) => `${kind} ${at} ${result}`),
      ...(count < MOST_JOINT ? [`${kind} ${results.join()}`] : []),
      `${alias} ${total.toPrecision(2)}`,
      ...(uses.length ? loose.map((part) => `${alias} ${part}`) : []),
    ];
    if (
      count >= FIRST_VARIANTS &&
      total >= least &&
      total <= most &&
      traits.every((trait) => this.#seen.has(trait))
    )
      return false;

    for (const trait of traits) this.#seen.add(trait);
    this.#ranges.set(kind, [Math.min(least, total), Math.max(most, total)]);
    this.#counts.set(alias, count + 1);
    return true;
  }
}
