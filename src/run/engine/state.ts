import type { Data } from '../../expression/values.js';
import { resolveType } from '../../format/definition.js';
import { unconfirmedIn } from '../calls/journal.js';
import { draftKey } from '../snapshot/keys.js';
import { canGoBack } from '../trail/back.js';
import type { RunEnvironment } from '../trail/environment.js';
import { stepNumber, tryAdvance } from '../trail/estimate.js';
import { canSkip } from '../trail/offers.js';
import type { RunResult, Unconfirmed } from '../trail/position.js';
import type { FieldErrors, RunError } from '../trail/refusal.js';
import type { View } from '../trail/view.js';
import type { StoreFault } from './store.js';

/** A replay has stopped short; a secret is needed again; another tab or device had got further. */
export type Notice = 'moved' | 'secret' | 'caught-up';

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
  /** A sealing call that has been sent, and may or may not have had its effect. */
  readonly unconfirmed: Unconfirmed | undefined;
  readonly storeFault: StoreFault | undefined;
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

/** What a state is made from. */
export interface StateSources extends Pick<
  RunState,
  'busy' | 'child' | 'blocked' | 'storeFault' | 'fieldErrors'
> {
  view?: View;
  /** The earlier task that is on screen in its place, to ask for a lost secret. */
  prompt?: View;
  /** The views of the usecases around it, innermost first. */
  outer: View[];
  /** Whether Back leads into a sub-usecase that has ended. */
  reopensChild: boolean;
  error?: RunError;
  notice?: Notice;
}

export function unconfirmedOf(env: RunEnvironment): Unconfirmed | undefined {
  const { journal } = env.memory;
  const alias = journal.attempts.size ? unconfirmedIn(journal)[0]?.request.alias : undefined;
  if (alias === undefined) return undefined;
  return Object.freeze({ alias: env.definition.renames.get(alias) ?? alias, held: Boolean(journal.held) });
}

/** What is costly is a getter over immutable views, so a state stays true however late it is read. */
export function createState(sources: StateSources): RunState {
  const { view, prompt, outer, busy, child, blocked, storeFault, error } = sources;
  const shown = prompt ?? view;
  // The moves go to an active sub-usecase, so what can be done, and why not, is its to say.
  const acting = child?.result ? undefined : child;
  const active = Boolean(view && !view.result);

  const state = {
    status: view ? (active ? 'active' : 'ended') : error ? 'failed' : 'loading',
    alias: shown?.alias,
    type: shown?.instance && resolveType(shown.env.options.tasks, shown.instance.type),
    gateways: shown?.gateways,
    inputs: shown?.inputs ?? NOTHING,
    draft:
      shown?.alias === undefined ? undefined : shown.env.memory.drafts.get(draftKey(shown.env, shown.alias)),
    child,
    busy,
    error: shown?.fault ?? error ?? acting?.error,
    fieldErrors: acting?.fieldErrors ?? sources.fieldErrors,
    notice: prompt ? 'secret' : (sources.notice ?? acting?.notice),
    unconfirmed: view && unconfirmedOf(view.env),
    storeFault,
    blocked,
    result: view?.result,
    canGoNext: acting?.canGoNext ?? (active && !shown?.fault && !shown?.waits),
    canSkip: acting?.canSkip ?? (active && !prompt && canSkip(view as View)),
    isFirst:
      Boolean(view && !prompt) &&
      [view as View, ...outer].every(({ position }) => !position.last) &&
      (acting?.isFirst ?? true),
  };
  Object.defineProperty(state, SOURCES, {
    value: { view, prompt, outer, acting, active, reopensChild: sources.reopensChild } satisfies Sources,
  });
  for (const [key, descriptor] of WHEN_READ) Object.defineProperty(state, key, descriptor);
  return Object.freeze(state) as RunState;
}

const SOURCES = Symbol();

interface Sources extends Pick<StateSources, 'view' | 'prompt' | 'outer' | 'reopensChild'> {
  acting: RunState | undefined;
  active: boolean;
}

/** All states share these getters, which makes a state several times cheaper than closures would. */
const WHEN_READ = Object.entries<(sources: Sources) => unknown>({
  data: ({ view }) => view?.result?.data ?? view?.data ?? NOTHING,
  path: ({ view }) => view?.path ?? [],
  canGoPrevious: ({ view, outer, acting, active, reopensChild }) =>
    acting?.canGoPrevious ??
    (active && ((reopensChild && !view?.position.visit?.submitted) || canGoBack([view as View, ...outer]))),
  isLast: ({ view, prompt, outer, acting, active }) =>
    acting?.isLast ?? Boolean(view && !prompt && (!active || endsNext(view)) && outer.every(endsNext)),
  progress: ({ view, prompt }) => (prompt ? { step: 1, total: 1 } : progressOf(view)),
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
  const at = place ?? last?.from.place;
  const step = at ? stepNumber(at, view.env) : 0;
  const { lastStep, undecided } = view.estimate;
  return { step, total: Math.max(step, lastStep) + Number(undecided) };
}
