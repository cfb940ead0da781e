import { consume, ContextProvider } from '@lit/context';
import { html, LitElement, nothing, type PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import { adoptSheet } from '../../browser/adopt-sheet.js';
import type { TaskHandle } from '../../run/engine/run.js';
import type { RunError } from '../../run/trail/refusal.js';
import { Appearance, appearanceContext } from '../base/appearance.js';
import { containCallbacks, RenderFailure } from '../base/error-boundary.js';
import { ErrorsChange } from '../base/errors-change.js';
import { gatewaysContext, taskContext } from '../base/contexts.js';
import { focusElement, focusHeading } from '../base/focus.js';
import { elementOf } from './load-task.js';
import { Mount } from './mount.js';
import { prefetch } from './prefetch.js';
import { noticesView } from './notice-views.js';
import { busyView, refusalView } from './refusal-view.js';
import { actionsView, loadingView, problemView, wayBack } from '../base/problem-view.js';
import { registry } from '../base/registry.js';

/**
 * Shows one visit to a task: it makes the task's element, gives it its properties and contexts,
 * and shows what goes wrong. `<usecases-app>` mounts it; a custom UI can too.
 *
 * @tagname usecase-task
 * @attr {string} alias - The alias of the task instance on screen. Set by the element.
 */
export class UsecaseTask extends LitElement {
  /** The visit to show: `run.task`. */
  @property({ attribute: false }) task: TaskHandle | undefined;

  @consume({ context: appearanceContext, subscribe: true })
  @state()
  private look = new Appearance();

  readonly #taskProvider = new ContextProvider(this, { context: taskContext });
  readonly #gatewaysProvider = new ContextProvider(this, { context: gatewaysContext });
  /** Whether the next task to appear takes the focus. The first on a page does not. */
  #takesFocus = false;
  #mount: Mount | undefined;
  #unsubscribe: (() => void) | undefined;
  #shown: HTMLElement | undefined;
  #announced: RunError | undefined;
  #errorsChange: ErrorsChange | undefined;
  #wasUnconfirmed = false;
  #prefetched: object | undefined;
  #clickedIn: Mount | undefined;

  constructor() {
    super();
    this.addEventListener('click', (event) => this.#dropStrayClick(event), true);
    this.addEventListener(ErrorsChange.type, (event) => {
      event.stopPropagation();
      this.#errorsChange = event as ErrorsChange;
      this.requestUpdate();
    });
    this.addEventListener(RenderFailure.type, (event) => {
      event.preventDefault();
      event.stopPropagation();
      this.#mount?.fail('Rendering', (event as RenderFailure).thrown);
    });
  }

  /** @internal Says that it is about to be shown, perhaps again, and whether by the user's wish. */
  expect(takesFocus: boolean): void {
    this.#takesFocus = takesFocus;
    this.#shown = this.#announced = undefined;
  }

  /** The second click of a double click lands on the next task, which the user has not seen. */
  #dropStrayClick(event: MouseEvent): void {
    if (event.detail < 2) this.#clickedIn = this.#mount;
    if (this.#clickedIn === this.#mount) return;
    event.preventDefault();
    event.stopPropagation();
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // One that a server has rendered connects before its app, which alone knows of `unstyled`.
    if (!this.look.unstyled && !this.closest('[data-served]')) adoptSheet(this, registry.theme);
    this.#follow();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#unsubscribe?.();
  }

  protected override willUpdate(): void {
    if (this.task !== this.#mount?.task) this.#remount();
  }

  #remount(): void {
    const { task } = this;
    this.#takesFocus ||= Boolean(this.#mount);
    // The old element goes first, and its subscriptions with it: it must never see the next task's state.
    this.#mount?.close();
    this.#taskProvider.clearCallbacks();
    this.#gatewaysProvider.clearCallbacks();

    const mount = (this.#mount = task && new Mount(task, () => this.requestUpdate()));
    this.#follow();
    this.requestUpdate();
    if (!task) return this.removeAttribute('alias');
    this.setAttribute('alias', task.alias);
    this.#prefetch(task);
    if (task.logic.tag && !elementOf(task.logic)) {
      const recover = (): unknown => this.#mount === mount && mount?.failure && this.#remount();
      customElements.whenDefined(task.logic.tag).then(recover, () => undefined);
    }
  }

  /** For a run that was started with no page in mind, and once more for what failed as any other opened. */
  #prefetch({ view: { env } }: TaskHandle): void {
    const { usecase } = env.definition;
    if (usecase !== this.#prefetched) prefetch((this.#prefetched = usecase), env.options);
  }

  #follow(): void {
    this.#unsubscribe?.();
    const mount = this.#mount;
    if (!mount) return;
    const share = (): void => {
      const { task } = mount;
      if (!task.fault && !task.waits) {
        mount.sync();
        this.#gatewaysProvider.setValue(task.state.gateways);
        this.#taskProvider.setValue(task, true);
      }
      this.requestUpdate();
    };
    if (this.isConnected) this.#unsubscribe = mount.task.subscribe(share);
    share();
  }

  readonly #retry = (): void => {
    const { task } = this;
    task?.rebuild();
    this.#remount();
    // What kept a Work task's code away has most likely failed its call too.
    if (task?.logic.taskDefinition?.automatic && task.state.error?.code === 'call-failed') void task.retry();
  };

  protected override update(changed: PropertyValues): void {
    let failure: [unknown] | undefined;
    containCallbacks(
      () => super.update(changed),
      (thrown) => (failure ??= [thrown]),
    );
    if (failure) this.#mount?.fail('Connecting', failure[0]);
  }

  protected override render(): unknown {
    const { look } = this;
    if (!this.#mount) return nothing;
    const { task, failure, element } = this.#mount;
    if (failure) {
      const actions = [[look.say('retry'), this.#retry] as const, wayBack(look, task)];
      return problemView(look, { content: look.say('taskFailed'), error: failure, actions });
    }
    const stuck = task.waits && !task.state.busy;
    if (stuck && !task.state.error)
      return actionsView(look, [[look.say('retry'), task.retry], wayBack(look, task)]);
    return html`${noticesView(look, task)}${refusalView(look, task, element, this.#errorsChange)}${element ?? (stuck ? nothing : loadingView(look))}${busyView(look, task)}`;
  }

  protected override updated(): void {
    const { task, failure, element } = this.#mount ?? {};
    const error = failure ?? task?.state.error;
    const problem = error && this.querySelector<HTMLElement>('.usecase-problem');
    if (error !== this.#announced && (this.#takesFocus || element)) focusElement(problem);
    // A button that has gone with its notice has taken the focus along.
    const { unconfirmed } = task?.state ?? {};
    if (
      this.#wasUnconfirmed &&
      !unconfirmed &&
      element &&
      element === this.#shown &&
      !error &&
      !this.matches(':focus-within')
    )
      focusHeading(element);
    this.#wasUnconfirmed = Boolean(unconfirmed);
    this.#announced = problem ? error : undefined;
    if (task && element && element !== this.#shown) void this.#focusHeading(task, element);
    this.#shown = element;
  }

  async #focusHeading(task: TaskHandle, element: HTMLElement & { updateComplete?: unknown }): Promise<void> {
    const takesFocus = this.#takesFocus;
    await element.updateComplete;
    if (!element.isConnected) return;
    // A refusal that came first has the focus, and a task that has placed it knows better.
    if (takesFocus && !task.state.error && !element.matches(':focus-within')) focusHeading(element);
  }
}
