import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { Usecase } from '../../format/usecase.js';
import type { RunOptions } from '../../run/engine/options.js';
import type { Run, TaskHandle } from '../../run/engine/run.js';
import type { RunState } from '../../run/engine/state.js';
import { availableTasks, registry } from '../base/registry.js';
import { prefetch } from './prefetch.js';

/** Renders its host with each state of a run, for a wholly custom UI. */
export class RunController implements ReactiveController {
  readonly #host: ReactiveControllerHost;
  #run: Run | undefined;
  #connected = false;
  #unsubscribe: (() => void) | undefined;

  /** @param source A run to follow, or a usecase to start. */
  constructor(host: ReactiveControllerHost, source?: Run | Usecase, options?: RunOptions) {
    (this.#host = host).addController(this);
    if (source && 'subscribe' in source) this.run = source;
    else if (source) this.start(source, options);
  }

  get run(): Run | undefined {
    return this.#run;
  }

  set run(run: Run | undefined) {
    this.#run = run;
    this.#follow();
  }

  get state(): RunState | undefined {
    return this.#run?.state;
  }

  /** The handle of the current visit, as `<usecase-task>` takes it. */
  get task(): TaskHandle | undefined {
    return this.#run?.task;
  }

  /** Starts a run in place of the current one. Its tasks are the registered ones, unless `options` has others. */
  start(usecase: Usecase, options?: RunOptions): Run {
    this.#run?.dispose();
    const all = {
      get tasks() {
        return availableTasks();
      },
      ...options,
    };
    prefetch(usecase, all);
    return (this.run = registry.createRun?.(usecase, all) as Run);
  }

  hostConnected(): void {
    this.#connected = true;
    this.#follow();
  }

  hostDisconnected(): void {
    this.#connected = false;
    this.#follow();
  }

  #follow(): void {
    this.#unsubscribe?.();
    this.#unsubscribe = this.#connected ? this.#run?.subscribe(() => this.#host.requestUpdate()) : undefined;
    this.#host.requestUpdate();
  }
}
