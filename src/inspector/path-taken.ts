import type { Step } from '../run/trail/position.js';
import type { Drawing, Line } from './layout.js';
import { passedOver, type Moment } from './moments.js';

export interface PathTaken {
  states: Map<string, 'visited' | 'passed' | 'current'>;
  lines: Set<Line>;
  /** Moves that the document does not spell out: a function's, a guard's, a task's own `goTo`. */
  unplanned: [string, string][];
}

const EXITS: Partial<Record<Step['kind'], Line['kind']>> = {
  goTo: 'gateway',
  skip: 'skip',
  onError: 'onError',
};

/** Of several lines between two nodes, the one whose condition held, or else the one of the move's kind. */
function choose(lines: Line[], { checks, step }: Moment): Line | undefined {
  const kind = (step && EXITS[step.kind]) ?? 'next';
  const held = ({ label }: Line): boolean =>
    label === undefined || checks.some(({ source, holds }) => holds && source === label);
  return lines.find((line) => line.kind === kind && held(line)) ?? lines.find(held) ?? lines[0];
}

function stopsOf(moment: Moment): string[] {
  const { name, leadsTo } = moment;
  if (leadsTo === name) return [...passedOver(moment), name];
  return name === 'CancelUsecase' && leadsTo !== undefined ? [...passedOver(moment), leadsTo, name] : [name];
}

export function pathTaken({ boxes, lines }: Drawing, moments: readonly Moment[]): PathTaken {
  const path: PathTaken = { states: new Map(), lines: new Set(), unplanned: [] };
  const between = (a: string, b: string): Line[] => lines.filter(({ from, to }) => from === a && to === b);
  const isSystem = (id: string): boolean => boxes.get(id)?.kind === 'system';
  let from = [...boxes.values()].find(({ kind }) => kind === 'start')?.id ?? '';
  path.states.set(from, 'visited');

  for (const moment of moments) {
    const passed = passedOver(moment);
    for (const to of stopsOf(moment)) {
      const direct = choose(between(from, to), moment);
      // ParentTask, RootTask and NextRequirement are nodes that the user only goes through.
      const through = lines.filter(
        (line) => line.from === from && isSystem(line.to) && !/Usecase$/.test(line.to),
      );
      const first = direct ?? choose(through, moment);
      const second = first && !direct ? between(first.to, to)[0] : undefined;
      for (const line of [first, second]) if (line) path.lines.add(line);
      if (first && !direct) path.states.set(first.to, 'visited');
      if (!first) path.unplanned.push([from, to]);
      const isPassed = passed.includes(to) && path.states.get(to) !== 'visited';
      path.states.set(to, isPassed ? 'passed' : 'visited');
      from = to;
    }
  }
  path.states.set(from, 'current');
  return path;
}
