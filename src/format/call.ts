import type { PathKinds } from '../expression/fill.js';
import type { Expression, ScopeValues } from '../expression/scope.js';
import type { Data } from '../expression/values.js';
import type { Checker } from './checker.js';
import type { Branch, Route } from './usecase.js';

export interface RetryPolicy {
  /** Counts the first attempt. By default 1. */
  maxAttempts?: number;
  /** By default 250. */
  initialDelayMs?: number;
  /** By default 2. */
  factor?: number;
  /** By default 30,000. */
  maxDelayMs?: number;
  /** Whether to wait a random half to whole of each delay. By default it does. */
  jitter?: boolean;
  shouldRetry?(error: unknown, attempt: number): boolean;
}

export interface ActionContext {
  signal: AbortSignal;
  /** The same for every try at one effect. A backend that has seen it should not act again. */
  idempotencyKey: string;
  /** From 1. */
  attempt: number;
  /** The host's facts. */
  context: Data;
  /** Tells how far the action has come: a fraction from 0 to 1, or a text. */
  progress(value: number | string): void;
}

/**
 * Work that only the host can supply, and that a usecase names. An error that it throws may have `status`
 * and `code` for `onError` to read, `retryable: false`, `retryAfterMs`, `replayed: true` if the backend has
 * repeated the key's first result, and `sent: false` if nothing has left the page.
 */
export interface Action extends PathKinds {
  (args: never, context: ActionContext): unknown;
  /** @internal Fetches its code ahead. */
  load?(): Promise<unknown>;
  /** @internal Checks a call's args before the run starts. */
  checkArgs?(args: unknown, checker: Checker): void;
}

export type Actions = Readonly<Record<string, Action>>;

/** A branch of `onError` that keeps the user on the task, and tells them why. */
export interface ErrorMessage {
  when?: Expression;
  /** A text, or one for each language. Its templates see `error`. */
  message: string | Readonly<Record<string, string>>;
  /** The field to show it at. */
  field?: string;
}

/** A branch of `onError` that leads to another task. */
export interface ErrorBranch extends Branch {
  /** What that task gets as `inputs`. Its templates see `error`. */
  input?: unknown;
}

export interface Call {
  /** While this is false, the call is not made, and seals nothing. */
  when?: Expression;
  /** One of the host's actions. Give this or `workflow`. */
  action?: string;
  /** One of the usecase's `workflows`. */
  workflow?: string;
  /** Texts in it may hold templates. */
  args?: unknown;
  /** The key under which the result is kept. */
  saveAs?: string;
  retry?: RetryPolicy;
  /** For each attempt. */
  timeoutMs?: number;
  /** Whether it may run again at no cost, and so seals nothing. */
  repeatable?: boolean;
  /** For a repeatable call: whether each submit or entry runs it, so that only a replay reuses its result. */
  fresh?: boolean;
  /** Whether its result is a secret. */
  secret?: boolean;
  /** Where a failure leads, or what it says. Its conditions see `error.status` and `error.code`. */
  onError?: Route | readonly (ErrorBranch | ErrorMessage)[];
}

/** In TypeScript, a function may do the work itself. */
export interface CallFunction {
  (scope: ScopeValues, context: ActionContext): unknown;
  /** The names of the secrets that it reads. After a reload, only those are asked for again. */
  secrets?: readonly string[];
}

export interface WorkflowNode extends Call {
  /** Inputs, nodes, or `node.output` of a nested workflow. They are its `args` when it has none. */
  deps?: readonly string[];
  /** While this is false, the node and its dependents are skipped. */
  when?: Expression;
  /** What a Work task calls it: a text, or one for each language. */
  label?: string | Readonly<Record<string, string>>;
}

export interface Workflow {
  inputs?: readonly string[];
  nodes: Readonly<Record<string, WorkflowNode>>;
  /** By name, the dependency that gives each. */
  outputs?: Readonly<Record<string, string>>;
}

export type Workflows = Readonly<Record<string, Workflow>>;
