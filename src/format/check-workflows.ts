import { LIMITS, LimitError } from '../expression/limits.js';
import { isList, isRecord, own } from '../expression/values.js';
import type { Workflow, WorkflowNode } from './call.js';
import { CALL_NAMES, checkCall } from './check-call.js';
import { checkDependencies, sortGraph } from './check-workflow-graph.js';
import type { Checker } from './checker.js';
import {
  callSchema,
  expressionSchema,
  listOf,
  object,
  record,
  recordOf,
  string,
  translatedSchema,
  type JsonSchema,
} from './schema.js';

/** Few nodes can still expand to billions of dependencies, inputs and outputs. */
const MOST_LINKS = 1_000_000;
/** A name is repeated for each use of its workflow, and before every node that is nested under it. */
const LONGEST_NAME = 200;

const NODE_NAMES = [...CALL_NAMES, 'deps'];

const nodeSchema = object({
  ...callSchema.properties,
  deps: listOf(string),
  when: expressionSchema,
  label: translatedSchema,
});

export const workflowSchema: JsonSchema = object(
  { inputs: listOf(string), nodes: recordOf(nodeSchema), outputs: recordOf(string) },
  'nodes',
);

/** The nodes are checked one by one. */
const outlineSchema = object({ ...workflowSchema.properties, nodes: record }, 'nodes');

/** A workflow to check. One with no name cannot be nested in the others. */
export interface Placed {
  name?: string;
  workflow: unknown;
  checker: Checker;
}

/** What a workflow holds: first of its own, then with all that is nested in it. */
interface Size {
  nodes: number;
  links: number;
  levels: number;
  nested: string[];
}

/** Checks a usecase's `workflows`. It is loaded only for a usecase that has any. */
export function checkWorkflows(workflows: unknown, checker: Checker): void {
  if (isRecord(workflows)) checkTogether(placeAll(workflows, checker));
}

export function placeAll(workflows: object, checker: Checker): Placed[] {
  return Object.entries(workflows).map(([name, workflow]) => ({ name, workflow, checker: checker.at(name) }));
}

/** Checks each workflow, and then how they nest in one another. */
export function checkTogether(all: readonly Placed[]): void {
  const sizes = all.map(checkWorkflow);
  const places = new Map(all.map(({ name }, index) => [name, index]));
  const edges = sizes.map(({ nested }) => nested.flatMap((name) => places.get(name) ?? []));
  const { order, cycle } = sortGraph(edges, (index) => all[index]?.name);
  if (cycle) all[cycle.at]?.checker.error('cycle', `A workflow cannot run itself: ${cycle.text}.`);

  const pastLimit = new Set<number>();
  for (const index of order) {
    const size = sizes[index] as Size;
    for (const inner of edges[index] as number[]) {
      const { nodes, links, levels } = sizes[inner] as Size;
      size.nodes += nodes;
      size.links += links;
      size.levels = Math.max(size.levels, levels + 1);
    }
    const excess = excessOf(size);
    if (!excess) continue;
    pastLimit.add(index);
    // Only the innermost is at fault.
    if (!edges[index]?.some((inner) => pastLimit.has(inner)))
      all[index]?.checker.error('limit', excess.message);
  }
}

function excessOf({ nodes, links, levels }: Size): LimitError | undefined {
  const subject = 'This workflow, with those nested in it,';
  if (nodes > LIMITS.instances) return new LimitError(subject, LIMITS.instances, 'nodes');
  if (levels > LIMITS.nesting) return new LimitError(subject, LIMITS.nesting, 'levels');
  if (links > MOST_LINKS) return new LimitError(subject, MOST_LINKS, 'dependencies, inputs and outputs');
}

function checkWorkflow({ name: id, workflow: value, checker }: Placed): Size {
  const size: Size = { nodes: 0, links: 0, levels: 1, nested: [] };
  const declared = own(value, 'nodes');
  const names = isRecord(declared) ? Object.keys(declared) : [];
  size.nodes = names.length;
  if (excessOf(size) || !checker.shape(outlineSchema, value)) return size;

  const workflow = value as Workflow;
  const ports = [...(workflow.inputs ?? []), ...Object.keys(workflow.outputs ?? {})];
  const long = id !== undefined && [...names, ...ports].find((name) => name.length > LONGEST_NAME);
  if (long)
    checker.error(
      'limit',
      new LimitError(`The name "${long.slice(0, 40)}…"`, LONGEST_NAME, 'characters').message,
    );

  const { diagnostics } = checker.findings;
  /** The actions that were found fine in a bare node, so that the next such node needs no second look. */
  const sound = new Set<string | undefined>();
  let misshapen = false;
  size.links = ports.length;
  for (const name of names) {
    const node = workflow.nodes[name] as WorkflowNode;
    const bare = isBare(node);
    if (!bare || !sound.has(node.action)) {
      const found = diagnostics.length;
      if (!checkNode(node, checker.at('nodes', name))) {
        misshapen = true;
        continue;
      }
      if (bare && diagnostics.length === found) sound.add(node.action);
    }
    size.links += node.deps?.length ?? 0;
    if (node.workflow != null) size.nested.push(node.workflow);
  }
  if (!misshapen) checkDependencies(workflow, names, checker);
  return size;
}

/** Whether the node has the right shape. */
function checkNode(node: WorkflowNode, checker: Checker): boolean {
  if (!checker.shape(nodeSchema, node)) return false;
  checkCall(node, checker, NODE_NAMES);
  checker.at('when').expression(node.when, ['deps']);
  return true;
}

const isText = (value: unknown): boolean => typeof value === 'string';

/** Whether a node is only an action and its dependencies, as most nodes of a large graph are. */
function isBare(node: unknown): boolean {
  if (!isRecord(node)) return false;
  for (const key in node) {
    if (key !== 'action' && key !== 'deps' && node[key] != null && own(nodeSchema.properties, key))
      return false;
  }
  return node.deps == null || (isList(node.deps) && node.deps.every(isText));
}
