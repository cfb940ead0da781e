import { own, type Data } from '../../expression/values.js';
import type { ActionContext, WorkflowNode } from '../../format/call.js';
import { invoke } from '../../workflow/invoke.js';
import { dataAt } from '../trail/environment.js';
import { frozenCopy } from '../trail/freeze.js';
import { lostSecret } from '../trail/secrets.js';
import type { Turn } from '../engine/turn.js';
import { SecretNeeded } from './ask-again.js';
import { printFiles } from './file-prints.js';
import { fingerprint } from './fingerprint.js';
import { lostToFunction } from './function-secrets.js';
import { isRepeatable, type CallStatus, type Site } from './site.js';

/** One action to run: a whole call, or a node of its workflow. */
interface Job {
  call: WorkflowNode;
  node?: string;
  deps?: Data;
  /** Whether its deps hold a secret. */
  tainted?: boolean;
}

export function tell(
  { alias, hook }: Site,
  turn: Turn | undefined,
  { call, node }: Job,
  news: CallStatus,
): void {
  if (!turn) return;
  const { engine } = turn;
  engine.work.set(node ?? '', { label: call.label, ...news });
  engine.events.emit({ type: 'call', alias, hook, action: call.action, node, ...news });
  engine.changed();
}

/** Runs an action under its key, unless its recorded result will do. */
export async function performJob(
  site: Site,
  job: Job,
  turn: Turn | undefined,
  signal: AbortSignal | undefined,
): Promise<unknown> {
  const { env, position, origin, fn, alias } = site;
  const { call, node, deps, tainted } = job;
  const { id, calls, successes } = env.memory;
  const secret = call.secret ?? site.call.secret;
  const filled = site.fill(call, deps);
  const identity = async (args: unknown): Promise<string> =>
    fingerprint(id, call.action, await printFiles(env.memory, fn ? dataAt(origin ?? position, env) : args));
  const exact = await identity(filled.args);
  // A short secret could be found from a stored fingerprint by trying them all.
  const args =
    filled.readsSecret || tainted ? await identity(site.fill(call, tainted ? {} : deps, false).args) : exact;

  const key = site.recordKey(node);
  const record = calls.get(key);
  // The call of a sealed visit is not made anew, whatever has become of its args.
  const repeated = origin && record;
  const matches = record && (record.args === args || repeated || env.options.verifying);
  const stale = turn && call.fresh && site.hook === 'onSubmit' && isRepeatable(call);
  if (matches && !stale) {
    const lost = record.secret && !record.exact;
    // After a reload there is no telling whether a secret is the same. An effect is not risked twice; a check is run again.
    const same = record.exact ? record.exact === exact : args === exact || !turn || !isRepeatable(call);
    if (lost && !turn) return lostSecret(alias);
    if ((same || repeated) && !lost) {
      tell(site, turn, job, { status: 'done' });
      return record.result;
    }
  }
  if (!turn || !signal) throw new Error(`"${alias}" has a call to run.`);
  const needed = filled.lost ?? lostToFunction(site);
  if (needed) throw new SecretNeeded(needed);

  // The run's id must be in the store before the call goes out, or a reload would send it under a new key.
  await turn.engine.root.life.persistence?.settle();
  const name = site.name(node);
  const count = successes.get(name) ?? 0;
  // A secret result is fetched again after a reload, and that is not a second effect.
  const refetched = matches && !record.exact ? record.secret : undefined;
  const number = refetched ?? count + 1;
  const idempotencyKey = fingerprint(id, name, exact, number);
  const action = (fn ?? own(env.options.actions, call.action ?? '')) as (
    args: unknown,
    context: ActionContext,
  ) => unknown;
  const attempt = (stop: AbortSignal, tries: number): unknown => {
    const progress = (value: number | string): unknown =>
      stop.aborted || tell(site, turn, job, { status: 'running', progress: value });
    tell(site, turn, job, { status: 'running' });
    return action(filled.args, {
      signal: stop,
      idempotencyKey,
      attempt: tries,
      context: env.context,
      progress,
    });
  };

  try {
    const retry = { ...env.options.retry, ...call.retry };
    const onRetry = (): void => tell(site, turn, job, { status: 'retrying' });
    const result = await invoke(attempt, { signal, retry, timeoutMs: call.timeoutMs, onRetry });
    // A result that nothing keeps is not stored either: it may be large, or private.
    const kept = node !== undefined || call.saveAs !== undefined ? frozenCopy(result) : undefined;
    calls.set(key, {
      args: repeated?.args ?? args,
      exact,
      result: kept,
      secret: secret ? number : undefined,
    });
    successes.set(name, Math.max(count, number));
    tell(site, turn, job, { status: 'done' });
    return kept;
  } catch (thrown) {
    tell(site, turn, job, { status: signal.aborted ? 'waiting' : 'failed' });
    throw thrown;
  }
}
