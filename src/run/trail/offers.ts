import { scopeAt } from './environment.js';
import { type Position, type Step } from './position.js';
import { resolveRoute } from './routes.js';
import type { View } from './view.js';

/** Whether a task's own `onSubmit` has had its effect. */
export function isSubmitted(position: Position, alias: string): boolean {
  return position.visits.get(alias)?.submitted === true;
}

/** A task that cannot be answered again can always be skipped, or the user would be stuck on it. */
export function canSkip({ instance, position, alias = '' }: View): boolean {
  return Boolean(instance?.skip) || isSubmitted(position, alias);
}

/** Whether the task lets the user leave as the step does. */
export function isOffered({ kind, alias, route, redirected }: Step, view: View): boolean {
  const { position, env, logic, gateways } = view;
  if (kind === 'skip') return canSkip(view);
  if (kind !== 'goTo' || redirected || !logic.taskDefinition?.allows || gateways === undefined) return true;
  const target = resolveRoute(route, scopeAt(position, env, alias), env.definition, alias);
  return target === undefined || logic.taskDefinition.allows(target, gateways);
}

/** Whether Back has no task of this usecase left to return to, and so leaves a sub-usecase for its parent. */
export function isAtStart({ position, instance }: View): boolean {
  let { last } = position;
  while (last?.step.automatic) last = last.from.last;
  return !last && !position.visit?.prompts && position.sealedAt < 0 && instance?.previous !== false;
}
