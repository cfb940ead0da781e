import { nothing, type PropertyValues } from 'lit';
import { adoptSheet } from '../browser/adopt-sheet.js';
import type { Run } from '../run/engine/run.js';
import { AppController } from './app/app-controller.js';
import { AppProperties } from './app/app-properties.js';
import { PageFeatures } from './app/page-features.js';
import { PageObserver } from './app/page-observer.js';
import { runView } from './app/run-view.js';
import { Settings } from './app/settings.js';
import { stepperPart } from './app/stepper-part.js';
import { focusHeading } from './base/focus.js';
import { loadingView } from './base/problem-view.js';
import { registry } from './base/registry.js';
import { HistoryLoader } from './history/history-loader.js';
import { PickerLoader } from './picker/picker-loader.js';
import { followServed } from './takeover/takeover-loader.js';

/**
 * Loads usecases, lets the user pick one, and runs it.
 *
 * @tagname usecases-app
 * @fires {UsecaseEventMap['usecase-start']} usecase-start - A run has started or resumed.
 * @fires {UsecaseEventMap['usecase-before-move']} usecase-before-move - The user is about to move. Cancel it to veto the move.
 * @fires {UsecaseEventMap['usecase-move']} usecase-move - The user has moved.
 * @fires {UsecaseEventMap['usecase-end']} usecase-end - A run has ended. `detail` is its result and `usecaseId`.
 * @fires {UsecaseEventMap['usecase-error']} usecase-error - Something has failed. `detail` has `code`, `phase` and `message`.
 * @cssprop --usecase-accent - The colour of primary buttons and links.
 * @cssprop --usecase-on-accent - The colour of text on the accent.
 * @cssprop --usecase-text - The colour of text.
 * @cssprop --usecase-muted - The colour of hints.
 * @cssprop --usecase-surface - The background.
 * @cssprop --usecase-border - The colour of rules and card borders.
 * @cssprop --usecase-control-border - The colour of the borders of inputs.
 * @cssprop --usecase-error - The colour of errors.
 * @cssprop --usecase-success - The colour of what is done.
 * @cssprop --usecase-focus - The colour of the focus ring.
 * @cssprop --usecase-radius - The rounding of corners.
 * @cssprop --usecase-font - The font family.
 * @cssprop --usecase-width - The greatest width.
 * @cssprop --usecase-padding - The space inside the app's panel.
 * @cssprop --usecase-color-scheme - `light` or `dark` to fix the scheme. By default it follows the user's.
 */
export class UsecasesApp extends AppProperties {
  readonly #settings: Settings = new Settings(this);
  readonly #controller: AppController = new AppController(this, this.#settings);
  readonly #history = new HistoryLoader(this.#controller);
  readonly #picker = new PickerLoader(this.#controller);
  readonly #pageFeatures = new PageFeatures(this.#controller);
  #suspended = false;

  constructor() {
    super();
    new PageObserver(this, () => this.#controller.session);
  }

  /** The run on screen. */
  get run(): Run | undefined {
    return this.#controller.session?.run;
  }

  /** Starts a usecase, or resumes its unfinished run. Resolves to the run, if there is such a usecase. */
  async start(id: string): Promise<Run | undefined> {
    await this.updateComplete;
    const controller = this.#controller;
    await controller.open(String(id), { byUser: navigator.userActivation?.isActive, replaces: 'ended' });
    await this.run?.ready;
    return controller.wanted === String(id) ? this.run : undefined;
  }

  /** @internal Resolves once the URL has followed the run, to whether the run is in its store. */
  async settle(): Promise<boolean | undefined> {
    await this.updateComplete;
    await this.#history.history?.settled;
    return this.#controller.session?.isSaved;
  }

  /** Loads the usecases again. */
  async reload(): Promise<void> {
    await this.updateComplete;
    return this.#controller.reload();
  }

  /** A child of its own, so that a host may replace the app's children without breaking Lit's markers. */
  protected override createRenderRoot(): HTMLElement {
    // A clone, or a page restored from a cache, brings the markup of an earlier life.
    this.querySelector(':scope > .usecase-app:not([data-served])')?.remove();
    return document.createElement('div');
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is only being moved is connected again by now.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#suspended = true;
      // The run is kept, in case the app comes back; nothing that could keep the app alive is.
      const { listing, session } = this.#controller;
      if (listing.loading) listing.expect();
      session?.suspend();
      this.#history.update(false);
    });
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const controller = this.#controller;
    const newUser = this.hasUpdated && changed.has('userKey');
    const resumes = this.#suspended && this.isConnected;
    if (resumes) this.#suspended = false;
    for (const sheet of [registry.theme, stepperPart.loaded?.style.cssText])
      if (sheet && !this.unstyled) adoptSheet(this, sheet);
    this.#pageFeatures.update();

    if (newUser) controller.forget();
    controller.storage.lendFetch();
    if (this.#settings.update() || resumes) controller.refresh();
    controller.followSource(newUser || (resumes && controller.listing.loading));
    const panel = this.renderRoot as HTMLElement;
    panel.className = `${this.unstyled ? '' : 'usecase-theme '}${controller.look.classes('app')}`;
    followServed(controller, panel);
    if (panel.parentNode !== this) this.append(panel);
    if (changed.has('usecaseId') || !this.hasUpdated)
      void controller.open(controller.storage.initialUsecaseId);
    this.#history.update(this.history && this.isConnected);
    if (controller.wanted === undefined && !this.#history.pending) this.#picker.update();
    else if (!this.usecaseId) this.#picker.prefetch();
  }

  protected override render(): unknown {
    const controller = this.#controller;
    if (this.#settings.awaitsTranslation) return nothing;
    if (this.#history.pending && !controller.missing && !this.run?.state.error)
      return loadingView(controller.look);
    return controller.wanted === undefined ? this.#picker.render() : runView(controller);
  }

  protected override updated(): void {
    const controller = this.#controller;
    const view = this.renderRoot as HTMLElement;
    // A task takes the focus by itself, once its element is there.
    if (this.run?.task) controller.movesFocus = false;
    if (!controller.movesFocus || !view.querySelector('h2')) return;
    controller.movesFocus = false;
    focusHeading(view);
  }
}
