import { parseExpression } from '../../expression/parse.js';
import type { Functions } from '../../expression/scope.js';
import { boundName, childrenOf, type Identifier, type Node } from '../../expression/syntax.js';
import { own } from '../../expression/values.js';

/** In a path: any row of a list. */
export const ANY_ROW = '*';

export const isRow = (key: string | undefined): boolean => key === ANY_ROW || /^\d+$/.test(key ?? '');

/** By name, the path of the row that an iterator binds, if it has one. */
type Bound = ReadonlyMap<string, string[] | undefined>;

/**
 * As `readsOf`, but it follows rows through `map`, `filter` and the like. So a sum of prices does not count as
 * reading the photos beside them.
 */
export function pathsRead(source: string, functions: Functions | undefined): string[][] {
  const reads: string[][] = [];
  const readAll = (node: Node, bound: Bound): void => {
    const path = locate(node, bound);
    if (path) reads.push(path);
  };

  /** The path of what a node gives, if it gives it as it is. */
  function locate(node: Node, bound: Bound): string[] | undefined {
    if (node.type === 'Identifier') return bound.has(node.name) ? bound.get(node.name) : [node.name];
    if (node.type === 'MemberExpression' && (!node.computed || node.property.type === 'Literal')) {
      const { object, property } = node;
      const owner = locate(object, bound);
      return (
        owner && [
          ...owner,
          property.type === 'Literal' ? String(property.value) : (property as Identifier).name,
        ]
      );
    }
    const isOurs = node.type === 'CallExpression' && !own(functions, node.callee.name);
    if (isOurs && node.callee.name === 'size' && node.arguments[0]) {
      const whole = locate(node.arguments[0], bound);
      // The size of `data` itself depends on which claims there are.
      return whole && whole.length > 1 ? [...whole, 'length'] : whole;
    }
    const name = isOurs && boundName(node);
    if (!name) return void childrenOf(node).forEach((child) => readAll(child, bound));

    const [rows, , body] = node.arguments as [Node, Node, Node];
    const list = locate(rows, bound);
    const row = list && [...list, ANY_ROW];
    if (list) reads.push([...list, 'length']);
    readAll(body, new Map(bound).set(name, row));
    return node.callee.name === 'filter' ? list : node.callee.name === 'find' ? row : undefined;
  }

  readAll(parseExpression(source).root, new Map());
  return reads;
}
