import { messageOf, type Data } from '../../expression/values.js';
import { knownSecrets } from '../calls/secrets.js';
import { loadRestoring } from '../replay/parts.js';
import { define, startJourney, type Blueprint, type Journey } from '../replay/start.js';
import { writeSnapshot, type Snapshot } from '../snapshot/snapshot.js';
import { nameOf } from '../trail/advance.js';
import { frozenData } from '../trail/freeze.js';
import { emptyMemory, type Journal, type Memory } from '../trail/memory.js';
import type { RunResult, TrailRecord } from '../trail/position.js';
import { ACCEPTED, describeFailure, Refusal, type MoveResult } from '../trail/refusal.js';
import type { View } from '../trail/view.js';
import type { RunControl } from './control.js';
import { Engine, type Shared } from './engine.js';
import { enlist, type RunEvent } from './events.js';
import type { Guard, Move } from './guards.js';
import { bindMoves } from './moves.js';
import type { RunOptions } from './options.js';
import { Plugins, type Plugin } from './plugins.js';
import type { Run } from './run.js';
import { NOTHING, type Notice, type RunState } from './state.js';
import type { Saver, Store, StoreFault } from './store.js';

export type MakeSaver = (control: RunControl, store: Store, key: string) => Promise<Saver>;

/** A whole run: how it starts, resumes, starts over and ends, and its public face. */
export class Root implements RunControl, Shared {
  readonly engine: Engine = new Engine(this);
  readonly guards = new Set<Guard>();
  readonly moves = bindMoves(this);
  readonly run = publicRun(this);
  readonly unsavedAnswers = new Map<string, Data>();
  readonly ready: Promise<void>;
  saver: Saver | undefined;
  storeFault: StoreFault | undefined;
  blocked: RunState['blocked'] = NOTHING;
  automaticMoves = 0;
  disposed = false;

  readonly #plugins = new Plugins(this.engine.events);
  #context: Data;
  #blueprint: Blueprint | undefined;
  #withoutStore = false;
  /** The end that has been told of. A listener may end the run from within an event, and it is told only once. */
  #concluded: RunResult | undefined;

  constructor(
    usecase: unknown,
    readonly options: RunOptions,
    private readonly makeSaver: MakeSaver,
  ) {
    this.#context = options.context ?? NOTHING;
    // Starting in a later microtask lets the caller listen for `start`.
    this.ready = Promise.resolve()
      .then(() => this.#start(usecase))
      .catch((thrown: unknown) => this.engine.fail('start', describeFailure(thrown)));
  }

  get #usecaseId(): string {
    return this.#blueprint?.definition.usecase.id ?? '';
  }

  async #start(usecase: unknown): Promise<void> {
    const { options } = this;
    this.#blueprint = await define(usecase, options);
    const stored = options.store && (await this.#attach(options.store));
    const discarded = stored && options.discards?.(stored);
    const saved = discarded ? undefined : await this.#read(stored ?? options.snapshot);
    const journey = saved ? await this.#resume(saved) : this.#fresh({}, emptyMemory());
    if (!this.disposed) await this.open(journey, saved);
    if (discarded) this.saver?.flush(true);
  }

  async #attach(store: Store): Promise<Snapshot | undefined> {
    this.saver = await this.makeSaver(this, store, this.options.storeKey ?? this.#usecaseId);
    return this.saver.load(this.#usecaseId);
  }

  async #read(snapshot: unknown): Promise<Snapshot | undefined> {
    if (!snapshot) return undefined;
    const { readSnapshot } = await loadRestoring();
    try {
      return readSnapshot(snapshot, this.#usecaseId);
    } catch (cause) {
      const message = `The snapshot cannot be used, so the run starts afresh: ${messageOf(cause)}`;
      this.emit({ type: 'error', phase: 'start', code: 'bad-snapshot', message, cause });
    }
  }

  #fresh({ data, resetData }: Pick<Snapshot, 'data' | 'resetData'>, memory: Memory): Journey {
    const { options } = this;
    const given = { data: options.data ? frozenData(options.data, 'The starting data') : data, resetData };
    return startJourney({
      ...(this.#blueprint as Blueprint),
      options,
      context: this.#context,
      given,
      memory,
    });
  }

  async #resume(saved: Snapshot, journal?: Journal): Promise<Journey> {
    const { readJournal, readMemory, resume } = await loadRestoring();
    journal ??= readJournal(saved.journal, (fault) => {
      const message = `Part of the journal of attempts cannot be read, and is kept as it is. ${fault}`;
      this.emit({ type: 'error', phase: 'start', code: 'bad-journal', message });
    });
    return resume(saved, this.#fresh(saved, readMemory(saved, journal)));
  }

  async replay(saved: Snapshot, journal?: Journal): Promise<Journey> {
    const { readSnapshot } = await loadRestoring();
    return this.#resume(readSnapshot(saved, this.#usecaseId), journal);
  }

  open(journey: Journey, saved?: Snapshot, notice?: Notice, move?: Move): Promise<MoveResult> {
    const { engine } = this;
    this.#plugins.uninstall();
    this.#plugins.saved = { ...saved?.plugins };
    const announce = (): void => {
      this.installPlugins();
      // A run that is resumed after its end does not end a second time.
      if (saved?.result) this.#concluded = engine.view?.result;
      if (move) this.emit({ type: 'move', ...move });
      this.emit({ type: 'start', alias: engine.shown?.alias, resumed: Boolean(saved) });
    };
    return engine.open({ ...journey, env: { ...journey.env, context: this.#context } }, { notice, announce });
  }

  /** No guard is asked about it, and it stops any other move. */
  reset(data: Data | undefined): MoveResult | Promise<MoveResult> {
    const { view, shown } = this.engine;
    if (this.disposed || !this.#blueprint) return (this.engine.obstacle() as Refusal).result;
    const resetData = data && frozenData(data, 'The starting data');
    const journey = this.#fresh({ data: view?.env.given.data, resetData }, emptyMemory());
    const move: Move = { kind: 'reset', from: shown?.alias, to: nameOf(journey.position) };
    this.emit({ type: 'before-move', ...move });
    this.unsavedAnswers.clear();
    return this.open(journey, undefined, undefined, move).then(() => ACCEPTED);
  }

  conclude({ result }: View): void {
    const isNews = result !== this.#concluded;
    this.#concluded = result;
    if (result && isNews) this.emit({ type: 'end', result });
    if (result === this.engine.view?.result) this.#plugins.uninstall();
  }

  dispose(): void {
    void this.saver?.close();
    this.disposed = true;
    this.engine.dispose();
    this.#plugins.uninstall();
  }

  setContext(context: Data | undefined): void {
    this.#context = context ?? NOTHING;
    const renew = (engine: Engine): void => {
      if (engine.child) renew(engine.child);
      if (engine.view)
        void engine.apply({ type: 'edit', env: { ...engine.view.env, context: this.#context } });
    };
    renew(this.engine);
  }

  rebuild(): void {
    this.setContext(this.#context);
  }

  emit(event: RunEvent): void {
    this.engine.events.emit(event);
  }

  /** What the usecases share has changed. */
  changed(): void {
    let inner = this.engine;
    while (inner.child) inner = inner.child;
    inner.changed();
  }

  installPlugins(plugins: readonly Plugin[] = this.options.plugins ?? []): void {
    const { view } = this.engine;
    const over = this.disposed || (view?.result && view.result === this.#concluded);
    if (view && !over) this.#plugins.install(plugins, this.run);
  }

  uninstallPlugins(): void {
    this.#plugins.uninstall();
  }

  // Storing

  record(): TrailRecord | undefined {
    return this.engine.view && this.engine.record();
  }

  snapshot(): Snapshot {
    const { view } = this.engine;
    if (view) return writeSnapshot(this.engine.record(), view.env.memory, this.#plugins.save());
    // Saving a run that has not started must not replace progress with nothing.
    return this.options.snapshot ?? { format: 1, usecaseId: this.#usecaseId, trail: [], journal: {} };
  }

  offer(drafts: Iterable<readonly [string, Data]>): void {
    void this.engine.innermost.apply({ type: 'edit', drafts });
  }

  save(): Promise<void> | undefined {
    return this.saver?.settle();
  }

  async settle(): Promise<void> {
    const { spareStore } = this.options;
    if (spareStore && !this.saver) await this.#attach(spareStore);
    await this.save();
  }

  get waitsForStore(): boolean {
    return this.storeFault === 'unread' && Boolean(this.options.waitsForStore) && !this.#withoutStore;
  }

  setStoreFault(fault: StoreFault | undefined): void {
    if (fault !== this.storeFault) this.#afterWaiting(() => (this.storeFault = fault));
  }

  goOnWithoutStore(): void {
    this.#afterWaiting(() => (this.#withoutStore = true));
  }

  /** Starts what the run has put off, if a change ends its wait for the store. */
  #afterWaiting(change: () => void): void {
    const waited = this.waitsForStore;
    change();
    if (waited) void this.engine.innermost.proceed();
    this.changed();
  }

  async loadAgain(): Promise<MoveResult> {
    await this.saver?.tryAgain();
    return this.storeFault === 'unread'
      ? new Refusal('not-allowed', 'The store still cannot be read.').result
      : ACCEPTED;
  }
}

/** It is all closures, so a framework may wrap it in a proxy. */
function publicRun(root: Root): Run {
  const { engine } = root;
  const { resend, revisit, ...moves } = root.moves;
  const secretsIn = (at: Engine | undefined): Data =>
    at?.view ? { ...knownSecrets(at.view.position, at.view.env), ...secretsIn(at.child) } : {};
  return {
    ...moves,
    get ready() {
      return root.ready;
    },
    get state() {
      return engine.state;
    },
    get task() {
      return engine.innermost.task;
    },
    get view() {
      return engine.view;
    },
    get secrets() {
      return secretsIn(engine);
    },
    subscribe: (listener) => engine.subscribe(listener),
    on: (type, listener) => engine.events.on(type, listener),
    guard: (guard) => enlist(root.guards, guard),
    setContext: (context) => root.setContext(context),
    setBlocked(reasons) {
      root.blocked = Object.freeze({ ...reasons });
      root.changed();
      // What a plugin remembers is worth saving, even on a run that the user has not touched.
      void root.ready.then(() => root.saver?.flush(true));
    },
    snapshot: () => root.snapshot(),
    dispose: () => root.dispose(),
  };
}
