import { isEqual, isRecord, own, type Data } from '../../expression/values.js';
import { logicOf } from '../../format/definition.js';
import type { Usecase } from '../../format/usecase.js';
import { begin } from '../../run/trail/advance.js';
import { startRun } from '../../run/create-run.js';
import type { RunControl } from '../../run/engine/control.js';
import type { RunEvent } from '../../run/engine/events.js';
import type { RunOptions } from '../../run/engine/options.js';
import type { Run } from '../../run/engine/run.js';
import { isUntouched, type Snapshot } from '../../run/snapshot/snapshot.js';
import { isFault } from '../base/problem-view.js';
import { prefetch } from '../task/prefetch.js';
import type { UsecaseTask } from '../task/usecase-task.js';
import { fire, relay } from './app-events.js';
import type { AppProperties } from './app-properties.js';
import type { Listing } from './listing.js';
import type { RunStorage } from './run-storage.js';
import type { Settings } from './settings.js';

/** Which earlier run gives way to a new one. By default none does. */
export type Replaces = 'ended' | 'any' | undefined;

/** What a script or a line that is still to come may supply. An unknown type of field counts as bad slots. */
const AWAITED = /^(unknown-(type|action|usecase)|bad-(expression|slots))$/;

/** The app that a session belongs to. */
interface Owner {
  readonly app: AppProperties;
  readonly settings: Settings;
  readonly storage: RunStorage;
  readonly listing: Listing;
  /** The one on screen. */
  readonly session: Session | undefined;
}

/** One run inside an app, with its task's view and the inputs that it started with. */
export class Session {
  readonly run: Run;
  readonly control: RunControl;
  readonly view = document.createElement('usecase-task') as UsecaseTask;
  /** Whether it failed for want of a task that a script still to come may register. */
  awaitsTasks = false;
  /** Whether the user is waiting for a store that could not be read. */
  loadsAgain = false;
  readonly #options: RunOptions;
  readonly #inputs: unknown;
  readonly #location: string;

  constructor(
    private readonly owner: Owner,
    readonly usecase: Usecase,
    readonly resumedFrom: Snapshot | undefined,
    replaces: Replaces,
  ) {
    const { app, storage, settings } = owner;
    const usecaseId = usecase.id;
    this.#options = settings.options;
    this.#inputs = this.#currentInputs();
    this.#location = storage.location;
    const own: RunOptions = {
      ...storage.optionsFor(usecaseId),
      snapshot: resumedFrom,
      holdUnconfirmed: true,
      waitsForStore: true,
      discards: ({ result }) => replaces === 'any' || (replaces === 'ended' && Boolean(result)),
    };
    this.control = startRun(usecase, Object.assign(Object.create(this.#options) as RunOptions, own));
    this.run = this.control.run;
    prefetch(usecase, this.#options);
    this.run.on('*', (event: RunEvent) => {
      // With no store of the host's, the note on the tab is what says that a Redirect has saved the run.
      if (event.type === 'save' && this === owner.session && !storage.store)
        storage.onScreen = this.unfinished ? usecaseId : undefined;
      if (event.type === 'error') {
        this.awaitsTasks = event.phase === 'start' && AWAITED.test(event.code) && this.#stillComing;
        if (this.awaitsTasks || !isFault(event)) return;
      }
      relay(app, usecaseId, event);
    });
    this.run.guard((move) =>
      fire(app, 'usecase-before-move', { ...move, usecaseId }) ? null : { veto: '' },
    );
    this.run.subscribe(() => {
      this.view.task = this.run.task;
      app.requestUpdate();
    });
  }

  /** Saves, and lets go of what the plugins hold, while the run is off the page. */
  suspend(): void {
    this.control.saver?.flush();
    this.control.uninstallPlugins();
  }

  /** Takes up the app's plugins and context as they are now. */
  resume(): void {
    this.control.installPlugins();
    this.run.setContext(this.#options.context);
  }

  /** Saves at once, since the page may never be shown again. */
  saveNow(): void {
    this.control.saver?.leave();
  }

  /** Takes up what another tab or device has saved since. */
  catchUp(): void {
    this.control.saver?.refresh();
  }

  async loadAgain(): Promise<void> {
    this.loadsAgain = true;
    this.view.expect(true);
    this.owner.app.requestUpdate();
    await this.run.retry();
    this.loadsAgain = false;
    this.owner.app.requestUpdate();
  }

  goOnWithoutStore(): void {
    this.view.expect(true);
    this.control.goOnWithoutStore();
  }

  /** Whether the store has all of the run, if there is a store. */
  get isSaved(): boolean | undefined {
    return this.control.saver?.isSaved;
  }

  get failed(): boolean {
    return this.run.state.status === 'failed';
  }

  /** What a run that takes this one's place goes on from. */
  get progress(): Snapshot | undefined {
    return this.untouched ? undefined : this.run.snapshot();
  }

  /** Whether it waited in vain for a task, or has got nowhere yet and would start differently now. */
  get mustRestart(): boolean {
    return (this.awaitsTasks && !this.#stillComing) || ((this.failed || this.untouched) && this.#outdated);
  }

  /** Whether the app has since been told to keep its runs elsewhere. */
  get misplaced(): boolean {
    const { storage } = this.owner;
    return Boolean(storage.store) && storage.location !== this.#location;
  }

  /** Whether the page or the list of usecases is still loading. */
  get #stillComing(): boolean {
    return document.readyState !== 'complete' || this.owner.listing.loading;
  }

  get unfinished(): boolean {
    // A run that failed to resume still holds the user's answers, in its snapshot.
    return this.failed ? !this.untouched : !this.run.state.result;
  }

  /** Whether starting over would lose nothing. */
  get untouched(): boolean {
    const { view, state } = this.run;
    return !(state.busy && view && !view.waits) && isUntouched(this.run.snapshot());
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
    const { view } = this.run;
    if (!isEqual(this.#inputs, this.#currentInputs())) return true;
    try {
      return Boolean(
        view && begin({ ...view.env, context: this.#options.context ?? {} }).place?.alias !== view.alias,
      );
    } catch {
      return false;
    }
  }

  /** By value, since frameworks hand over a new object with each render. */
  #currentInputs(): Data {
    const { tasks, fields, data, functions, actions } = this.#options;
    const types = new Set(Object.values(this.usecase.taskInstances).map((instance) => own(instance, 'type')));
    return {
      data: isRecord(data) ? { ...data } : {},
      functions: Object.keys(functions ?? {}),
      fields: Object.keys(fields ?? {}),
      actions: Object.keys(actions ?? {}),
      endpoints: this.owner.app.endpoints,
      appName: this.owner.app.appName,
      tags: [...types].map((type) => logicOf(tasks, String(type)).tag),
    };
  }
}
