import { LIMITS, LimitError, tooManyMoves } from '../../expression/limits.js';
import { messageOf } from '../../expression/values.js';
import type { TaskHandle } from '../../run/engine/run.js';
import type { RunError } from '../../run/trail/refusal.js';
import { containRenders } from '../base/error-boundary.js';
import { elementOf, loadTask, missingViews } from './load-task.js';
import { propertiesOf } from './task-properties.js';

let mountsInARow = 0;

/** Tasks that leave as soon as they connect can pass the user round for ever, and never let the page paint. */
function countMount(alias: string): void {
  if (mountsInARow++ === 0) {
    // Unlike a timer, a message is not slowed in a background tab.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      mountsInARow = 0;
      port1.close();
    };
    port2.postMessage(null);
  }
  if (mountsInARow > LIMITS.automaticMoves) throw tooManyMoves(`Reaching "${alias}"`);
}

/** One attempt at showing a visit: its element, once that is loaded, or why there is none. */
export class Mount {
  element: HTMLElement | undefined;
  #failure: RunError | undefined;
  #given: Record<string, unknown> = {};
  #started = false;
  #closed = false;

  constructor(
    readonly task: TaskHandle,
    private readonly onChange: () => void,
  ) {
    this.#failure = task.fault;
  }

  /** Makes the element, once the task has been entered. */
  #start(): void {
    const { logic, fault, waits } = this.task;
    if (this.#started || fault || waits) return;
    this.#started = true;
    const views = missingViews(this.task);
    if (elementOf(logic) && !views.length) return this.#create();
    Promise.all([loadTask(logic), ...views.map((load) => load())]).then(
      () => this.#create(),
      (thrown: unknown) => this.fail('Loading', thrown),
    );
  }

  get failure(): RunError | undefined {
    return this.#failure ?? this.task.fault;
  }

  #create(): void {
    if (this.#closed) return;
    try {
      countMount(this.task.alias);
      // `createElement` would report a failing constructor to the window, and give a dead element.
      const element = (this.element = new (elementOf(this.task.logic) as CustomElementConstructor)());
      containRenders(element, (thrown) => this.fail('Rendering', thrown));
      this.sync();
    } catch (thrown) {
      this.fail('Creating', thrown);
    }
    this.onChange();
  }

  /** Gives the element what has changed, and only that: a plain element may rebuild itself in a setter. */
  sync(): void {
    this.#start();
    const element = this.element as (HTMLElement & { requestUpdate?(): void }) | undefined;
    if (!element || this.task.fault) return;
    try {
      const properties = { ...propertiesOf(this.task) };
      const changed = Object.entries(properties).filter(([name, value]) => this.#given[name] !== value);
      this.#given = properties;
      Object.assign(element, Object.fromEntries(changed));
      element.requestUpdate?.();
    } catch (thrown) {
      this.fail('Updating', thrown);
    }
  }

  fail(doing: string, cause: unknown): void {
    if (this.#closed) return;
    const { alias, state } = this.task;
    const message = `${doing} the task "${alias}" (${state.type}) failed: ${messageOf(cause)}`;
    this.#failure = { code: cause instanceof LimitError ? 'limit' : 'task-failed', message, cause };
    this.close();
    this.task.report(this.#failure);
    this.onChange();
  }

  close(): void {
    this.#closed = true;
    this.element?.remove();
    this.element = undefined;
  }
}
