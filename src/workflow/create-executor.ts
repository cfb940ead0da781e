import { Scope } from '../expression/scope.js';
import type { Data } from '../expression/values.js';
import type { Workflow } from '../format/call.js';
import { Execution, type ExecutionStatus, type NodeStats } from './execution.js';
import { invoke } from './invoke.js';
import type { WorkflowElement } from './jsx-runtime.js';
import { createPerform } from './perform.js';
import { schedule } from './schedule.js';
import { validWorkflow, type WorkflowNames } from './validate-workflow.js';
import { WorkflowError } from './workflow-error.js';

export interface ExecutorOptions extends WorkflowNames {
  /** How many nodes may run at once, nested ones included. By default any number. */
  concurrency?: number;
}

export interface WorkflowExecutor {
  /** Takes the inputs by position, and resolves to the outputs by name. One run at a time. */
  run(...inputs: unknown[]): Promise<Data>;
  /** Stops the running nodes. `run` rejects at once, with an `AbortError` that has the `outputs` so far. */
  cancel(): void;
  /** Cancels each later run after this long, with a `TimeoutError` that has the `outputs` so far. 0 means never. */
  setTimeout(ms: number): void;
  /** Cancels, and forgets the last run. */
  reset(): void;
  state(): ExecutionStatus;
  /** Whether later runs record `stats`. */
  inst(on: boolean): void;
  stats(): NodeStats[];
  workflow(): Workflow;
}

/**
 * Runs a workflow of either form, outside any usecase.
 * @throws TypeError, with `diagnostics`, if the workflow is not valid.
 */
export function createWorkflowExecutor(
  source: Workflow | WorkflowElement,
  { actions = {}, workflows, concurrency = Infinity }: ExecutorOptions = {},
): WorkflowExecutor {
  if (!(concurrency >= 1)) throw new RangeError(`"concurrency" must be 1 or more, but is ${concurrency}.`);
  const workflow = validWorkflow(source, { actions, workflows });
  let latest: Execution | undefined;
  let timeoutMs = 0;
  let recording = false;

  async function run(...inputs: unknown[]): Promise<Data> {
    if (latest?.status === 'Running') {
      throw new Error('The workflow is running. Wait for it, cancel it, or make another executor.');
    }
    const execution = (latest = new Execution());
    let outputs: Data = {};
    const start = async (signal: AbortSignal): Promise<void> => {
      const host = {
        signal,
        workflows,
        concurrency,
        scope: () => new Scope({}),
        perform: createPerform(actions),
        onAbort: (soFar: Data) => (outputs = soFar),
      };
      ({ outputs } = await schedule(workflow, inputs, recording ? execution.record(host) : host));
    };
    const { signal } = execution.controller;
    try {
      await invoke(start, { signal, timeoutMs });
      // A cancel may come after the last node is done, and before this line.
      signal.throwIfAborted();
      execution.end('Done');
      return outputs;
    } catch (thrown) {
      const failed = thrown instanceof WorkflowError;
      execution.end(failed ? 'Failure' : 'Cancelled');
      throw failed ? thrown : Object.assign(thrown as Error, { outputs });
    }
  }

  function cancel(): void {
    const execution = latest;
    execution?.end('Cancelled');
    execution?.controller.abort();
  }

  return {
    run,
    cancel,
    setTimeout: (ms) => void (timeoutMs = ms),
    reset() {
      cancel();
      latest = undefined;
    },
    state: () => latest?.status ?? 'NotStarted',
    inst: (on) => void (recording = on),
    stats: () => Array.from(latest?.nodes.values() ?? [], (stats) => ({ ...stats })),
    workflow: () => workflow,
  };
}
