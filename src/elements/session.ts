import { isEqual, isRecord, own, type Data } from '../expression/values.js';
import { logicOf } from '../format/definition.js';
import type { Usecase } from '../format/usecase.js';
import { begin } from '../run/advance.js';
import { Engine } from '../run/engine.js';
import type { RunEvent } from '../run/events.js';
import type { RunOptions } from '../run/options.js';
import type { Snapshot } from '../run/snapshot.js';
import { isUntouched } from '../run/store.js';
import type { AppController } from './app-controller.js';
import { fire } from './app-events.js';
import { planners } from './answering/load.js';
import { isFault } from './problem-view.js';
import { relay } from './relay.js';
import type { UsecaseTask } from './usecase-task.js';

/** Which earlier run gives way to a new one. By default none does. */
export type Replaces = 'ended' | 'any' | undefined;

/** What a script or a line that is still to come may supply. */
const AWAITED = /^(unknown-(type|action|usecase)|bad-expression)$/;

/** One run inside an app, with its task's view and the premises that it started on. */
export class Session {
  readonly engine: Engine;
  readonly view = document.createElement('usecase-task') as UsecaseTask;
  /** Whether it failed for want of a task that a script still to come may register. */
  awaitsTasks = false;
  readonly #options: RunOptions;
  readonly #premises: unknown;
  readonly #place: string;

  constructor(
    private readonly controller: AppController,
    readonly usecase: Usecase,
    snapshot: Snapshot | undefined,
    replaces: Replaces,
  ) {
    const { app, shelf, settings } = controller;
    const usecaseId = usecase.id;
    this.#options = settings.options;
    this.#premises = this.#currentPremises();
    this.#place = shelf.place;
    const own: RunOptions = {
      ...shelf.optionsFor(usecaseId),
      snapshot,
      discards: ({ result }) => replaces === 'any' || (replaces === 'ended' && Boolean(result)),
    };
    const engine = (this.engine = new Engine(
      usecase,
      Object.assign(Object.create(this.#options) as RunOptions, own),
      planners,
    ));
    engine.events.on('*', (event: RunEvent) => {
      // With no store of the host's, the note on the tab is what says that a Redirect has saved the run.
      if (event.type === 'save' && this === controller.session && !shelf.store)
        shelf.onScreen = this.unfinished ? usecaseId : undefined;
      if (event.type === 'error') {
        this.awaitsTasks = event.phase === 'start' && AWAITED.test(event.code) && this.#stillComing;
        if (this.awaitsTasks || !isFault(event)) return;
      }
      relay(app, usecaseId, event);
    });
    engine.guards.add((move) =>
      fire(app, 'usecase-before-move', { ...move, usecaseId }) ? null : { veto: '' },
    );
    engine.subscribe(() => {
      this.view.task = engine.task;
      app.requestUpdate();
    });
  }

  /** Saves, and lets go of what the plugins hold, while the run is off the page. */
  suspend(): void {
    this.engine.life.persistence?.flush();
    this.engine.life.plugins.uninstall();
  }

  /** Takes up the app's plugins and context as they are now. */
  resume(): void {
    this.engine.life.installPlugins();
    this.engine.setContext(this.#options.context);
  }

  get failed(): boolean {
    return this.engine.state.status === 'failed';
  }

  /** What a run that takes this one's place goes on from. */
  get progress(): Snapshot | undefined {
    return this.untouched ? undefined : this.engine.run.snapshot();
  }

  /** Whether it waited in vain for a task, or has got nowhere yet and would start differently now. */
  get mustRestart(): boolean {
    return (this.awaitsTasks && !this.#stillComing) || ((this.failed || this.untouched) && this.#outdated);
  }

  /** Whether the app has since been told to keep its runs elsewhere. */
  get misplaced(): boolean {
    const { shelf } = this.controller;
    return Boolean(shelf.store) && shelf.place !== this.#place;
  }

  /** Whether the page or the list of usecases is still loading. */
  get #stillComing(): boolean {
    return document.readyState !== 'complete' || this.controller.listing.loading;
  }

  get unfinished(): boolean {
    // A run that failed to resume still holds the user's answers, in its snapshot.
    return this.failed ? !this.untouched : !this.engine.state.result;
  }

  /** Whether starting over would lose nothing. */
  get untouched(): boolean {
    const { scene, busy, run } = this.engine;
    return !(busy && scene && !scene.waits) && isUntouched(run.snapshot());
  }

  /** Whether a usecase is this one. Frameworks make a new copy with each render, functions and all. */
  runs(usecase: Usecase): boolean {
    const text = (value: Usecase): string =>
      JSON.stringify(value, (_, part: unknown) => (typeof part === 'function' ? String(part) : part));
    try {
      return isEqual(this.usecase, usecase) || text(this.usecase) === text(usecase);
    } catch {
      return false;
    }
  }

  get #outdated(): boolean {
    const { scene } = this.engine;
    if (!isEqual(this.#premises, this.#currentPremises())) return true;
    try {
      return Boolean(
        scene && begin({ ...scene.facts, context: this.#options.context ?? {} }).place?.alias !== scene.alias,
      );
    } catch {
      return false;
    }
  }

  /** By value, since frameworks hand over a new object with each render. */
  #currentPremises(): Data {
    const { tasks, data, functions, actions } = this.#options;
    const types = new Set(Object.values(this.usecase.taskInstances).map((instance) => own(instance, 'type')));
    return {
      data: isRecord(data) ? { ...data } : {},
      functions: Object.keys(functions ?? {}),
      actions: Object.keys(actions ?? {}),
      endpoints: this.controller.app.endpoints,
      appName: this.controller.app.appName,
      tags: [...types].map((type) => logicOf(tasks, String(type)).tag),
    };
  }
}
