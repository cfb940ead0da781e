import {
  Graph as Canvas,
  layout,
  type EdgeLabel,
  type GraphLabel,
  type NodeLabel,
  type Point,
} from '@dagrejs/dagre';
import { graphOf, type GraphEdge, type GraphNode } from '../authoring/graph.js';
import type { Definition } from '../format/definition.js';
import type { RunEnvironment } from '../run/trail/environment.js';
import { clip } from './show.js';

export interface Box extends GraphNode, Point {
  width: number;
  height: number;
  lines: string[];
}

export interface Line extends GraphEdge, Partial<Point> {
  points: Point[];
  text: string;
}

export interface Drawing {
  width: number;
  height: number;
  boxes: ReadonlyMap<string, Box>;
  lines: readonly Line[];
}

/** Of nodes and edges together. dagre holds up the page, and its time grows much faster than the graph. */
const MOST_PARTS = 400;
const MOST_PARTS_TO_UNTANGLE = 150;

const drawings = new WeakMap<Definition, Drawing | undefined>();

/** A guess, since measuring would need the text to be on the page. */
const widthOf = (text: string, size: number): number =>
  [...text].reduce((sum, letter) => sum + size * (letter > '\u2e7f' ? 1 : 0.56), 0);

function draw({ definition, options }: RunEnvironment): Drawing | undefined {
  const { nodes, edges } = graphOf(definition.usecase, { tasks: options.tasks });
  const parts = nodes.length + edges.length;
  if (parts > MOST_PARTS) return undefined;
  const canvas = new Canvas<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  canvas.setGraph({ ranksep: 26, nodesep: 28, marginx: 16, marginy: 14 });

  // dagre keys plain objects by id, and an alias may be "constructor".
  const keys = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  const key = (id: string): string => keys.get(id) ?? '';
  const boxes = nodes.map((node) => {
    const { id, label, type, when } = node;
    const lines = [label, type, when && `when ${when}`].flatMap((text) => (text ? clip(text, 34) : []));
    const width = 32 + Math.max(...lines.map((text, index) => widthOf(text, index ? 11 : 13)));
    const box = { ...node, lines, width, height: 10 + 15 * lines.length, x: 0, y: 0 };
    canvas.setNode(key(id), box);
    return box;
  });
  const lines = edges
    .filter(({ from, to }) => keys.has(from) && keys.has(to))
    .map((edge, index) => {
      const text = clip(edge.label ?? (edge.kind === 'next' ? '' : edge.kind), 30);
      const line = { ...edge, text, points: [], width: widthOf(text, 11), height: text ? 14 : 0 };
      canvas.setEdge(
        key(edge.from),
        key(edge.to),
        Object.assign(line, { labelpos: 'c' as const }),
        `e${index}`,
      );
      return line;
    });

  // It writes the places into the boxes and lines.
  layout(canvas, { disableOptimalOrderHeuristic: parts > MOST_PARTS_TO_UNTANGLE });
  const { width = 0, height = 0 } = canvas.graph();
  return { width, height, boxes: new Map(boxes.map((box) => [box.id, box])), lines };
}

/** Nothing for a usecase that is too large, or that dagre gives up on. */
export function drawingOf(env: RunEnvironment): Drawing | undefined {
  if (!drawings.has(env.definition)) {
    try {
      drawings.set(env.definition, draw(env));
    } catch {
      drawings.set(env.definition, undefined);
    }
  }
  return drawings.get(env.definition);
}
