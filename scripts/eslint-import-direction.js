// An ESLint rule that keeps imports pointing one way, types and dynamic imports included.
import { dirname, relative, resolve, sep } from 'node:path';

const ROOT = resolve(import.meta.dirname, '..');

/**
 * The file or folder directly inside `folder` that holds a path, if any does.
 * @param {string} folder
 * @param {string} path
 */
function childOf(folder, path) {
  const [child = ''] = relative(resolve(ROOT, folder), path).split(sep);
  return child === '..' ? undefined : child.replace(/\.js$/, '.ts');
}

/**
 * Its option gives, for each folder, rows of the folders and files directly inside it. Each may import only from
 * the rows above its own. What is in no row only wires: it may import anything, and is imported by nothing in a row.
 * @type {import('eslint').Rule.RuleModule}
 */
export const importDirection = {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create(context) {
    /** @type {Record<string, string[][]>} */
    const directions = context.options[0];

    /** @param {import('eslint').Rule.Node & { source?: { value?: unknown } }} node */
    function check(node) {
      const source = node.source?.value;
      if (typeof source !== 'string' || !source.startsWith('.')) return;
      const target = resolve(dirname(context.filename), source);
      for (const [folder, rows] of Object.entries(directions)) {
        const [from, to] = [childOf(folder, context.filename), childOf(folder, target)];
        if (!from || !to || from === to) continue;
        const own = rows.findIndex((row) => row.includes(from));
        if (own < 0 || rows.slice(0, own).flat().includes(to)) continue;
        const message = `${folder}/${from} may not import ${folder}/${to}: only what stands above it in eslint.config.js.`;
        context.report({ node, message });
      }
    }
    return {
      'ImportDeclaration, ImportExpression, TSImportType, ExportNamedDeclaration, ExportAllDeclaration':
        check,
    };
  },
};
