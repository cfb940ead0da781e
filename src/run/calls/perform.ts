// Runs a call: one action, or a workflow of them. What is sent is decided in `attempts.ts`.
import { own } from '../../expression/values.js';
import type { ActionContext, Workflow } from '../../format/call.js';
import { invoke } from '../../workflow/invoke.js';
import { frozenCopy } from '../trail/freeze.js';
import { LOST } from '../trail/secrets.js';
import * as attempts from './attempts.js';
import { unconfirmedIn } from './journal.js';
import { askForFunction } from './lost-secrets.js';
import { loadWorkflows } from './parts.js';
import { requestOf, type Job, type Request } from './request.js';
import { SecretNeeded, type CallMove, type CallStatus, type Site } from './site.js';

type PerformJob = (job: Job, signal: AbortSignal) => Promise<unknown>;

function report({ alias, hook }: Site, move: CallMove, { call, node }: Job, status: CallStatus): void {
  move.report({ alias, hook, action: call.action, node }, { label: call.label, ...status });
}

/** Runs an action under its key, unless its recorded result will do. */
async function send(request: Request, move: CallMove, signal: AbortSignal): Promise<unknown> {
  const { site, call, node } = request;
  const { options, context, memory } = site.env;
  const tell = (status: CallStatus): void => report(site, move, request, status);
  const reused = attempts.reusable(request);
  if (reused) {
    tell({ status: 'done' });
    return reused.result;
  }
  askForFunction(site, move.view);

  let current: attempts.Send | undefined;
  /** What an abort means for it. */
  let soFar: attempts.Reply = 'no-effect';
  let started = false;
  const settle = (reply: attempts.Reply): void => {
    if (current) attempts.settle(current, reply);
    current = undefined;
  };
  // At once, so that whoever aborts finds the journal up to date.
  const onAbort = (): void => settle(soFar);

  // The attempt must be in the store before it goes out, or a reload would not know of it.
  const prepare = async (): Promise<void> => {
    settle(soFar);
    signal.throwIfAborted();
    soFar = 'no-effect';
    const next = (current = attempts.begin(request));
    await move.save();
    signal.throwIfAborted();
    if (!attempts.confirm(next)) await prepare();
  };
  const action = (site.fn ?? own(options.actions, call.action ?? '')) as (
    args: unknown,
    context: ActionContext,
  ) => unknown;
  const work = async (stop: AbortSignal, attempt: number): Promise<[attempts.Send, unknown]> => {
    const sending = current as attempts.Send;
    const progress = (value: number | string): unknown =>
      stop.aborted || tell({ status: 'running', progress: value });
    started = true;
    soFar = 'unknown';
    tell({ status: 'running' });
    try {
      return [
        sending,
        await action(sending.args, { signal: stop, idempotencyKey: sending.key, attempt, context, progress }),
      ];
    } catch (thrown) {
      if (!stop.aborted) settle(attempts.replyOf(thrown));
      throw attempts.failureOf(sending, thrown);
    }
  };

  signal.addEventListener('abort', onAbort);
  try {
    const [{ number, key, attempt }, result] = (await invoke(work, {
      signal,
      prepare,
      retry: { ...options.retry, ...call.retry },
      timeoutMs: call.timeoutMs,
      isPending: attempts.isStillRunning,
      onRetry: () => tell({ status: 'retrying' }),
    })) as Awaited<ReturnType<typeof work>>;
    // A result that nothing keeps is not stored either: it may be large, or private.
    const kept = node !== undefined || call.saveAs !== undefined ? frozenCopy(result) : undefined;
    memory.calls.set(site.resultKey(node), {
      args: request.print,
      exact: request.exact,
      answers: request.seals && node !== undefined ? request.answers : undefined,
      result: kept,
      ...((call.secret ?? site.call.secret) && {
        secret: number,
        key: request.seals && key === attempt.id ? key : undefined,
      }),
    });
    memory.successes.set(site.name(node), Math.max(memory.successes.get(site.name(node)) ?? 0, number));
    settle('success');
    tell({ status: 'done' });
    return kept;
  } catch (thrown) {
    settle(soFar);
    if (started) tell({ status: signal.aborted ? 'waiting' : 'failed' });
    throw thrown;
  } finally {
    signal.removeEventListener('abort', onAbort);
  }
}

async function runNodes(
  site: Site,
  perform: PerformJob,
  signal: AbortSignal,
  move?: CallMove,
): Promise<unknown> {
  const { call, env } = site;
  const { runWorkflow } = await loadWorkflows();
  const { workflows = {} } = env.definition.usecase;
  const workflow = workflows[call.workflow as string] as Workflow;
  const { args, readsSecret, lost } = site.fill(call, undefined);
  if (lost && move) throw new SecretNeeded(lost);

  const { outputs, secret } = await runWorkflow(workflow, args, {
    scope: () => site.scope(),
    workflows,
    signal,
    onNode: (node, given, status) => move && report(site, move, { call: given, node }, { status }),
    perform: ({ name, node, deps, readsSecret: fromNode }, stop) =>
      perform({ call: node, node: name, deps, secretDeps: fromNode || readsSecret }, stop),
  }).catch((thrown: unknown) => Promise.reject(own(thrown, 'node') ? (thrown as Error).cause : thrown));
  // An input may be passed straight to an output, and a secret with it.
  const passed = Object.keys(outputs).filter(
    (name) => readsSecret && workflow.inputs?.includes(workflow.outputs?.[name] ?? ''),
  );
  if (!call.secret) for (const name of [...secret, ...passed]) delete outputs[name];
  return frozenCopy(outputs);
}

/** Sends the jobs of one call. One that an unconfirmed node would hold waits until those under way have had their turn. */
function jobSender(site: Site, move: CallMove): PerformJob {
  const underWay = new Set<Promise<unknown>>();
  const track = <T>(work: Promise<T>): Promise<T> => {
    const done: Promise<unknown> = work.then(
      () => underWay.delete(done),
      () => underWay.delete(done),
    );
    underWay.add(done);
    return work;
  };
  return async (job, signal) => {
    const sendUnlessWaiting = async (): Promise<{ result: unknown } | Request> => {
      const request = await requestOf(site, job);
      return attempts.shouldWait(request) ? request : { result: await send(request, move, signal) };
    };
    const first = await track(sendUnlessWaiting());
    if (!('site' in first)) return first.result;
    while (underWay.size) await Promise.all(underWay);
    return send(first, move, signal);
  };
}

/** A call's result: the recorded one while its args are equal, else a new one. */
export async function perform(site: Site, move: CallMove): Promise<unknown> {
  const { call, env } = site;
  // Another tab may have settled it by now.
  if (site.seals && unconfirmedIn(env.memory.journal).length) await move.save();
  if (site.hook === 'onSubmit') Object.assign(env.memory.journal, { held: false, stopped: undefined });
  attempts.holdCall(site);
  const { signal } = move;
  const sendJob = jobSender(site, move);
  if (call.workflow === undefined) return sendJob({ call }, signal);
  // The run's policy is for each action. Only the call's own repeats the workflow, as far as it has not finished.
  const { retry, timeoutMs } = call;
  return invoke((stop) => runNodes(site, sendJob, stop, move), { signal, retry, timeoutMs });
}

/**
 * A call's recorded result, for a replay, which has no effects.
 * @param asItWas Whether to take it whatever has become of the args.
 * @throws If the call would have to run.
 */
export function recall(site: Site, asItWas: boolean): Promise<unknown> {
  const { call, env, alias } = site;
  const recallJob = async (job: Job): Promise<unknown> => {
    const request = asItWas ? undefined : await requestOf(site, job);
    const record = request ? attempts.recordOf(request) : env.memory.calls.get(site.resultKey(job.node));
    // While the page lives, it can tell that a secret in the args has changed.
    const isStale =
      request && record?.exact && record.args === request.print && record.exact !== request.exact;
    if (!record || isStale) throw new Error(`"${alias}" has a call to run.`);
    return record.secret && !record.exact ? LOST : record.result;
  };
  return call.workflow === undefined
    ? recallJob({ call })
    : runNodes(site, recallJob, new AbortController().signal);
}
