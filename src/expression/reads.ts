import { parseExpression } from './parse.js';
import { boundName, childrenOf, type Identifier, type Node } from './syntax.js';

/** The names and keys of `a.b['c']`, as far as they are written out. */
function pathOf(node: Node): { path: string[]; open: boolean } | undefined {
  if (node.type === 'Identifier') return { path: [node.name], open: true };
  const owner = node.type === 'MemberExpression' && pathOf(node.object);
  if (!owner || !owner.open) return owner || undefined;
  const { computed, property } = node;
  if (computed && property.type !== 'Literal') return { ...owner, open: false };
  return {
    path: [
      ...owner.path,
      computed ? String((property as { value: unknown }).value) : (property as Identifier).name,
    ],
    open: true,
  };
}

/** Every path that an expression reads from its scope, such as `['data', 'age']`. A short one reads all under it. */
export function readsOf(source: string): string[][] {
  const parsed = parseExpression(source);
  if (parsed.reads) return parsed.reads;
  const reads: string[][] = (parsed.reads = []);

  function visit(node: Node, bound: string[], isOwner = false): void {
    const path = isOwner ? undefined : pathOf(node)?.path;
    if (path && !bound.includes(path[0] as string)) reads.push(path);
    const name = node.type === 'CallExpression' && boundName(node);
    childrenOf(node).forEach((child, index) =>
      visit(child, name && index ? [...bound, name] : bound, node.type === 'MemberExpression' && !index),
    );
  }

  visit(parsed.root, []);
  return reads;
}
