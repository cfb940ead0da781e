// A call off the trail, such as a field's search or upload. It may be repeated at any time and seals nothing, so it
// is in no journal, and the run keeps nothing of it.
import { fill } from '../../expression/fill.js';
import type { Scope } from '../../expression/scope.js';
import { own, type Data } from '../../expression/values.js';
import type { ActionContext, Call, CallFunction, Workflow } from '../../format/call.js';
import { withoutNulls } from '../../format/normalize.js';
import { invoke } from '../../workflow/invoke.js';
import type { RunEnvironment } from '../trail/environment.js';
import { frozenCopy } from '../trail/freeze.js';
import { randomId } from '../trail/memory.js';
import { kindsOfArgs } from './kinds-of-args.js';
import { loadWorkflows } from './parts.js';

export interface Aside {
  env: RunEnvironment;
  /** What its args see. It has no secrets. */
  scope: Scope;
  /** What they see beside that, and what a call with no args is given. */
  names: Data;
  signal: AbortSignal;
  progress?: ActionContext['progress'];
}

/** @returns Nothing, while its `when` is false. */
export async function callAside(given: Call | CallFunction, aside: Aside): Promise<unknown> {
  const { env, names, signal } = aside;
  const { options, context, definition } = env;
  const scope = aside.scope.with({ ...names, secrets: {} });
  const argsOf = (call: Call, deps?: Data): unknown =>
    call.args == null
      ? (deps ?? names)
      : fill(call.args, scope.with({ deps }), kindsOfArgs(call, options.actions));

  function send(
    { action: name = '', retry, timeoutMs }: Call,
    args: unknown,
    outer: AbortSignal,
  ): Promise<unknown> {
    const action = (typeof given === 'function' ? given : own(options.actions, name)) as
      CallFunction | undefined;
    // Fields that come from data are not checked against the actions.
    if (!action) throw new TypeError(`There is no action "${name}".`);
    const idempotencyKey = randomId(16);
    const work = (stop: AbortSignal, attempt: number): unknown => {
      const progress = (value: number | string): unknown => stop.aborted || aside.progress?.(value);
      return action(args as never, { signal: stop, idempotencyKey, attempt, context, progress });
    };
    return invoke(work, { signal: outer, retry: { ...options.retry, ...withoutNulls(retry) }, timeoutMs });
  }

  if (typeof given === 'function') return frozenCopy(await send({}, scope.values(), signal));
  const call = withoutNulls(given);
  if (!scope.test(call.when)) return undefined;
  const args = argsOf(call);
  if (call.workflow === undefined) return frozenCopy(await send(call, args, signal));

  const { runWorkflow } = await loadWorkflows();
  const { workflows = {} } = definition.usecase;
  const runNodes = async (stop: AbortSignal): Promise<unknown> => {
    const { outputs, secret } = await runWorkflow(own(workflows, call.workflow as string) as Workflow, args, {
      scope: () => scope,
      workflows,
      signal: stop,
      perform: ({ node, deps }, outer) => send(node, argsOf(node, deps), outer),
    }).catch((thrown: unknown) => Promise.reject(own(thrown, 'node') ? (thrown as Error).cause : thrown));
    for (const name of secret) delete outputs[name];
    return frozenCopy(outputs);
  };
  return invoke(runNodes, { signal, retry: withoutNulls(call.retry), timeoutMs: call.timeoutMs });
}
