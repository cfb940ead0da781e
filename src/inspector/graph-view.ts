import type { Point } from '@dagrejs/dagre';
import { h, type View } from './dom.js';
import { drawingOf, type Box, type Line } from './layout.js';
import type { Moment } from './moments.js';
import { pathTaken } from './path-taken.js';
import { note } from './show.js';

/** A smooth line from the first point to the last, drawn toward those between. */
function curve(points: Point[]): string {
  const parts = points.map(({ x, y }, index) => {
    const next = points[index + 1];
    if (!index || !next) return `${index ? 'L' : 'M'}${x},${y}`;
    return `Q${x},${y} ${(x + next.x) / 2},${(y + next.y) / 2}`;
  });
  return parts.join(' ');
}

function lineView({ points, text, label, x, y }: Line, taken: boolean): View {
  return h(
    'g',
    { class: taken ? 'edge taken' : 'edge' },
    h('path', { d: curve(points), 'marker-end': taken ? 'url(#arrow-taken)' : 'url(#arrow)' }),
    text && h('text', { class: 'small', x, y }, text, h('title', {}, label)),
  );
}

function unplannedView(from: Box | undefined, to: Box | undefined): View {
  if (!from || !to || from === to) return undefined;
  const [start, end] = [from, to].map(({ x, y, width }) => ({ x: x + width / 2, y })) as [Point, Point];
  const d = curve([start, { x: Math.max(start.x, end.x) + 24, y: (start.y + end.y) / 2 }, end]);
  return h('g', { class: 'edge taken unplanned' }, h('path', { d, 'marker-end': 'url(#arrow-taken)' }));
}

function boxView({ label, when, kind, lines, x, y, width, height }: Box, state = ''): View {
  const rx = kind === 'task' ? 6 : Math.min(height / 2, 20);
  const top = y - 7.5 * (lines.length - 1);
  return h(
    'g',
    { class: `node ${state}` },
    h('title', {}, label, when && `, when ${when}`),
    h('rect', { x: x - width / 2, y: y - height / 2, width, height, rx }),
    lines.map((text, index) => h('text', { class: index > 0 && 'small', x, y: top + 15 * index }, text)),
  );
}

const arrow = (id: string): View =>
  h(
    'marker',
    { id, markerUnits: 'userSpaceOnUse', markerWidth: 8, markerHeight: 8, refX: 7, refY: 4, orient: 'auto' },
    h('path', { d: 'M0,0 L8,4 L0,8z' }),
  );

/** The usecase's graph, with the path through the given moments. */
export function graphView(moments: readonly Moment[]): View {
  const drawing = moments[0] && drawingOf(moments[0].env);
  if (!drawing) return note('This usecase is too large or too tangled to draw.');
  const { width, height, boxes, lines } = drawing;
  const path = pathTaken(drawing, moments);
  const label = `The path taken: ${moments.map(({ name }) => name).join(', ')}`;
  return h(
    'svg',
    { width, height, role: 'img', 'aria-label': label },
    h('defs', {}, arrow('arrow'), arrow('arrow-taken')),
    lines.map((line) => lineView(line, path.lines.has(line))),
    [...boxes.values()].map((box) => boxView(box, path.states.get(box.id))),
    path.unplanned.map(([from, to]) => unplannedView(boxes.get(from), boxes.get(to))),
  );
}

const revealed = new WeakMap<Element, Element>();

/** Scrolls the graph to the current task when that changes. `scrollIntoView` would move the page too. */
export function revealCurrent(panel: Element): void {
  const graph = panel.querySelector('.graph');
  const node = graph?.querySelector('.current');
  if (!graph || !node || revealed.get(graph) === node) return;
  revealed.set(graph, node);
  const [outer, inner] = [graph.getBoundingClientRect(), node.getBoundingClientRect()];
  graph.scrollBy(
    inner.x - outer.x - (outer.width - inner.width) / 2,
    inner.y - outer.y - (outer.height - inner.height) / 2,
  );
}
