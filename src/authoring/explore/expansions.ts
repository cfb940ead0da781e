import type { ValueSources } from '../../expression/named-values.js';
import { parseExpression } from '../../expression/parse.js';
import { boundName, childrenOf, type Node } from '../../expression/syntax.js';
import { own } from '../../expression/values.js';
import { exactPath } from '../analysis/syntax.js';

/** Values that each read the one before twice would double with each. */
const MOST_NODES = 2000;

/**
 * Expressions with the usecase's `values` written out in them, so that what a value reads and compares is plain to see.
 * A function, or one that is too large, stays as `values.name`, and counts as unknown.
 */
export class Expansions {
  readonly #roots = new Map<string, Node>();
  readonly #sizes = new Map<Node, number>();

  constructor(private readonly values: ValueSources = {}) {}

  of(source: string): Node {
    let root = this.#roots.get(source);
    if (root) return root;
    const parsed = parseExpression(source);
    root = parsed.names.has('values') ? this.#expand(parsed.root) : parsed.root;
    this.#roots.set(source, root);
    return root;
  }

  #expand(node: Node): Node {
    const [root, name, ...rest] = exactPath(node) ?? [];
    if (root === 'values' && name !== undefined && !rest.length) {
      const source = own(this.values, name) ?? null;
      if (typeof source === 'function') return node;
      const value: Node = typeof source === 'string' ? this.of(source) : { type: 'Literal', value: source };
      return this.#sizeOf(value) > MOST_NODES ? node : value;
    }
    const inner = (child: Node): Node => this.#expand(child);
    switch (node.type) {
      case 'MemberExpression':
        return { ...node, object: inner(node.object), property: inner(node.property) };
      case 'ArrayExpression':
        return { ...node, elements: node.elements.map(inner) };
      case 'ObjectExpression':
        return {
          ...node,
          properties: node.properties.map(({ key, value }) => ({ key: inner(key), value: inner(value) })),
        };
      case 'UnaryExpression':
        return { ...node, argument: inner(node.argument) };
      case 'BinaryExpression':
        return { ...node, left: inner(node.left), right: inner(node.right) };
      case 'ConditionalExpression': {
        const { test, consequent, alternate } = node;
        return { ...node, test: inner(test), consequent: inner(consequent), alternate: inner(alternate) };
      }
      case 'CallExpression': {
        const hides = boundName(node) === 'values';
        return { ...node, arguments: node.arguments.map((each, at) => (at && hides ? each : inner(each))) };
      }
      default:
        return node;
    }
  }

  #sizeOf(node: Node): number {
    const size = this.#sizes.get(node) ?? childrenOf(node).reduce((sum, each) => sum + this.#sizeOf(each), 1);
    this.#sizes.set(node, size);
    return size;
  }
}
