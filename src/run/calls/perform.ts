import { own } from '../../expression/values.js';
import type { Workflow } from '../../format/call.js';
import { lazily } from '../../format/lazily.js';
import { invoke } from '../../workflow/invoke.js';
import { frozenCopy } from '../trail/freeze.js';
import type { Turn } from '../engine/turn.js';
import { SecretNeeded } from './ask-again.js';
import { sealResults } from './file-prints.js';
import { performJob, tell } from './job.js';
import type { Site } from './site.js';

const loadWorkflows = lazily(() => import('../../workflow/run-workflow.js'));

/**
 * A call's result: the recorded one while its args are equal, else a new one.
 * @param turn Absent in a replay, which has no effects: a call that would have to run throws.
 */
export async function perform(site: Site, turn?: Turn): Promise<unknown> {
  const { call, env } = site;
  turn?.engine.work.clear();
  for (let at = turn?.engine; at?.view; at = at.parent) sealResults(env.memory, at.view.position);
  if (call.workflow === undefined) return performJob(site, { call }, turn, turn?.signal);

  const { runWorkflow } = await loadWorkflows();
  const { workflows = {} } = env.definition.usecase;
  const workflow = workflows[call.workflow] as Workflow;
  const { args, readsSecret, lost } = site.fill(call, undefined);
  if (lost && turn) throw new SecretNeeded(lost);
  const run = async (signal: AbortSignal): Promise<unknown> => {
    const { outputs, secret } = await runWorkflow(workflow, args, {
      scope: () => site.scope(),
      workflows,
      signal,
      onNode: (node, given, status) => tell(site, turn, { call: given, node }, { status }),
      perform: ({ name, node, deps, readsSecret: tainted }, stop) =>
        performJob(site, { call: node, node: name, deps, tainted: tainted || readsSecret }, turn, stop),
    }).catch((thrown: unknown) => Promise.reject(own(thrown, 'node') ? (thrown as Error).cause : thrown));
    // An input may be passed straight to an output, and a secret with it.
    const passed = Object.keys(outputs).filter(
      (name) => readsSecret && workflow.inputs?.includes(workflow.outputs?.[name] ?? ''),
    );
    if (!call.secret) for (const name of [...secret, ...passed]) delete outputs[name];
    return frozenCopy(outputs);
  };
  // The run's policy is for each action. Only the call's own repeats the workflow, as far as it has not finished.
  return turn
    ? invoke(run, { signal: turn.signal, retry: call.retry, timeoutMs: call.timeoutMs })
    : run(new AbortController().signal);
}
