import { ContextConsumer } from '@lit/context';
import { LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import type { Data } from '../../expression/values.js';
import type { TaskHandle } from '../../run/engine/run.js';
import { containRenders, RenderFailure } from '../base/error-boundary.js';
import { taskContext } from '../base/contexts.js';
import { propertiesOf, type TaskProperties } from './task-properties.js';

/**
 * A base class for a task, or for any element inside one. It renders again with each state of the visit.
 * It renders in light DOM, so that the page's CSS and autofill reach it, unless it declares `static styles`.
 */
export class TaskElement<Gateways = Data, Inputs = Data>
  extends LitElement
  implements TaskProperties<Gateways, Inputs>
{
  /** What the task's slots have become. */
  @property({ attribute: false }) gateways!: Gateways;
  /** What other tasks have passed to this one. */
  @property({ attribute: false }) inputs!: Inputs;
  /** The handle of the visit: its state and its moves. */
  @property({ attribute: false }) task!: TaskHandle<Gateways, Inputs>;
  /** The alias of the task instance. */
  taskAlias!: string;
  /** Leaves through a gateway. */
  goTo!: TaskHandle['goTo'];
  /** Replaces this task's stored inputs. */
  setFutureInputs!: TaskHandle['setFutureInputs'];

  constructor() {
    super();
    containRenders(this, (thrown) => {
      if (this.dispatchEvent(new RenderFailure(thrown))) throw thrown;
    });
    new ContextConsumer(this, {
      context: taskContext,
      subscribe: true,
      callback: (task?: TaskHandle) => task && Object.assign(this, propertiesOf(task)),
    });
  }

  /** Outside a task, as in a clone of the page, there is nothing to render. */
  protected override shouldUpdate(): boolean {
    return Boolean(this.task ?? this.gateways);
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    return (this.constructor as typeof LitElement).elementStyles.length ? super.createRenderRoot() : this;
  }
}
