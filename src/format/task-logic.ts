import type { PathKinds } from '../expression/fill.js';
import type { Expression, Scope } from '../expression/scope.js';
import type { Data } from '../expression/values.js';
import type { Checker } from './checker.js';
import type { Fields } from './field-logic.js';
import type { Names } from './names.js';
import type { Schema } from './shape.js';
import type { Route } from './usecase.js';

export interface FieldIssue {
  field: string;
  message: string;
}

/** What a check gives: nothing if all is well, else a message, or messages for fields. */
export type CheckResult = string | FieldIssue | readonly FieldIssue[] | Record<string, string> | null | void;

/** @internal An answer, cleaned and checked. */
export interface PreparedAnswer {
  output: Data;
  secrets?: Data;
  issues?: readonly FieldIssue[];
  /** What the host's validators are asked about: each value, its field's name, the key of its error, and whether it is a group or a list. */
  values?: readonly { key: string; name: string | undefined; value: unknown; nests?: boolean }[];
  /** The keys of `data` that have no value unless `output` gives one. */
  owned?: readonly string[];
  /** What should come back as the draft, where that is not `output`. */
  draft?: Data;
}

/** @internal */
export interface SideTrip {
  /** Absent if the route cannot be followed now. */
  target: string | undefined;
  /** Whether every task on it would be passed over. */
  empty: boolean;
  /** The input of each trip to that target that came back, and whose last answer still stands. */
  finishedWith: unknown[];
}

/** What a task's logic may know of the run. */
export interface TaskScope {
  readonly alias: string;
  readonly data: Data;
  readonly context: Data;
  readonly inputs: Data;
  /** Evaluates an expression from a `raw` slot. */
  evaluate(expression: Expression): unknown;
  /** Whether a condition from a `raw` slot holds. One that is absent does. */
  test(condition: Expression | undefined): boolean;
  /** Fills the templates in a `raw` slot. */
  fill(value: unknown): unknown;
  /** @internal */
  readonly usecaseName: string;
  /** @internal */
  readonly expressions: Scope;
  /** @internal The host's wording. */
  readonly messages: Readonly<Record<string, string | undefined>> | undefined;
  /** @internal The host's types of field. */
  readonly fields: Fields | undefined;
  /** @internal */
  readonly targets: Names;
  /** @internal Whether a server is replaying the run, and so has none of its files. */
  readonly verifying: boolean;
  /** @internal If an answer of this task stands: what it has replaced in `data`, with `null` for nothing. */
  replaced(): Data | undefined;
  /** @internal The task's slots as written. */
  readonly slots: unknown;
  /** @internal The secret result of the task's own `onEnter`, under its name. */
  readonly entrySecret: Data | undefined;
  /** @internal What a `goTo` along this route would do, and has done. */
  sideTrip(route: Route, input: unknown): SideTrip;
}

export interface TaskDefinition<Gateways = unknown> extends PathKinds {
  /** What the task is for. */
  description?: string;
  /** The inputs that it reads. One with `null` is optional, and has no default. */
  input?: Readonly<Record<string, { required?: boolean; default?: unknown } | null>>;
  /** The shape of its slots, as a JSON Schema or a Standard Schema (Valibot, Zod, ArkType). */
  slots?: Schema;
  /** The paths in its slots that hold routes, such as `help` or `items.*.to`. */
  gateways?: readonly string[];
  /** The keys of its answer that must stay out of `data`. */
  secrets?: readonly string[];
  /** Checks an answer. */
  validate?(output: Data, scope: TaskScope & { gateways: Gateways }): CheckResult | Promise<CheckResult>;
  /** @internal Cleans and checks an answer, before `validate` sees it. */
  prepare?(answer: Data, scope: TaskScope, gateways: Gateways): PreparedAnswer;
  /** @internal The gateways for a prompt, in which the task only takes the secrets of an earlier answer again. */
  forPrompt?(gateways: Gateways, secrets: Data): Gateways;
  /** @internal Takes the secrets out of a draft, where `secrets` cannot name them. */
  redact?(draft: Data, gateways: Gateways): Data;
  /** @internal Checks what a schema cannot, such as the expressions in raw slots. */
  checkSlots?(slots: Data, checker: Checker): void;
  /** @internal Whether its slot `text` may show the secret result of its own `onEnter`. */
  showsEntrySecret?: boolean;
  /** @internal Whether the run answers it at once. */
  automatic?: boolean;
  /** @internal Whether Back passes over it. */
  unseen?: boolean;
  /** @internal Whether its answer is meant to be empty, so that nothing in one has been checked. */
  answersNothing?: boolean;
  /** @internal The usecase that it runs, by id or whole, to get its answer. */
  subUsecase?(gateways: Gateways): { usecase: unknown; data?: Data; saveAs?: string };
  /** @internal Whether the user may leave for this target now. */
  allows?(target: string, gateways: Gateways): boolean;
}

/** @internal */
export type AnswerChecks<Gateways = unknown> = Pick<TaskDefinition<Gateways>, 'prepare' | 'validate'>;

export interface TaskLogic<Gateways = unknown, Slots = Data> {
  /** The custom element that shows the task. A headless run needs none. */
  tag?: string;
  /** Defines that element on first use. */
  load?(): Promise<unknown>;
  /** Turns the slots, with their templates filled, into gateways. By default they are the slots themselves. */
  gatewaysBuilder?(slots: Slots, scope: TaskScope): Gateways;
  taskDefinition?: TaskDefinition<Gateways>;
}

/** Task logic by type. */
export type Tasks = Readonly<Record<string, TaskLogic<unknown, unknown>>>;
