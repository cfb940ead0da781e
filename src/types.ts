// The types that both the main entry and the core entry export.

export type { CommonSlots } from './catalog/built-in.js';
export type { ChoiceSlots } from './catalog/choice.js';
export type { Field } from './catalog/fields/field.js';
export type { FormSlots } from './catalog/form.js';
export type { CustomFields, CustomTasks } from './catalog/typed/checked.js';
export type { DataOf } from './catalog/typed/data-of.js';
export type { Expression, Functions, ScopeValues } from './expression/scope.js';
export type { Data } from './expression/values.js';
export type {
  Action,
  ActionContext,
  Actions,
  Call,
  ErrorMessage,
  RetryPolicy,
  Workflow,
  WorkflowNode,
} from './format/call.js';
export type { Diagnostic, DiagnosticCode } from './format/diagnostic.js';
export type { FieldDefinition, FieldLogic, Fields } from './format/field-logic.js';
export type { ParsedUsecases } from './format/read.js';
export type { CheckResult, TaskDefinition, TaskLogic, Tasks, TaskScope } from './format/task-logic.js';
export type { Branch, Requirement, Route, TaskInstance, Usecase } from './format/usecase.js';
export type { RunEvent, RunEventType } from './run/engine/events.js';
export type { Guard, Move, MoveKind, Verdict } from './run/engine/guards.js';
export type { RunOptions } from './run/engine/options.js';
export type { Plugin } from './run/engine/plugins.js';
export type { FieldErrors, MoveResult, RefusalCode } from './run/trail/refusal.js';
export type { Run, TaskHandle } from './run/engine/run.js';
export type { Snapshot } from './run/snapshot/snapshot.js';
export type { RunError } from './run/trail/refusal.js';
export type { RunResult } from './run/trail/position.js';
export type { RunState } from './run/engine/state.js';
export type { Store } from './run/engine/store.js';
export type { Validator } from './run/trail/validators.js';
