import { boundName, childrenOf, type Node } from '../../expression/syntax.js';
import type { Checker } from '../../format/checker.js';
import type { Names } from '../../format/names.js';
import type { TaskInstance } from '../../format/usecase.js';
import type { TaskOutline } from '../analysis/outline.js';
import { dataKeys, type Site } from '../analysis/sites.js';
import { exactPath } from '../analysis/syntax.js';
import type { Setters } from './setters.js';

/** By the name that `any` or its kin gives to each item: the keys that the items are at, if they are of `data`. */
type Items = ReadonlyMap<string, string[] | undefined>;

/** An expression, and what can have happened by the time that it is evaluated. */
export interface Reader {
  site: Site;
  /** The task that it belongs to, unless it is a requirement's or one of `values`. */
  task?: TaskOutline;
  instance?: TaskInstance;
  checker: Checker;
  setters: Setters;
  /** The tasks that can have been answered. */
  answered: bigint;
  items?: Items;
  /** The nearest of some names, as a sentence. The names are listed only if one will be offered. */
  suggest(names: () => Names, name: string): string;
}

/** The keys under `data` that a node reads, if it is a path into `data` at all. */
export function keysOf(node: Node | undefined, { site, items }: Reader): string[] | undefined {
  const [name = '', ...rest] = exactPath(node) ?? [];
  if (!items?.has(name)) return dataKeys([name, ...rest], site.at);
  const keys = items.get(name);
  return keys && [...keys, ...rest];
}

/** A list's items are its rows. Those of checkboxes are its options, which are under the field's own keys. */
function itemKeysOf(list: Node | undefined, reader: Reader): string[] | undefined {
  if (list?.type === 'CallExpression' && list.callee.name === 'filter')
    return itemKeysOf(list.arguments[0], reader);
  const keys = keysOf(list, reader);
  const isRows = reader.setters.fields.get(JSON.stringify(keys))?.some(({ field }) => field.type === 'list');
  return keys && isRows ? [...keys, '*'] : keys;
}

/** Visits each part of an expression, down to whole paths such as `data.a.b`. */
export function walk(node: Node, reader: Reader, visit: (node: Node, reader: Reader) => void): void {
  visit(node, reader);
  if (exactPath(node)) return;
  const children = childrenOf(node);
  const name = node.type === 'CallExpression' && boundName(node);
  const inner = name
    ? { ...reader, items: new Map(reader.items).set(name, itemKeysOf(children[0], reader)) }
    : reader;
  children.forEach((child, index) => walk(child, index ? inner : reader, visit));
}
