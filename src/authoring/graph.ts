import { isList, isRecord, own } from '../expression/values.js';
import type { Host } from '../format/checker.js';
import { Definition } from '../format/definition.js';
import { exitsOf, targetsOf, type Exit } from '../format/exits.js';
import { isSystemAlias, SystemAlias } from '../format/system-alias.js';
import type { Usecase } from '../format/usecase.js';

export interface GraphNode {
  /** A task's alias, or a system alias. The start has an id that is neither. */
  id: string;
  label: string;
  type?: string;
  when?: string;
  kind: 'task' | 'final' | 'start' | 'system';
}

export interface GraphEdge {
  from: string;
  to: string;
  kind: Exit['kind'] | 'requirement';
  /** A branch's condition, or a requirement's id. */
  label?: string;
}

export interface Graph {
  nodes: GraphNode[];
  edges: GraphEdge[];
}

const conditionText = (when: unknown): string | undefined =>
  when == null ? undefined : typeof when === 'function' ? '(a function)' : String(when);

/** The tasks and routes that a usecase spells out. A route that names no task, or is a function, has no edge. */
export function graphOf(usecase: Usecase, host?: Host): Graph {
  const definition = new Definition(usecase);
  const { taskInstances, requirements = [] } = definition.usecase;
  // Sorted, because the order of keys must not matter.
  const aliases = [...new Set([...definition.order, ...Object.keys(taskInstances).sort()])].filter((alias) =>
    isRecord(own(taskInstances, alias)),
  );
  let start = '(start)';
  while (definition.has(start)) start = `(${start})`;

  const edges = new Map<string, GraphEdge>();
  const leaving = new Map<string, GraphEdge[]>();
  function connect(from: string, to: string | undefined, kind: GraphEdge['kind'], label?: string): void {
    if (to === undefined) return;
    if (to === SystemAlias.NextRequirement && !requirements.length) to = SystemAlias.EndUsecase;
    const edge = { from, to, kind, ...(label !== undefined && { label }) };
    edges.set(JSON.stringify(edge), edge);
    if (!leaving.get(from)?.push(edge)) leaving.set(from, [edge]);
  }

  connect(start, definition.start, 'next');
  const open: string[] = [];
  for (const alias of aliases) {
    const { final, when, next } = definition.instance(alias);
    if (final && when === undefined) continue;
    if (!next) open.push(alias);
    for (const { kind, route } of exitsOf(definition, alias, host?.tasks)) {
      for (const branch of isList(route) ? route : [{ to: route }])
        connect(alias, targetsOf(definition, [branch])[0], kind, conditionText(own(branch, 'when')));
    }
  }
  for (const { id, task } of requirements)
    connect(SystemAlias.NextRequirement, definition.targets.resolve(task), 'requirement', id);
  if (requirements.length) connect(SystemAlias.NextRequirement, SystemAlias.EndUsecase, 'next');

  // Where a task with no route leads depends on whether it is met on a side trip.
  const byDefault = new Set(open);
  const seen = { main: new Set<string>(), trip: new Set<string>() };
  const queue: [string, boolean][] = [[start, false]];
  for (const [alias, onTrip] of queue) {
    const visited = onTrip ? seen.trip : seen.main;
    if (visited.has(alias)) continue;
    visited.add(alias);
    for (const { to, kind } of leaving.get(alias) ?? []) {
      const aside = kind === 'gateway' || kind === 'onError';
      // Coming back to a task of the main journey ends the trip.
      if (aside || !seen.main.has(to)) queue.push([to, onTrip || aside]);
    }
    if (byDefault.has(alias)) queue.push([definition.defaultTarget(alias, onTrip), onTrip]);
  }
  for (const alias of open) {
    const onTrip = seen.trip.has(alias);
    if (onTrip) connect(alias, definition.defaultTarget(alias, true), 'next');
    if (!onTrip || seen.main.has(alias)) connect(alias, definition.defaultTarget(alias, false), 'next');
  }

  const system = new Set([...edges.values()].flatMap(({ from, to }) => [from, to]).filter(isSystemAlias));
  const nodes: GraphNode[] = [
    { id: start, label: 'Start', kind: 'start' },
    ...aliases.map((alias): GraphNode => {
      const { type, final, when } = definition.instance(alias);
      const condition = when !== undefined && { when: conditionText(when) };
      return { id: alias, label: alias, type, ...condition, kind: final ? 'final' : 'task' };
    }),
    ...[...system].map((id): GraphNode => ({ id, label: id, kind: 'system' })),
  ];
  return { nodes, edges: [...edges.values()] };
}
