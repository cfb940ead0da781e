import { parseDate } from '../../expression/dates.js';
import { evaluate } from '../../expression/evaluate.js';
import { parseExpression } from '../../expression/parse.js';
import { childrenOf, type Node } from '../../expression/syntax.js';
import { Scope } from '../../expression/scope.js';
import { isTruthy, own, type Data } from '../../expression/values.js';
import { dataKeys, expressionsOf, type Site } from '../analysis/sites.js';
import { atomsOf, comparisonOf, exactPath, nodesIn, pathsIn } from '../analysis/syntax.js';
import { callsIn, holdsUnknown } from './unknowns.js';

/** One part of an expression, and what it asks of the run. */
export interface Use {
  /** The task at which it is evaluated, or `NextRequirement`. */
  alias: string;
  node: Node;
  /** The keys of `data` that it reads. */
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
  /** Whether it holds for a value of its key, if nothing else has a say. */
  test?(value: unknown): boolean;
}

const isConstant = (node: Node): boolean =>
  !pathsIn(node).length && callsIn(node).every((name) => name === 'today' || name === 'addDays');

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

/**
 * @param allKeys What a read of the whole of `data` comes to.
 * @param given The starting data, whose values are worth trying in what is compared with them.
 */
export function usesOf(
  site: Site,
  alias: string,
  allKeys: string[],
  environment: Scope['environment'],
  given: Data,
): Use[] {
  const constantsIn = (node: Node): unknown[] =>
    isConstant(node)
      ? [evaluate(node, new Scope({}, environment))].flat()
      : childrenOf(node).flatMap(constantsIn);
  const isCondition = site.role === 'condition';
  const roots = expressionsOf(site).map((source) => parseExpression(source).root);

  return (isCondition ? roots.flatMap(atomsOf) : roots).map((node) => {
    const paths = pathsIn(node);
    const names = new Set(paths.map(([name]) => name as string));
    const reads = paths.map((path) => dataKeys(path, site.at)).filter((keys) => keys !== undefined);
    const keys = [...new Set(reads.flatMap(([key]) => key ?? allKeys))];
    const completed = nodesIn(node).flatMap((each) => {
      if (each.type !== 'CallExpression' || each.callee.name !== 'completed') return [];
      return [each.arguments[0]?.type === 'Literal' ? String(each.arguments[0].value) : undefined];
    });
    const plain = isCondition && isPlain(node);
    const written = constantsIn(node);
    const starting = reads
      .map((path) => path.reduce<unknown>(own, given))
      .filter((value) => typeof value === 'number' || parseDate(value));
    const use: Use = {
      alias,
      node,
      keys,
      names,
      completed,
      constants: [...written, ...starting, ...(plain || paths.length > 1 ? [] : turningPoints(written))],
      plain,
      copies: !isCondition && !site.at,
    };
    const isAlone = keys.length === 1 && names.size === 1 && names.has('data') && !completed.length;
    if (
      isCondition &&
      isAlone &&
      callsIn(node).every((name) => /^(contains|size|today|addDays|yearsSince)$/.test(name))
    ) {
      const results = new Map<unknown, boolean>();
      use.test = (value) => {
        if (!results.has(value))
          results.set(
            value,
            isTruthy(evaluate(node, new Scope({ data: { [keys[0] as string]: value } }, environment))),
          );
        return results.get(value) as boolean;
      };
    }
    return use;
  });
}

/** A text that is the same for two values of a key if these uses cannot tell them apart. */
export function signature(uses: readonly Use[], value: unknown): string {
  if (holdsUnknown(value) || uses.some(({ test }) => !test)) return JSON.stringify([value]);
  return uses.map(({ test }) => Number(test?.(value))).join('');
}
