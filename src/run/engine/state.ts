import type { Data } from '../../expression/values.js';
import { resolveType } from '../../format/definition.js';
import type { Engine } from './engine.js';
import { tryAdvance } from '../trail/estimate.js';
import { draftKey } from '../trail/environment.js';
import { canSkip } from '../trail/offers.js';
import type { Planners } from './planners.js';
import type { FieldErrors } from '../trail/refusal.js';
import type { View } from '../trail/view.js';

export interface RunError {
  readonly code: string;
  readonly message: string;
  /** What was thrown, or the diagnostics of a usecase that cannot start. */
  readonly cause?: unknown;
}

/** A replay has stopped short; a secret is needed again; another tab or device had got further. */
export type Notice = 'moved' | 'secret' | 'caught-up';

export interface RunResult {
  readonly outcome: 'completed' | 'cancelled';
  readonly data: Data;
  /** The input of the `goTo` that ended the run. */
  readonly output?: unknown;
}

export interface RunState<Gateways = unknown, Inputs = Data> {
  readonly status: 'loading' | 'active' | 'ended' | 'failed';
  /** The task on screen. An ended run has one only if it is `final`. */
  readonly alias: string | undefined;
  readonly type: string | undefined;
  readonly gateways: Gateways;
  readonly inputs: Inputs;
  readonly data: Data;
  /** What the user last typed or answered on this task. */
  readonly draft: Data | undefined;
  /** The aliases on the trail, the current one last. */
  readonly path: readonly string[];
  /** The state of the sub-usecase that the task on screen calls. */
  readonly child: RunState | undefined;
  /** Why the run has moved the user by itself. */
  readonly notice: Notice | undefined;
  /** By move, why a guard would veto it now, where a plugin has said so. */
  readonly blocked: Readonly<Partial<Record<'next' | 'previous' | 'skip', string>>>;
  /** Whether a move is pending. */
  readonly busy: boolean;
  /** Why the run cannot start, the task cannot be built, or the last move was refused. */
  readonly error: RunError | undefined;
  readonly fieldErrors: FieldErrors;
  /** The `can…` flags tell what the task offers. They do not flicker with `busy`. */
  readonly canGoNext: boolean;
  readonly canGoPrevious: boolean;
  readonly canSkip: boolean;
  readonly isFirst: boolean;
  /** Whether continuing would end the run, by the data so far. */
  readonly isLast: boolean;
  /** On a side trip, the progress within it. `total` is an estimate from the data so far. */
  readonly progress: { readonly step: number; readonly total: number };
  readonly result: RunResult | undefined;
}

export const NOTHING: Readonly<Record<string, never>> = Object.freeze({});

/** What is costly is a getter over immutable views, so a state stays true however late it is read. */
export function createState(engine: Engine): RunState {
  const { view, busy, activeChild, parent } = engine;
  const child = engine.child?.state;
  // The moves go to an active sub-usecase, so what can be done, and why not, is its to say.
  const acting = activeChild && child;
  const active = Boolean(view && !view.result);
  const outer: View[] = [];
  for (let at = parent; at?.view; at = at.parent) outer.push(at.view);

  const state = {
    status: view ? (active ? 'active' : 'ended') : engine.error ? 'failed' : 'loading',
    alias: view?.alias,
    type: view?.instance && resolveType(view.env.options.tasks, view.instance.type),
    gateways: view?.gateways,
    inputs: view?.inputs ?? NOTHING,
    draft: view?.alias === undefined ? undefined : view.env.memory.drafts.get(draftKey(view.env, view.alias)),
    child,
    busy,
    error: view?.fault ?? engine.error ?? acting?.error,
    fieldErrors: acting?.fieldErrors ?? engine.fieldErrors,
    notice: engine.notice ?? acting?.notice,
    blocked: engine.root.blocked,
    result: view?.result,
    canGoNext: acting?.canGoNext ?? (active && !view?.fault && !view?.waits),
    canSkip: acting?.canSkip ?? (active && canSkip(view as View)),
    isFirst:
      Boolean(view) &&
      [view as View, ...outer].every(({ position }) => !position.last) &&
      (acting?.isFirst ?? true),
  };
  Object.defineProperty(state, SOURCES, {
    value: { view, outer, acting, active, planners: engine.planners } satisfies Sources,
  });
  for (const [key, descriptor] of WHEN_READ) Object.defineProperty(state, key, descriptor);
  return Object.freeze(state) as RunState;
}

const SOURCES = Symbol();

interface Sources {
  view: View | undefined;
  /** The views of the runs that this one is a sub-usecase of. */
  outer: View[];
  acting: RunState | undefined;
  active: boolean;
  planners: Planners;
}

/** All states share these getters, which makes a state several times cheaper than closures would. */
const WHEN_READ = Object.entries<(sources: Sources) => unknown>({
  data: ({ view }) => view?.result?.data ?? view?.data ?? NOTHING,
  path: ({ view }) => view?.path ?? [],
  canGoPrevious: ({ view, outer, acting, active, planners }) =>
    acting?.canGoPrevious ?? (active && planners.canGoBack([view as View, ...outer])),
  isLast: ({ view, outer, acting, active }) =>
    acting?.isLast ?? Boolean(view && (!active || endsNext(view)) && outer.every(endsNext)),
  progress: ({ view }) => progressOf(view),
}).map(([key, read]): [string, PropertyDescriptor] => [
  key,
  {
    enumerable: true,
    get(this: { [SOURCES]: Sources }) {
      return read(this[SOURCES]);
    },
  },
]);

function endsNext({ position, env, alias = '' }: View): boolean {
  return Boolean(
    tryAdvance(position, { kind: 'next', alias }, { ...env, assumed: new Set([alias]) })?.ending,
  );
}

function progressOf(view: View | undefined): RunState['progress'] {
  if (!view) return { step: 0, total: 0 };
  const { place, last } = view.position;
  const step = (place ?? last?.from.place)?.number ?? 0;
  const { ahead, undecided } = view.estimate;
  return { step, total: step + ahead.length + Number(undecided) };
}
