import { mapTexts } from '../expression/fill.js';
import { readsOf } from '../expression/reads.js';
import { parseTemplate } from '../expression/template.js';
import type { Workflow, WorkflowNode } from './call.js';
import type { Checker } from './checker.js';
import { Names } from './names.js';

/** Warns of a node that reads a dependency which it does not list, and so would always read `null`. */
export function warnOfDeps(workflows: Readonly<Record<string, Workflow>> = {}, checker: Checker): void {
  for (const [id, { nodes, inputs = [] }] of Object.entries(workflows)) {
    for (const [name, node] of Object.entries(nodes))
      checkNode(node, inputs, checker.at('workflows', id, 'nodes', name));
  }
}

function checkNode(
  { deps = [], when, args }: WorkflowNode,
  inputs: readonly string[],
  checker: Checker,
): void {
  // `deps.a.b` also reads `a.b`.
  const listed = new Set(deps.flatMap((dependency) => [dependency, dependency.split('.')[0]]));
  function check(expression: string, place: Checker): void {
    for (const [root, name] of readsOf(expression)) {
      if (root === 'inputs' && inputs.includes(name as string)) {
        const advice = `For the workflow's, list "${name}" in this node's "deps", and write deps.${name}.`;
        place.warn('unknown-dependency', `inputs.${name} is an input of the task. ${advice}`);
      }
      if (root !== 'deps' || name === undefined || listed.has(name)) continue;
      const advice = deps.length ? place.suggest(new Names(deps), name) : 'Add it.';
      place.warn('unknown-dependency', `"${name}" is not in this node's "deps". ${advice}`);
    }
  }

  if (typeof when === 'string') check(when, checker.at('when'));
  mapTexts(args, undefined, (text, _, path) => {
    try {
      parseTemplate(text).forEach((part, index) => index % 2 && check(part, checker.at('args', ...path)));
    } catch {
      // An action may take a text raw, and then it need not be a template at all.
    }
    return text;
  });
}
