import { boundName, childrenOf, type Identifier, type Node } from '../../expression/syntax.js';

export const nodesIn = (node: Node): Node[] => [node, ...childrenOf(node).flatMap(nodesIn)];

/** The name and keys of `a.b['c']`, if a node is nothing more than that. */
export function exactPath(node: Node | undefined): string[] | undefined {
  if (node?.type === 'Identifier') return [node.name];
  if (node?.type !== 'MemberExpression') return undefined;
  const { object, property, computed } = node;
  const owner = exactPath(object);
  if (!computed) return owner && [...owner, (property as Identifier).name];
  return owner && property.type === 'Literal' ? [...owner, String(property.value)] : undefined;
}

/** The paths that a part of an expression reads from its scope. */
export function pathsIn(node: Node): string[][] {
  const path = exactPath(node);
  if (path) return [path];
  const bound = node.type === 'CallExpression' && boundName(node);
  return childrenOf(node).flatMap((child, index) =>
    pathsIn(child).filter(([name]) => !index || name !== bound),
  );
}

/** A node as a comparison, with `contains(a, b)` read as `b in a`, and `===` as `==`. */
export function comparisonOf(node: Node): { operator: string; left: Node; right: Node } | undefined {
  if (node.type === 'BinaryExpression' && /^([=!]==?|[<>]=?|in)$/.test(node.operator))
    return { ...node, operator: node.operator.slice(0, 2) };
  if (node.type !== 'CallExpression' || node.callee.name !== 'contains') return undefined;
  const [right, left] = node.arguments;
  return left && right && { operator: 'in', left, right };
}

/** The parts of a condition that `&&`, `||` and `!` join. */
export function atomsOf(node: Node): Node[] {
  const joins = 'operator' in node && ['&&', '||', '!'].includes(node.operator);
  return joins ? childrenOf(node).flatMap(atomsOf) : [node];
}
