// What an expression reads, down to a field in the rows of a list, so that the other fields need not be varied.
import { boundName, childrenOf, type Node } from '../../expression/syntax.js';
import { isList } from '../../expression/values.js';
import { exactPath } from '../analysis/syntax.js';

/** In a path: each row of a list, as in an outline. */
export const ROW = '*';

/** At the end of a path: only how many rows there are. */
export const COUNT = '#';

type Bound = ReadonlyMap<string, string[] | undefined>;

interface Reads {
  /** The path of what a part gives, if that is a piece of the scope or some of its rows. */
  gives?: string[];
  /** What it reads beside that. */
  paths: string[][];
}

const whole = ({ gives, paths }: Reads): string[][] => (gives ? [gives, ...paths] : paths);

function visit(node: Node, bound: Bound): Reads {
  const [root, ...keys] = exactPath(node) ?? [];
  if (root !== undefined) {
    const start = bound.has(root) ? bound.get(root) : [root];
    return { gives: start && [...start, ...keys], paths: [] };
  }
  const [first, , body] = node.type === 'CallExpression' ? node.arguments : [];
  const item = node.type === 'CallExpression' && boundName(node);
  if (node.type !== 'CallExpression' || !first || !(item || node.callee.name === 'size'))
    return { paths: childrenOf(node).flatMap((child) => whole(visit(child, bound))) };

  const list = visit(first, bound);
  const paths = list.gives ? [[...list.gives, COUNT], ...list.paths] : [...list.paths];
  if (!item || !body) return { paths };
  const row = list.gives && [...list.gives, ROW];
  paths.push(...whole(visit(body, new Map(bound).set(item, row))));
  if (node.callee.name === 'find' && row) paths.push(row);
  return { gives: node.callee.name === 'filter' ? list.gives : undefined, paths };
}

/** The paths that a part of an expression reads from its scope. */
export const readsIn = (node: Node): string[][] => whole(visit(node, new Map()));

/** Whether a path that is read leads to, into or above the value at some keys. */
export const overlaps = (path: readonly string[], keys: readonly string[]): boolean =>
  path.every((key, at) => {
    const other = keys[at];
    if (other === undefined) return true;
    if (other === ROW) return key === ROW || /^\d+$/.test(key);
    return key === other || key === COUNT;
  });

/** What a path shows of a value. It stops at a text, which may stand for an unknown. */
export function project(value: unknown, [key, ...rest]: readonly string[]): unknown {
  if (key === undefined || typeof value !== 'object' || value === null) return value;
  if (key === COUNT) return isList(value) ? value.length : value;
  if (key === ROW) return isList(value) ? value.map((row) => project(row, rest)) : value;
  return Object.hasOwn(value, key) ? project((value as Record<string, unknown>)[key], rest) : undefined;
}
