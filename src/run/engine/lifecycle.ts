import type { Engine } from './engine.js';
import { frozenData } from '../trail/freeze.js';
import type { Move } from './guards.js';
import { define, type Blueprint } from '../replay/define.js';
import { freshJourney, freshMemory, type Journey } from '../replay/journey.js';
import { loadRecall, loadStoring } from '../replay/parts.js';
import type { Persistence } from '../storing/persistence.js';
import { Plugins } from './plugins.js';
import type { MoveResult } from '../trail/refusal.js';
import { recordOf, toStored, type Snapshot } from '../snapshot/snapshot.js';
import type { Store } from './store.js';
import type { Notice, RunResult } from './state.js';

/** How a run starts, resumes, starts over and ends. */
export class Lifecycle {
  readonly plugins: Plugins;
  persistence: Persistence | undefined;
  disposed = false;
  blueprint: Blueprint | undefined;
  /** The end that has been told of. A listener may end the run from within an event, and it is told only once. */
  #concluded: RunResult | undefined;

  constructor(private readonly engine: Engine) {
    this.plugins = new Plugins(engine.events);
  }

  async start(usecase: unknown): Promise<void> {
    const { engine } = this;
    const { options } = engine;
    this.blueprint = await define(usecase, options);
    // A requirement is left the moment that it is met, and no button would try that again.
    if (this.blueprint.requirements) await engine.planners.load?.();
    const stored = options.store && (await this.#attach(options.store));
    const discarded = stored && options.discards?.(stored);
    await this.resume(discarded ? undefined : (stored ?? options.snapshot));
    if (discarded) this.persistence?.flush(true);
  }

  async #attach(store: Store): Promise<Snapshot | undefined> {
    const { Persistence } = await loadStoring();
    const { id } = (this.blueprint as Blueprint).definition.usecase;
    return (this.persistence = new Persistence(this.engine, store, this.engine.options.storeKey ?? id)).load(
      id,
    );
  }

  /** Saves all that there is, before the page is left. */
  async settle(): Promise<void> {
    const { spareStore } = this.engine.options;
    if (spareStore && !this.persistence) await this.#attach(spareStore);
    await this.persistence?.settle();
  }

  /** A run with a trail also needs the planners, to say whether it can go back. */
  async loadReplay(): ReturnType<typeof loadRecall> {
    const [recall] = await Promise.all([loadRecall(), this.engine.planners.load?.()]);
    return recall;
  }

  /** Puts the run where a snapshot says, or with none, at its start. */
  async resume(snapshot: unknown, notice?: Notice): Promise<void> {
    const journey = snapshot ? await (await this.loadReplay()).journeyFrom(snapshot, this.engine) : undefined;
    if (!this.disposed) await this.open({ ...(journey ?? this.fresh()), ...(notice && { notice }) });
  }

  fresh(given: Pick<Snapshot, 'data' | 'resetData'> = {}, memory = freshMemory()): Journey {
    const { options, context, parent } = this.engine;
    const data = options.data ? frozenData(options.data, 'The starting data') : given.data;
    const home = parent?.view?.env.memory ?? memory;
    return freshJourney(
      this.blueprint as Blueprint,
      options,
      context,
      { data, resetData: given.resetData },
      home,
    );
  }

  open(journey: Journey, move?: Move): Promise<MoveResult> {
    const { engine, plugins } = this;
    const { saved } = journey;
    plugins.uninstall();
    plugins.saved = { ...saved?.plugins };
    return engine.open(journey, () => {
      this.installPlugins();
      // A run that is resumed after its end does not end a second time.
      if (saved?.result) this.#concluded = engine.view?.result;
      if (move) engine.events.emit({ type: 'move', ...move });
      engine.events.emit({ type: 'start', alias: journey.position.place?.alias, resumed: Boolean(saved) });
    });
  }

  installPlugins(): void {
    const { view, options, run } = this.engine;
    const over = this.disposed || (view?.result && view.result === this.#concluded);
    if (view && !over) this.plugins.install(options.plugins ?? [], run);
  }

  conclude(result: RunResult): void {
    const news = result !== this.#concluded;
    this.#concluded = result;
    if (news) this.engine.events.emit({ type: 'end', result });
    if (result === this.engine.view?.result) this.plugins.uninstall();
  }

  snapshot(): Snapshot {
    const { engine } = this;
    if (engine.view) return toStored(recordOf(engine), engine.view.env.memory, this.plugins.save());
    // Saving a run that has not started must not replace progress with nothing.
    return (
      engine.options.snapshot ?? {
        format: 1,
        usecaseId: this.blueprint?.definition.usecase.id ?? '',
        trail: [],
      }
    );
  }

  dispose(): void {
    const { engine } = this;
    void this.persistence?.close();
    this.disposed = true;
    engine.mover.abort();
    engine.endVisit();
    engine.child?.life.dispose();
    this.plugins.uninstall();
  }
}
