import type { Scope } from '../expression/scope.js';
import type { Data } from '../expression/values.js';
import type { Workflow } from '../format/call.js';
import { depsOf, enterFrame, giveInputs } from './inputs.js';
import type { WorkflowHost, WorkflowResult } from './run-workflow.js';
import { expand, outputsOf, secretOutputsOf, type Frame, type Step } from './steps.js';
import { WorkflowError } from './workflow-error.js';

export interface ScheduleHost extends Omit<WorkflowHost, 'perform'> {
  /** Gets the step itself, so that it need pay for `deps` and a signal only if it uses them. */
  perform(step: Step): unknown;
  /** Hears of the outputs that were there when the signal aborted. */
  onAbort?(outputs: Data): void;
}

const isSkipped = (step: Step | undefined): boolean => step?.state === 'skipped';

/** Starts each step the moment that those it waits for have settled. Queues stand in for recursion. */
export function schedule(workflow: Workflow, args: unknown, host: ScheduleHost): Promise<WorkflowResult> {
  return new Promise((resolve, reject) => {
    host.signal.throwIfAborted();
    const steps: Step[] = [];
    const root = expand(workflow, host.workflows ?? {}, steps);
    giveInputs(root, args);

    const slots = Math.max(1, Math.floor(host.concurrency ?? Infinity) || 1);
    const ready = steps.filter((step) => !step.unsettled);
    /** Actions that wait only for a slot. */
    const queued: Step[] = [];
    let [opened, started, running, stopped] = [0, 0, 0, false];
    let passScope: Scope | undefined;
    // One scope, and so one budget, for all that is evaluated without a pause.
    const scope = (): Scope => (passScope ??= host.scope());

    function stop(reason: unknown): void {
      stopped = true;
      host.signal.removeEventListener('abort', abort);
      reject(reason);
      for (const step of queued) if (step.state === 'running') step.abort(host.signal.reason);
    }

    function abort(): void {
      host.onAbort?.(outputsOf(root));
      stop(host.signal.reason);
    }

    function fail(step: Step, cause: unknown): void {
      step.state = 'failed';
      if (!stopped) stop(new WorkflowError(step.name, outputsOf(root), cause));
    }

    function settle(step: Step, skipped: boolean): void {
      step.state = skipped ? 'skipped' : 'done';
      for (const dependent of step.dependents) if (!--dependent.unsettled) ready.push(dependent);
    }

    function open(step: Step): void {
      const { kind, node } = step;
      if (kind === 'exit') return leave(step, step.frame as Frame);
      const skipped = isSkipped(step.within) || step.sources.some(isSkipped) || !isWanted(step);
      if (kind === 'action' && skipped) host.onNode?.(step.name, node, 'skipped');
      else if (kind === 'action') return void queued.push(step);
      else if (kind === 'enter' && !skipped) enterFrame(step, scope);
      settle(step, skipped);
    }

    function isWanted(step: Step): boolean {
      if (step.node.when == null) return true;
      const names = { deps: depsOf(step) };
      return scope().with(names).test(step.node.when);
    }

    function leave(exit: Step, frame: Frame): void {
      exit.value = outputsOf(frame);
      exit.secret ||= secretOutputsOf(frame).length > 0;
      settle(exit, isSkipped(frame.enter));
    }

    function start(step: Step): void {
      step.state = 'running';
      running++;
      try {
        Promise.resolve(host.perform(step)).then(
          (value) => finish(step, value),
          (cause) => fail(step, cause),
        );
      } catch (thrown) {
        fail(step, thrown);
      }
    }

    function finish(step: Step, value: unknown): void {
      running--;
      step.value = value;
      // In JSON, an action with no result is simply done.
      settle(step, value === undefined && step.gen !== undefined);
      advance();
    }

    function advance(): void {
      passScope = undefined;
      while (!stopped && opened < ready.length) {
        const step = ready[opened++] as Step;
        try {
          open(step);
        } catch (thrown) {
          fail(step, thrown);
        }
      }
      while (!stopped && started < queued.length && running < slots) start(queued[started++] as Step);
      if (stopped || running) return;
      host.signal.removeEventListener('abort', abort);
      resolve({ outputs: outputsOf(root), secret: secretOutputsOf(root) });
    }

    for (const step of steps) if (step.kind === 'action') host.onNode?.(step.name, step.node, 'waiting');
    host.signal.throwIfAborted();
    host.signal.addEventListener('abort', abort);
    advance();
  });
}
