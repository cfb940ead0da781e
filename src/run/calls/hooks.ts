// A task's two calls, `onEnter` and `onSubmit`: made for a move, or recalled for a replay.
import { isRecord, own } from '../../expression/values.js';
import { withAnswer } from '../trail/advance.js';
import type { RunEnvironment } from '../trail/environment.js';
import type { Place, Position, Step, TrailRecord } from '../trail/position.js';
import type { View } from '../trail/view.js';
import { detourAfter, type Detour } from './failure.js';
import { perform, recall } from './perform.js';
import { Site, type CallMove } from './site.js';

const PAGE_EXITS = ['beforeunload', 'pagehide'];

/** @throws Refusal */
export async function makeCall(site: Site, move: CallMove): Promise<{ result: unknown } | Detour> {
  // A browser cuts a request off as the page goes. That is no failure of the backend's, so it follows no `onError`.
  let leaving = false;
  const onExit = (): void => void (leaving = true);
  const exits = typeof addEventListener === 'function' ? PAGE_EXITS : [];
  for (const type of exits) addEventListener?.(type, onExit);
  try {
    return { result: await perform(site, move) };
  } catch (thrown) {
    return detourAfter(thrown, site, move.view, !leaving || own(thrown, 'status') !== undefined);
  } finally {
    for (const type of exits) removeEventListener(type, onExit);
  }
}

const entrySite = (position: Position, env: RunEnvironment): Site =>
  new Site(position, env, (position.place as Place).alias, 'onEnter');

/** The position with the result of its `onEnter` among the task's inputs, or among the secrets. */
function withEntryResult(
  position: Position,
  { alias, call: { saveAs, secret } }: Site,
  result: unknown,
): Position {
  if (saveAs === undefined) return position;
  if (secret)
    return {
      ...position,
      entrySecrets: { ...position.entrySecrets, [saveAs]: { value: result, source: alias } },
    };
  const stored = position.inputs.get(alias);
  const inputs = Object.freeze({ ...(isRecord(stored) && stored), [saveAs]: result ?? null });
  return { ...position, inputs: position.inputs.with(alias, inputs) };
}

/** `onError` ends the visit. The nodes that had finished must not run again when the user comes back. */
function carryOver(site: Site): void {
  const { calls } = site.env.memory;
  const prefix = site.resultKey();
  for (const [key, record] of [...calls]) {
    if (key.startsWith(prefix)) calls.set(site.resultKey(key.slice(prefix.length), site.visit + 1), record);
  }
}

export async function enter(move: CallMove): Promise<{ position: Position } | Detour> {
  const site = entrySite(move.view.position, move.view.env);
  if (!site.isWanted) return { position: site.position };
  const outcome = await makeCall(site, move);
  if ('result' in outcome) return { position: withEntryResult(move.view.position, site, outcome.result) };
  if (outcome.kind === 'onError') carryOver(site);
  return outcome;
}

/** @param asItWas For a sealed step, whose call is not made anew whatever has become of its args. */
export async function recallEntry(
  position: Position,
  env: RunEnvironment,
  asItWas: boolean,
): Promise<Position> {
  const site = entrySite(position, env);
  if (!site.isWanted) return position;
  if (!env.verifier) return withEntryResult(position, site, await recall(site, asItWas));
  const { saveAs, secret } = site.call;
  if (saveAs === undefined || secret) return position;
  const claimed = await recall(site, true).catch(() => null);
  return withEntryResult(position, site, env.verifier.claim(saveAs, claimed, site));
}

/** The step with the result of its `onSubmit` in the answer. */
function withSubmitResult({ call: { saveAs, secret }, seals }: Site, step: Step, result: unknown): Step {
  const marked = seals ? { ...step, sealed: true, submitted: true } : step;
  if (saveAs === undefined) return marked;
  const key = secret ? 'secrets' : 'output';
  return {
    ...marked,
    draft: step.draft ?? step.output,
    [key]: Object.freeze({ ...step[key], [saveAs]: result ?? null }),
  };
}

/** @param run The whole run, with this step as its pending answer. */
export async function submit(
  move: CallMove,
  step: Step,
  run: TrailRecord,
  isResend: boolean,
): Promise<{ step: Step } | Detour> {
  const { position, env } = move.view;
  const site = new Site(withAnswer(position, step), env, step.alias, 'onSubmit', run, isResend);
  if (!isResend && !site.isWanted) return { step };
  const outcome = await makeCall(site, move);
  return 'result' in outcome ? { step: withSubmitResult(site, step, outcome.result) } : outcome;
}

export async function recallSubmission({ position, env }: View, step: Step, recorded: Step): Promise<Step> {
  const site = new Site(withAnswer(position, step), env, step.alias, 'onSubmit');
  if (!site.isWanted) return step;
  if (!env.verifier) return withSubmitResult(site, step, await recall(site, false));
  const { saveAs, secret } = site.call;
  const claimed = own(secret ? recorded.secrets : recorded.output, saveAs ?? '');
  return withSubmitResult(
    site,
    step,
    saveAs === undefined || secret ? claimed : env.verifier.claim(saveAs, claimed),
  );
}
