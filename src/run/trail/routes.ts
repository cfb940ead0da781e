import type { Scope } from '../../expression/scope.js';
import { isList, own } from '../../expression/values.js';
import type { Definition } from '../../format/definition.js';
import { wrongType } from '../../format/shape.js';
import { SystemAlias } from '../../format/system-alias.js';
import type { Branch, Route } from '../../format/usecase.js';
import { Refusal } from './refusal.js';

/** The first branch whose condition holds. Only a list has branches. */
export function branchOf(route: unknown, scope: Scope): unknown {
  return isList(route)
    ? route.find((branch) => scope.test(own(branch, 'when') as Branch['when']))
    : undefined;
}

/**
 * The alias, or system alias, that a route from the task `from` gives now.
 * @returns Nothing where the default route applies.
 */
export function resolveRoute(
  route: Route | null | undefined,
  scope: Scope,
  definition: Definition,
  from: string,
): string | undefined {
  if (typeof route === 'function') {
    const chosen = scope.call(route);
    return chosen === null ? SystemAlias.EndUsecase : resolveRoute(chosen, scope, definition, from);
  }
  if (route == null) return undefined;
  if (!isList(route)) return resolveTarget(route, definition, from);

  const branch = branchOf(route, scope);
  if (branch !== undefined) return resolveTarget(own(branch, 'to'), definition, from);
  throw new Refusal(
    'no-route',
    `No branch of the route from "${from}" matches. Add a last one without "when".`,
  );
}

export function resolveTarget(name: unknown, { targets }: Definition, from: string): string {
  if (typeof name !== 'string') {
    throw new Refusal('unknown-target', `"${from}" was left with no target. ${wrongType('an alias', name)}`);
  }
  const target = targets.resolve(name);
  if (target !== undefined) return target;
  throw new Refusal('unknown-target', `"${from}" leads to "${name}", which is no task instance.`, {
    hint: () => targets.suggest(name),
  });
}

/** Whether a snapshot can hold a route as it is. */
export function isStorable(route: Route): boolean {
  return isList(route) ? route.every(({ when }) => typeof when !== 'function') : typeof route === 'string';
}
