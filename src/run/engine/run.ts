import type { Data } from '../../expression/values.js';
import type { Definition } from '../../format/definition.js';
import type { TaskLogic, TaskScope } from '../../format/task-logic.js';
import type { Route } from '../../format/usecase.js';
import type { CallStatus } from '../calls/site.js';
import type { RunEvent, RunEventType } from './events.js';
import type { Guard } from './guards.js';
import type { MoveResult, RunError } from '../trail/refusal.js';
import type { View } from '../trail/view.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { RunState } from './state.js';

/** Each resolves to its result, and never rejects. They need no `this`. */
export interface Moves {
  /** Checks `output`, records it as this task's answer, and follows `route` or the instance's own. */
  readonly next: (output?: object, route?: Route) => Promise<MoveResult>;
  /** Leaves with no answer. `input` is merged over the target's stored inputs. */
  readonly goTo: (route: Route, input?: unknown) => Promise<MoveResult>;
  /** Leaves with no answer, where the instance allows it. */
  readonly skip: () => Promise<MoveResult>;
  /** Drops the last step. Its answer comes back as that task's draft. */
  readonly previous: () => Promise<MoveResult>;
  /** Rewinds to a task's latest answer, and replays the later steps once it is answered again. */
  readonly revise: (alias: string) => Promise<MoveResult>;
  /** Ends the run as cancelled. */
  readonly cancel: () => Promise<MoveResult>;
  /** Starts over with nothing remembered. */
  readonly reset: (options?: { data?: Data }) => Promise<MoveResult>;
  /** Keeps what the user has typed so far, in the shape of the answer. */
  readonly saveDraft: (value: object | undefined) => Promise<MoveResult>;
  /** Replaces this task's stored inputs; with `merge`, only the keys that `value` has. */
  readonly setFutureInputs: (value: unknown, options?: { merge?: boolean }) => Promise<MoveResult>;
  /** Adds data that is no task's answer. Only `reset` drops it. */
  readonly update: (patch: object) => Promise<MoveResult>;
  /**
   * Tries again what the run does by itself: a task's `onEnter`, the start of its sub-usecase, a Work task, or the
   * load from its store. After a hold, it puts the earlier answers back and sends them again.
   */
  readonly retry: () => Promise<MoveResult>;
  /** Closes an unconfirmed attempt on the user's word, so that the next submit is a new one. */
  readonly dismiss: () => Promise<MoveResult>;
  /** Stops the pending move, and stays. */
  readonly abort: () => Promise<MoveResult>;
}

/** One visit to a task. Once the visit ends, its state stands still and its moves are refused as `stale`. */
export interface TaskHandle<Gateways = unknown, Inputs = Data> extends Moves {
  readonly alias: string;
  readonly state: RunState<Gateways, Inputs>;
  /** Evaluates the expressions and templates in `raw` slots. */
  readonly scope: TaskScope;
  /** Tells of each new state of this visit. */
  subscribe(listener: (state: RunState<Gateways, Inputs>) => void): () => void;
  /** @internal */
  readonly logic: TaskLogic<unknown, unknown>;
  /** @internal Why the gateways could not be built. */
  readonly fault: RunError | undefined;
  /** @internal */
  readonly view: View;
  /** @internal Whether the task has yet to be entered. */
  readonly waits: boolean;
  /** @internal How far its last call has come, by node. */
  readonly work: ReadonlyMap<string, CallStatus>;
  /** @internal Puts the answers of an unconfirmed attempt back, and sends them again. */
  resend(): Promise<MoveResult>;
  /** @internal Revises the first of some tasks of a usecase, and stops at each of the others too. */
  revisit(aliases: readonly string[], usecase: Definition): Promise<MoveResult>;
  /** @internal Saves the run, before the page is left. */
  settle(): Promise<void>;
  /** @internal Builds the gateways again. */
  rebuild(): void;
  /** @internal Puts a failure of the task's element on the run's stream of events. */
  report(error: RunError): void;
}

/** One user's trip through a usecase. */
export interface Run extends Moves {
  /** Resolves once the run has started or failed to. It never rejects. */
  readonly ready: Promise<void>;
  readonly state: RunState;
  /** The handle of the current visit. */
  readonly task: TaskHandle | undefined;
  /** @internal For the inspector: where its own usecase stands, even in a sub-usecase or after the end. */
  readonly view: View | undefined;
  /** The secrets among the standing answers. They are in memory only. */
  readonly secrets: Data;
  /** Tells of each new state, and gives the undo. */
  subscribe(listener: (state: RunState) => void): () => void;
  /** Listens to one type of event, or with `*` to all, and gives the undo. */
  on<Type extends RunEventType | '*'>(type: Type, listener: (event: RunEvent<Type>) => void): () => void;
  /** Adds a guard, and gives the undo. */
  guard(guard: Guard): () => void;
  setContext(context: Data | undefined): void;
  /** For a plugin: says which moves its guard would veto, for the page to show, and has the run saved. */
  setBlocked(reasons: RunState['blocked']): void;
  /** The run as plain JSON, for `createRun(usecase, { snapshot })`. */
  snapshot(): Snapshot;
  /** Aborts what is pending and cleans up the plugins, for a run that is given up before its end. */
  dispose(): void;
}
