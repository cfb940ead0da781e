import type { Definition } from '../format/definition.js';
import { nameOf } from '../run/trail/advance.js';
import type { RunEnvironment } from '../run/trail/environment.js';
import type { Position, Step } from '../run/trail/position.js';
import type { Snapshot } from '../run/snapshot/snapshot.js';
import { Tracer, type Check } from './tracer.js';

/** What the inspector looks at: the live run, or one that was replayed. */
export interface Subject {
  readonly position: Position;
  readonly env: RunEnvironment;
  /** What it was replayed from. */
  readonly saved?: Snapshot;
}

interface Reasons {
  readonly checks: readonly Check[];
  /** The task, or the end, that the conditions lead to when they are asked again. */
  readonly leadsTo: string | undefined;
}

/** A run as it stood after some of its steps, and why it came there. */
export interface Moment extends Subject, Reasons {
  /** The step that led here. The start has none. */
  readonly step: Step | undefined;
  readonly name: string;
}

const tracers = new WeakMap<Definition, Tracer>();
/** By run, then by step. They are kept as first found, since the context and the date move on. */
const known = new WeakMap<object, WeakMap<object, Reasons>>();

/** The facts with only the first updates. */
function factsAfter(env: RunEnvironment, count = 0): RunEnvironment {
  let { updates } = env;
  while (updates.last && updates.count > count) updates = updates.last.from;
  return { ...env, updates, memo: {} };
}

function reasonsFor({ last }: Position, env: RunEnvironment): Reasons {
  const { definition, memory, startingData } = env;
  const found = known.get(memory) ?? new WeakMap<object, Reasons>();
  known.set(memory, found);
  const key = last ?? startingData;
  if (!found.has(key)) {
    const tracer = tracers.get(definition) ?? new Tracer(definition);
    tracers.set(definition, tracer);
    const { checks, position } = tracer.trace(last, factsAfter(env, last?.step.seen));
    found.set(key, { checks, leadsTo: position && nameOf(position) });
  }
  return found.get(key) as Reasons;
}

/** One for each position on the trail, oldest first. Positions are immutable, so visiting them has no effect. */
export function momentsOf({ position, env }: Subject): Moment[] {
  const moments: Moment[] = [];
  let then: RunEnvironment = { ...env, memo: {} };
  for (let at: Position | undefined = position; at; at = at.last?.from) {
    const step = at.last?.step;
    moments.push({ position: at, env: then, step, name: nameOf(at), ...reasonsFor(at, env) });
    then = factsAfter(env, step?.seen);
  }
  return moments.reverse();
}

/** The tasks that were passed over on the way to a moment. */
export const passedOver = ({ checks }: Moment): string[] => [
  ...new Set(checks.filter(({ kind, holds }) => kind === 'when' && !holds).map(({ subject }) => subject)),
];
