import { givenAgain } from '../trail/held-secrets.js';
import { take, type Plan } from '../engine/moves.js';
import { loadRecall } from '../replay/parts.js';
import type { Step } from '../trail/position.js';
import { Refusal } from '../trail/refusal.js';
import type { View } from '../trail/view.js';
import type { Turn } from '../engine/turn.js';
import { originOf } from './call-secrets.js';
import type { LostSecret } from './site.js';

/** A call reads a secret that a reload has lost. */
export class SecretNeeded extends Error {
  readonly retryable = false;

  constructor(readonly lost: LostSecret) {
    super(`A secret from "${lost.alias}" is needed again.`);
  }
}

/** By the step that leads to a visit for a lost secret, the name of that secret. A reload forgets it. */
export const wantedBy = new WeakMap<Step, string>();

/** Whether a visit to its task would not bring a lost secret back. */
export function isGone(
  { position, env }: Pick<View, 'position' | 'env'>,
  { name, alias }: LostSecret,
): boolean {
  // That task's own call may need an earlier secret, but not one that is being asked for already.
  for (let at = position; at.last?.step.asks; at = at.last.from) if (at.place?.alias === alias) return true;
  return !env.definition.has(alias) || Object.hasOwn(givenAgain(env, alias), name);
}

/** Takes the user to the task that gave a secret which a reload has lost. */
export async function askAgain(turn: Turn, lost: LostSecret): Promise<Plan> {
  const { name, alias } = lost;
  const { planRevision } = await loadRecall();
  const { position } = turn.view;
  const point = originOf(position, alias);
  if (point && point.length >= position.sealedAt)
    return { ...planRevision(turn, point, true), notice: 'secret' };

  // A sealed step cannot be revised, so the task is visited for its secrets alone.
  if (isGone(turn.view, lost)) {
    const message = `A secret from "${alias}" was lost with the page, and cannot be given again.`;
    throw new Refusal('call-failed', message, {
      cause: Object.assign(new Error(message), { code: 'secret-lost', status: 410 }),
    });
  }
  const plan = await take(turn, { kind: 'goTo', route: alias, redirected: true, asks: true });
  if (plan.position.last) wantedBy.set(plan.position.last.step, name);
  return { ...plan, notice: 'secret' };
}
