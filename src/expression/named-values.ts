import type { Path } from './fill.js';
import { readsOf } from './reads.js';
import type { Expression, Scope, ScopeValues } from './scope.js';
import { own, type Data } from './values.js';

/** A usecase's `values`, as written. */
export type ValueSources = Readonly<Record<string, Expression | number>>;

/**
 * The names among `values` that an expression may read. `values[key]` may read any, and so may a function.
 * @throws For an expression that cannot be parsed.
 */
export function valuesReadBy(source: unknown, sources: Readonly<Data>): string[] {
  const reads = typeof source === 'string' ? readsOf(source).filter(([root]) => root === 'values') : [];
  if (typeof source === 'function' || reads.some((path) => path.length === 1)) return Object.keys(sources);
  return reads.map(([, name]) => name as string).filter((name) => Object.hasOwn(sources, name));
}

/**
 * What one evaluation sees as `values`. Each is worked out when it is first read, and only once, so values that
 * read each other many times cost no more. None is kept for the next evaluation: a form's `data` changes in place.
 * @param slot The slot whose template is being evaluated.
 */
export function valuesFor(expression: Expression, sources: ValueSources, reader: Scope, slot?: Path): Data {
  const values: Data = {};
  const scope = reader.with({ values });

  function workOut(name: string): unknown {
    const source = own(sources, name) as Expression;
    offer(source);
    if (typeof source !== 'function') return scope.evaluate(source, slot);
    // The reader may have `secrets` in its scope.
    const narrowed = ({ data, context, inputs, completed }: ScopeValues): unknown =>
      source({ data, context, inputs, values, completed });
    return scope.evaluate(narrowed, slot);
  }

  function offer(source: Expression): void {
    const names = valuesReadBy(source, sources);
    reader.budget.spend(names.length);
    for (const name of names) {
      if (Object.hasOwn(values, name)) continue;
      let state: 'unread' | 'reading' | { value: unknown } = 'unread';
      const get = (): unknown => {
        // Only functions get this far with a cycle.
        if (state === 'reading') throw new TypeError(`The value "${name}" reads itself.`);
        if (state === 'unread') {
          state = 'reading';
          state = { value: reader.withoutSecrets(() => workOut(name)) };
        }
        return state.value;
      };
      Object.defineProperty(values, name, { get, enumerable: true });
    }
  }

  offer(expression);
  return values;
}
