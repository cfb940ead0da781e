import { LIMITS, LimitError } from '../expression/limits.js';
import { valuesReadBy } from '../expression/named-values.js';
import { readsOf } from '../expression/reads.js';
import type { Data } from '../expression/values.js';
import type { Checker } from './checker.js';
import { Names } from './names.js';

function dependenciesOf(source: unknown, values: Data): string[] {
  try {
    // What a function reads shows only when it runs.
    return typeof source === 'string' ? valuesReadBy(source, values) : [];
  } catch {
    // It has been reported as an expression.
    return [];
  }
}

/** Checks a usecase's `values`: each as an expression, and that none reads itself, however indirectly. */
export function checkValues(values: Data, checker: Checker): void {
  const names = Object.keys(values);
  for (const name of names) checker.at(name).expression(values[name]);

  const depths = new Map<string, number>();
  const open: string[] = [];
  function depthOf(name: string): number {
    const known = depths.get(name);
    if (known !== undefined) return known;
    if (open.includes(name)) {
      const cycle = [...open.slice(open.indexOf(name)), name].join(' → ');
      throw new Error(`These values read each other: ${cycle}. Write one of them without the others.`);
    }
    let depth = 1;
    if (open.push(name) <= LIMITS.nesting) {
      for (const other of dependenciesOf(values[name], values)) depth = Math.max(depth, depthOf(other) + 1);
    }
    if (Math.max(depth, open.length) > LIMITS.nesting)
      throw new LimitError('This chain of values', LIMITS.nesting, 'levels');
    open.pop();
    depths.set(name, depth);
    return depth;
  }

  // One fault is enough: every value that reads a cycle would report it again.
  for (const name of names) if (!open.length) checker.at(name).attempt('cycle', () => depthOf(name));
}

/** Checks that the values which an expression reads are there. */
export function checkValuesRead(source: string, values: Data, checker: Checker): void {
  for (const [root, name] of readsOf(source)) {
    if (root !== 'values' || name === undefined || Object.hasOwn(values, name)) continue;
    const advice = checker.suggest(new Names(Object.keys(values)), name);
    checker.error('bad-expression', `There is no "${name}" in "values". ${advice}`);
  }
}
