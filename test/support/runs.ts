import assert from 'node:assert/strict';
import { createRun, type MoveResult, type RunOptions, type Usecase } from '../../src/core.js';

export const SEED = 20261220;

/** A usecase from its instances. They are in `order` unless `more` says otherwise, and of type T unless they do. */
export function usecaseOf(instances: Record<string, object>, more: object = {}): Usecase {
  const taskInstances = Object.fromEntries(
    Object.entries(instances).map(([alias, rest]) => [alias, { type: 'T', ...rest }]),
  );
  return { id: 'u', name: 'A usecase', order: Object.keys(instances), taskInstances, ...more };
}

export async function started(usecase: Usecase, options?: RunOptions) {
  const run = createRun(usecase, options);
  await run.ready;
  assert.notEqual(run.state.status, 'failed', run.state.error?.message);
  return run;
}

export async function accepted(move: Promise<MoveResult>) {
  assert.deepEqual(await move, { ok: true });
}

export async function refused(move: Promise<MoveResult>, code: string, message?: RegExp) {
  const result = await move;
  assert.ok(!result.ok, `expected "${code}", but the move was made`);
  assert.equal(result.code, code, result.message);
  if (message) assert.match(result.message, message);
  return result;
}

export const sleep = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

export const never = () => new Promise<never>(() => {});

export async function until(check: () => unknown) {
  for (let tries = 0; !check(); tries++) {
    assert.ok(tries < 10_000, `Still false: ${check}`);
    await sleep(1);
  }
}

/** An action that gives its outcomes in turn, and the last one for ever. An error is thrown, and a function called. */
export function spy(...outcomes: any[]) {
  const seen = { args: [] as any[], contexts: [] as any[], keys: [] as string[] };
  const action = async (args, context) => {
    const outcome = outcomes[Math.min(seen.args.length, outcomes.length - 1)];
    seen.args.push(args);
    seen.contexts.push(context);
    seen.keys.push(context.idempotencyKey);
    if (outcome instanceof Error) throw outcome;
    return typeof outcome === 'function' ? outcome(args, context) : outcome;
  };
  return Object.assign(action, seen);
}
