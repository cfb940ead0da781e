export interface Identifier {
  type: 'Identifier';
  name: string;
}

export interface CallNode {
  type: 'CallExpression';
  callee: Identifier;
  arguments: Node[];
}

/** A key that is written out is a `Literal`, with or without quotes. */
export interface Property {
  key: Node;
  value: Node;
}

/** An expression's syntax tree, in the shape of ESTree's. */
export type Node =
  | Identifier
  | CallNode
  | { type: 'Literal'; value: unknown }
  | { type: 'ArrayExpression'; elements: Node[] }
  | { type: 'ObjectExpression'; properties: Property[] }
  | { type: 'MemberExpression'; object: Node; property: Node; computed: boolean }
  | { type: 'UnaryExpression'; operator: string; argument: Node }
  | { type: 'BinaryExpression'; operator: string; left: Node; right: Node }
  | { type: 'ConditionalExpression'; test: Node; consequent: Node; alternate: Node };

export interface ParsedExpression {
  root: Node;
  /** The names it reads from its scope. */
  names: Set<string>;
  calls: CallNode[];
  /** Kept by `readsOf`. */
  reads?: string[][];
}

/** Functions whose second argument names each item for the third. */
export const ITERATORS = ['any', 'all', 'map', 'filter', 'find'];

export function boundName({ callee, arguments: [, item, body] }: CallNode): string | undefined {
  return ITERATORS.includes(callee.name) && body && item?.type === 'Identifier' ? item.name : undefined;
}

export function childrenOf(node: Node): Node[] {
  switch (node.type) {
    case 'MemberExpression':
      return node.computed ? [node.object, node.property] : [node.object];
    case 'ArrayExpression':
      return node.elements;
    case 'ObjectExpression':
      return node.properties.flatMap(({ key, value }) => [key, value]);
    case 'UnaryExpression':
      return [node.argument];
    case 'BinaryExpression':
      return [node.left, node.right];
    case 'ConditionalExpression':
      return [node.test, node.consequent, node.alternate];
    case 'CallExpression':
      return node.arguments;
    default:
      return [];
  }
}
