import { parseDate } from '../../expression/dates.js';
import { evaluate } from '../../expression/evaluate.js';
import { childrenOf, type Node } from '../../expression/syntax.js';
import { Scope } from '../../expression/scope.js';
import { isTruthy, own, put, type Data } from '../../expression/values.js';
import type { FieldAt } from '../analysis/outline.js';
import { dataKeys, expressionsOf, type Site } from '../analysis/sites.js';
import { atomsOf, comparisonOf, exactPath, nodesIn, pathsIn } from '../analysis/syntax.js';
import type { Expansions } from './expansions.js';
import { overlaps, project, readsIn, ROW } from './reads.js';
import { callsIn, holdsUnknown, isHosts } from './unknowns.js';

/** One part of an expression, and what it asks of the run. */
export interface Use {
  /** The task at which it is evaluated, or `NextRequirement`. */
  alias: string;
  node: Node;
  site: Site;
  /** All that it reads under `data`. */
  paths: string[][];
  /** The keys of `data` that it reads as they are stored, and not as they are typed into its own form. */
  keys: string[];
  /** The names in scope that it reads, such as `inputs`. */
  names: Set<string>;
  /** The tasks that it asks `completed` about; `undefined` for one that is not written out. */
  completed: (string | undefined)[];
  /** The values that it compares with. */
  constants: unknown[];
  /** Whether it compares one value with constants, so that these and their neighbours show all that it can do. */
  plain: boolean;
  /** Whether it is a template outside a field. */
  copies: boolean;
  /** Where it reads one value, and nothing else has a say: whether it holds for that. */
  test?: { path: string[]; holds(value: unknown): boolean };
}

/** What is the same for all the uses of a usecase. */
export interface Surroundings {
  /** What a read of the whole of `data` comes to. */
  allKeys: string[];
  environment: Scope['environment'];
  expansions: Expansions;
  /** The starting data, whose values are worth trying in what is compared with them. */
  given: Data;
  context: Data;
}

/** The rules of a whole form see it as its topmost fields do. */
const WHOLE_FORM: FieldAt = { field: {}, path: [], owner: [], keys: [] };

/** Stands for a function in a field, whose result is as unknown as that of one among `values`. */
const FUNCTION: Node = { type: 'Identifier', name: 'values' };

export const isFormRule = ({ path }: Site): boolean => path[0] === 'slots' && path[1] === 'rules';

const isPure = (node: Node): boolean => callsIn(node).every((name) => !isHosts(name) && name !== 'completed');

const isConstant = (node: Node): boolean => !pathsIn(node).length && isPure(node);

function isPlain(node: Node): boolean {
  const { operator, left, right } = comparisonOf(node) ?? {};
  if (!left || !right) return Boolean(exactPath(node));
  if (operator === 'in')
    return Boolean(exactPath(left)) && right.type === 'ArrayExpression' && isConstant(right);
  const [subject, other] = isConstant(left) ? [right, left] : [left, right];
  const isAge = subject.type === 'CallExpression' && subject.callee.name === 'yearsSince';
  return Boolean(exactPath(isAge ? subject.arguments[0] : subject)) && isConstant(other);
}

/** For `x * a < b` and the like, the values of `x` at which the comparison turns. */
function turningPoints(constants: unknown[]): number[] {
  const [a, b, ...more] = constants;
  if (typeof a !== 'number' || typeof b !== 'number' || more.length) return [];
  return [b / a, a / b, b * a, b - a, a - b, b + a].filter(Number.isFinite);
}

function testOf(node: Node, at: FieldAt | undefined, environment: Scope['environment']): Use['test'] {
  const [written, ...others] = pathsIn(node);
  const path = written && dataKeys(written, at);
  if (!path?.length || others.some((other) => other.join() !== written?.join()) || !isPure(node)) return;
  const results = new Map<unknown, boolean>();
  function holds(value: unknown): boolean {
    if (!results.has(value)) {
      const names = written?.reduceRight((inner, key) => {
        const owner: Data = {};
        put(owner, key, inner);
        return owner;
      }, value);
      results.set(value, isTruthy(evaluate(node, new Scope(names as Data, environment))));
    }
    return results.get(value) as boolean;
  }
  return { path, holds };
}

/** @param owned The keys of `data` that the task's own fields are under. */
export function usesOf(site: Site, alias: string, owned: ReadonlySet<unknown>, around: Surroundings): Use[] {
  const { allKeys, environment, expansions, given } = around;
  const constantsIn = (node: Node): unknown[] =>
    isConstant(node)
      ? [evaluate(node, new Scope({}, environment))].flat()
      : childrenOf(node).flatMap(constantsIn);
  const isCondition = site.role === 'condition';
  const at = isFormRule(site) ? WHOLE_FORM : site.at;
  const roots =
    at && typeof site.source === 'function'
      ? [FUNCTION]
      : expressionsOf(site).map((text) => expansions.of(text));

  return (isCondition ? roots.flatMap(atomsOf) : roots).map((node) => {
    const reads = readsIn(node);
    const paths = reads.flatMap((read) => {
      const path = dataKeys(read, at);
      if (!path) return [];
      return /^[*#]?$/.test(path[0] ?? '') ? allKeys.map((key) => [key]) : [path];
    });
    const completed = nodesIn(node).flatMap((each) => {
      if (each.type !== 'CallExpression' || each.callee.name !== 'completed') return [];
      return [each.arguments[0]?.type === 'Literal' ? String(each.arguments[0].value) : undefined];
    });
    const plain = isCondition && isPlain(node);
    const written = constantsIn(node);
    const starting = paths
      .map((path) => path.reduce<unknown>(own, given))
      .filter((value) => typeof value === 'number' || parseDate(value));
    return {
      alias,
      node,
      site,
      paths,
      keys: [...new Set(paths.map(([key]) => key as string))].filter((key) => !at || !owned.has(key)),
      names: new Set(reads.map(([name]) => name as string)),
      completed,
      constants: [
        ...written,
        ...starting,
        ...(plain || pathsIn(node).length > 1 ? [] : turningPoints(written)),
      ],
      plain,
      copies: !isCondition && !at,
      test: isCondition ? testOf(node, at, environment) : undefined,
    };
  });
}

/** That a read-only or hidden field takes its value from what `data` had before its task. */
export const givenTo = (at: FieldAt, alias: string): Use => ({
  alias,
  node: { type: 'Identifier', name: 'data' },
  site: { source: undefined, role: 'compute', path: at.path, at },
  paths: [at.keys],
  keys: at.keys.slice(0, 1),
  names: new Set(['data']),
  completed: [],
  constants: [],
  plain: false,
  copies: false,
});

/** A text that is the same for two values at some keys of `data` if these uses cannot tell them apart. */
export function signature(uses: readonly Use[], keys: readonly string[], value: unknown): string {
  const seen = ({ test, paths }: Use): string => {
    const rest = test && test.path.length >= keys.length ? test.path.slice(keys.length) : [ROW];
    if (test && !rest.includes(ROW)) {
      if (holdsUnknown(project(value, rest))) return '?';
      return `${Number(test.holds(rest.reduce<unknown>(own, value)))}`;
    }
    const read = paths.filter((path) => overlaps(path, keys));
    return JSON.stringify(read.map((path) => project(value, path.slice(keys.length))));
  };
  return uses.map(seen).join('');
}
