import { own, type Data } from '../expression/values.js';
import type { RunEvent } from '../run/engine/events.js';
import type { Run, TaskHandle } from '../run/engine/run.js';
import type { AnalyticsEventName, AnalyticsProperties } from './analytics-events.js';
import { FailedCalls } from './failed-calls.js';

export type Send = (name: AnalyticsEventName, properties?: Partial<AnalyticsProperties>) => void;

const MOVES: Partial<Record<string, AnalyticsEventName>> = {
  next: 'usecase_task_completed',
  skip: 'usecase_task_skipped',
  previous: 'usecase_back',
  revise: 'usecase_back',
};

/** Turns the events of one run into those of analytics. */
export class Tracker {
  /** Whether the user is in the run, as far as has been told. */
  #present = false;
  #viewed: TaskHandle | undefined;
  /** The task last viewed, after the tasks that lead to it. */
  #path: readonly string[] = [];
  /** By depth of sub-usecase, when the user got to the task there. */
  readonly #since: number[] = [];
  readonly #calls = new FailedCalls();

  constructor(
    private readonly run: Run,
    private readonly send: Send,
    private readonly now: () => number,
    private readonly answers: readonly string[],
  ) {}

  arrive(resumed: boolean): void {
    // A finished run that is opened again is no news.
    if (this.#present || (resumed && this.run.state.result)) return;
    this.#present = true;
    this.#viewed = undefined;
    this.#since[0] = this.now();
    this.send(resumed ? 'usecase_resumed' : 'usecase_started');
    this.look();
  }

  abandon(reason: AnalyticsProperties['reason']): void {
    if (this.#present) this.send('usecase_abandoned', { ...this.#about(this.#path), reason });
    this.#present = false;
  }

  /** Tells of the task on screen, once for each visit. */
  look(): void {
    const { task, state } = this.run;
    if (!this.#present) return;
    if (!state.busy) this.#tellFailedCalls();
    if (!task || task === this.#viewed || task.waits || task.state.child) return;
    const path: string[] = [];
    for (let at: typeof state | undefined = state; at?.alias !== undefined; at = at.child)
      path.push(at.alias);
    this.#viewed = task;
    this.#path = path;
    this.#since[path.length - 1] = this.now();
    this.send('usecase_task_viewed', { task: path.join('/'), taskType: task.state.type });
  }

  hear(event: RunEvent): void {
    if (event.type === 'start') return this.arrive(event.resumed);
    if (!this.#present) return;
    if (event.type === 'call') this.#calls.note(event, this.now());
    else if (event.type === 'move') this.#moved(event);
    else if (event.type === 'error' && event.phase === 'move') this.#refused(event);
    else if (event.type === 'before-move' && event.kind === 'reset') this.abandon('reset');
    else if (event.type === 'end') {
      if (event.result.outcome === 'cancelled') return this.abandon('cancelled');
      this.#present = false;
      this.send('usecase_finished', this.#listed(event.result.data));
    }
  }

  #moved({ kind, from = '', to, output, within = [] }: RunEvent<'move'>): void {
    this.#tellFailedCalls();
    const name = MOVES[kind];
    const more = name === 'usecase_back' ? { to: [...within, to].join('/') } : this.#listed(output);
    if (name) this.send(name, { ...this.#about([...within, from]), ...more });
    if (to !== 'CancelUsecase') this.#since[within.length] = this.now();
    // A final task ends the run before any subscriber hears of it.
    if (!within.length && this.run.state.result) this.look();
  }

  #refused({ code, cause, alias = '', fieldErrors, within = [] }: RunEvent<'error'>): void {
    if (code !== 'invalid') return this.#tellFailedCalls(cause);
    this.#calls.take();
    this.send('usecase_check_failed', {
      ...this.#about([...within, alias]),
      fields: Object.keys(fieldErrors ?? {}),
    });
  }

  #tellFailedCalls(cause?: unknown): void {
    const { status } = Object(cause) as Data;
    for (const { event, callMs } of this.#calls.take()) {
      const { within = [], alias, action, node } = event;
      this.send('usecase_call_failed', {
        ...this.#about([...within, alias]),
        action,
        node,
        callMs,
        status: typeof status === 'number' ? status : undefined,
      });
    }
  }

  #about(path: readonly string[]): Partial<AnalyticsProperties> {
    const now = this.now();
    return path.length ? { task: path.join('/'), taskMs: now - (this.#since[path.length - 1] ?? now) } : {};
  }

  #listed(values: Data | undefined): Partial<AnalyticsProperties> {
    const entries = this.answers.flatMap((key) =>
      own(values, key) === undefined ? [] : [[key, own(values, key)]],
    );
    return entries.length ? { answers: Object.fromEntries(entries) as Data } : {};
  }
}
