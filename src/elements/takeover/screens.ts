import type { AppController } from '../app/app-controller.js';
import type { Shown } from './controls.js';

/** The screen that a server has rendered, and how far the app's own has come. */
export class Screens {
  constructor(
    readonly controller: AppController,
    readonly served: HTMLElement,
    readonly panel: HTMLElement,
  ) {}

  /** That of the served task. The loading view has none. */
  get alias(): string | undefined {
    return this.served.querySelector('usecase-task')?.getAttribute('alias') ?? undefined;
  }

  get #hasOpened(): boolean {
    const { session } = this.controller;
    const isSame = session?.usecase.id === this.served.dataset.served;
    return Boolean(isSame && session?.run.view && !session.control.waitsForStore);
  }

  get #isSameTask(): boolean {
    const task = this.controller.session?.run.task;
    return this.#hasOpened && task?.alias === this.alias && !task?.view.env.caller;
  }

  /** The app's element for the served task, once it has rendered. */
  get shown(): Shown | undefined {
    const { session } = this.controller;
    const tag = this.#isSameTask && session?.run.task?.logic.tag;
    const element = tag ? session?.view.querySelector<Shown>(tag) : undefined;
    return element?.isConnected && element.hasUpdated !== false ? element : undefined;
  }

  get #isSettled(): boolean {
    const { panel, controller } = this;
    if (!panel.firstElementChild && !panel.textContent.trim()) return false;
    if (!this.#isSameTask) return !panel.querySelector(':scope > [data-loading]');
    // A host's `renderTask` may leave the task's element out.
    return (
      !panel.querySelector('[data-loading]') && Boolean(this.shown ?? !controller.session?.view.isConnected)
    );
  }

  /** Whether the app has something better to show than the served screen. */
  get isReady(): boolean {
    const isParsed = this.panel.ownerDocument.readyState !== 'loading';
    return (
      isParsed && (!this.alias || this.#isSettled || Boolean(this.panel.querySelector('.usecase-problem')))
    );
  }

  /** Whether there is a run to take what the user has changed. */
  get canCarry(): boolean {
    return this.#hasOpened && this.#isSettled;
  }
}
