import { LitElement, nothing, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { adoptSheet } from '../browser/adopt-sheet.js';
import type { Router } from '../browser/history/url.js';
import type { UsecasesInput, UsecasesLoader } from '../browser/load-usecases.js';
import type { Functions } from '../expression/scope.js';
import type { Data } from '../expression/values.js';
import type { Actions, RetryPolicy } from '../format/call.js';
import type { Plugin } from '../run/plugins.js';
import type { Run } from '../run/run.js';
import type { Store } from '../run/store.js';
import type { Validator } from '../run/validators.js';
import { AppController } from './app-controller.js';
import type { ClassNames } from './appearance.js';
import { focusHeading } from './focus.js';
import { HistoryLink } from './history-link.js';
import type { RenderCard, RenderSearch, RenderTask } from './hooks.js';
import type { Messages } from './messages/messages.js';
import { PickerLink } from './picker-link.js';
import { loadingView } from './problem-view.js';
import { registry, type TasksLogic } from './registry.js';
import { runView } from './run-view.js';
import { Settings } from './settings.js';
import { Surroundings } from './surroundings.js';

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
export class UsecasesApp extends LitElement {
  /** The URL of the usecases. A search adds `?q=`. */
  @property() src?: string;
  /** Gives the usecases for a search text. */
  @property({ attribute: false }) usecasesLoader?: UsecasesLoader;
  /** The usecases themselves. */
  @property({ attribute: false }) usecases?: UsecasesInput;

  /** Tells this app from others on the site: in the store's keys, and as the name of the URL's parameter. */
  @property({ attribute: 'app-name' }) appName?: string;
  /** Starts this usecase, with no picker. */
  @property({ attribute: 'usecase-id' }) usecaseId?: string;
  /** Whose runs these are. A new value forgets them, and loads the usecases again. */
  @property({ attribute: 'user-key' }) userKey?: string;
  /** Keeps runs in `session` or `local` storage. */
  @property() persist?: 'session' | 'local';
  /** Takes a run out of the store once it has ended. */
  @property({ attribute: 'clear-on-complete', type: Boolean }) clearOnComplete = false;
  /** Lets the browser's Back and Forward follow the trail. */
  @property({ type: Boolean }) history = false;
  /** URL prefixes, with spaces between, that a usecase may send data to. */
  @property() endpoints?: string;
  /** Leaves out the default theme. */
  @property({ type: Boolean }) unstyled = false;
  /** The picker's heading. */
  @property({ attribute: 'intro-title' }) introTitle?: string;
  /** A line under the picker's heading. */
  @property({ attribute: 'intro-subtitle' }) introSubtitle?: string;
  /** Leaves out the picker's search box. */
  @property({ attribute: 'hide-search', type: Boolean }) hideSearch = false;

  /** Tasks for this app alone, by type. They win over registered ones. */
  @property({ attribute: false }) tasksLogic?: TasksLogic;
  /** Starting data. A new value restarts a run that is still untouched. */
  @property({ attribute: false }) data?: Data;
  /** The host's facts, for expressions to read. Never stored. */
  @property({ attribute: false }) context?: Data;
  /** The work that calls may name. The app adds `http`. */
  @property({ attribute: false }) actions?: Actions;
  /** The retry policy of every call. */
  @property({ attribute: false }) retry?: RetryPolicy;
  /** Functions for expressions, by name. */
  @property({ attribute: false }) functions?: Functions;
  /** Checks of answers, by field name. */
  @property({ attribute: false }) validators?: Readonly<Record<string, Validator>>;
  /** Installed in each run. */
  @property({ attribute: false }) plugins?: readonly Plugin[];
  /** Where runs are kept. It wins over `persist`. */
  @property({ attribute: false }) store?: Store;
  /** Takes the URL changes that `history` makes, in place of `pushState`. */
  @property({ attribute: false }) router?: Router;
  /** Used for the app's requests in place of the global `fetch`, to add credentials. */
  @property({ attribute: false }) fetch?: typeof fetch;
  /** Replaces any of the library's strings. */
  @property({ attribute: false }) messages?: Partial<Messages>;
  /** Classes to add to the parts of the page. */
  @property({ attribute: false }) classNames?: ClassNames;
  /** Renders a card of the picker. */
  @property({ attribute: false }) renderCard?: RenderCard;
  /** Renders the picker's search box. */
  @property({ attribute: false }) renderSearch?: RenderSearch;
  /** Renders the task on screen, given the state and the default view. */
  @property({ attribute: false }) renderTask?: RenderTask;

  readonly #settings: Settings = new Settings(this);
  readonly #controller: AppController = new AppController(this, this.#settings);
  readonly #history = new HistoryLink(this.#controller);
  readonly #picker = new PickerLink(this.#controller);
  #suspended = false;

  constructor() {
    super();
    new Surroundings(this, () => this.#controller.session?.engine.life.persistence);
  }

  /** The run on screen. */
  get run(): Run | undefined {
    return this.#controller.session?.engine.run;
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
    return this.#controller.session?.engine.life.persistence?.isSaved;
  }

  /** Loads the usecases again. */
  async reload(): Promise<void> {
    await this.updateComplete;
    return this.#controller.reload();
  }

  /** A child of its own, so that a host may replace the app's children without breaking Lit's markers. */
  protected override createRenderRoot(): HTMLElement {
    // A clone, or a page restored from a cache, brings the markup of an earlier life.
    this.querySelector(':scope > .usecase-app')?.remove();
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
    if (!this.unstyled) adoptSheet(this, registry.theme);

    if (newUser) controller.forget();
    if (this.#settings.update() || resumes) controller.refresh();
    controller.followSource(newUser || (resumes && controller.listing.loading));
    const panel = this.renderRoot as HTMLElement;
    panel.className = `${this.unstyled ? '' : 'usecase-theme '}${controller.look.classes('app')}`;
    if (panel.parentNode !== this) this.append(panel);
    if (changed.has('usecaseId') || !this.hasUpdated) void controller.open(controller.shelf.home);
    this.#history.update(this.history && this.isConnected);
    if (controller.wanted === undefined && !this.#history.pending) this.#picker.update();
  }

  protected override render(): unknown {
    const controller = this.#controller;
    if (this.#settings.awaitsWords) return nothing;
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
