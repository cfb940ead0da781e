import { fill } from '../../expression/fill.js';
import { LimitError } from '../../expression/limits.js';
import { isEqual, messageOf, type Data } from '../../expression/values.js';
import type { TaskLogic, TaskScope } from '../../format/task-logic.js';
import type { TaskInstance } from '../../format/usecase.js';
import { estimate, type Estimate } from './estimate.js';
import { dataAt, inputsAt, logicAt, scopeAt, type RunEnvironment } from './environment.js';
import { frozenCopy } from './freeze.js';
import { trailOf, type Position, type RunResult } from './position.js';
import type { RunError } from './refusal.js';
import { taskScope } from './task-scope.js';

const NO_SLOTS: Data = Object.freeze({});

/** A position at one moment: its task, built. What is costly is worked out when read. */
export class View {
  readonly alias: string | undefined;
  readonly instance: TaskInstance | undefined;
  readonly logic: TaskLogic<unknown, unknown> = {};
  readonly inputs: Data = NO_SLOTS;
  readonly gateways: unknown;
  /** Why the gateways could not be built. */
  readonly fault: RunError | undefined;
  /** Whether the task has yet to be entered: its `onEnter` run, or its sub-usecase started. */
  readonly waits: boolean = false;
  readonly result: RunResult | undefined;
  #data: Data | undefined;
  #path: readonly string[] | undefined;
  #estimate: Estimate | undefined;

  /** @param earlier A view of the same visit. What has not changed keeps its identity, for views to skip. */
  constructor(
    readonly position: Position,
    readonly env: RunEnvironment,
    earlier?: View,
  ) {
    const alias = (this.alias = position.place?.alias);
    if (position.ending)
      this.result = earlier?.result ?? Object.freeze({ data: this.data, ...position.ending });
    if (alias === undefined) return;
    this.instance = env.definition.instance(alias);
    this.logic = logicAt(env, alias);
    const inputs = inputsAt(position, env, alias);
    this.inputs = earlier && isEqual(earlier.inputs, inputs) ? earlier.inputs : inputs;

    this.waits =
      !position.visit?.entered && Boolean(this.instance.onEnter ?? this.logic.taskDefinition?.subUsecase);
    if (this.waits) return;

    try {
      const { logic } = this;
      const slots = fill(
        this.instance.slots ?? NO_SLOTS,
        scopeAt(position, env, alias),
        logic.taskDefinition,
      );
      let gateways = logic.gatewaysBuilder ? logic.gatewaysBuilder(slots, this.scope()) : slots;
      const asksFor = position.visit?.asksFor;
      if (asksFor) gateways = logic.taskDefinition?.forPrompt?.(gateways, asksFor) ?? gateways;
      this.gateways = earlier && isEqual(earlier.gateways, gateways) ? earlier.gateways : gateways;
    } catch (cause) {
      const message = `Building the task "${alias}" failed: ${messageOf(cause)}`;
      this.fault = { code: cause instanceof LimitError ? 'limit' : 'task-failed', message, cause };
    }
  }

  scope(): TaskScope {
    return taskScope(this.position, this.env, this.alias as string);
  }

  get data(): Data {
    return (this.#data ??= dataAt(this.position, this.env));
  }

  /** What an answer given here is about, if the instance says. */
  get about(): unknown {
    const source = this.instance?.askAgainFor;
    return source === undefined
      ? undefined
      : frozenCopy(scopeAt(this.position, this.env, this.alias as string).evaluate(source));
  }

  get path(): readonly string[] {
    const prompts = this.position.visit?.prompts?.map(({ alias }) => alias) ?? [];
    const current = this.alias === undefined ? [] : [this.alias, ...prompts];
    return (this.#path ??= Object.freeze([...trailOf(this.position).map((step) => step.alias), ...current]));
  }

  get estimate(): Estimate {
    return (this.#estimate ??= estimate(this.position, this.env));
  }
}
