import { Scope } from '../../expression/scope.js';
import type { Definition } from '../../format/definition.js';
import { orderRequirements } from '../../format/requirements.js';
import { SystemAlias } from '../../format/system-alias.js';
import type { Requirement } from '../../format/usecase.js';
import { scopeAt, type RunEnvironment } from './environment.js';
import type { Departure, Position } from './position.js';
import type { View } from './view.js';

export { checkRequirements } from '../../format/requirements.js';

/** @param passed Whether its task has been answered or skipped. */
export function isMet({ when, met }: Requirement, scope: Scope, passed: () => boolean): boolean {
  return !scope.test(when) || (met == null ? passed() : scope.test(met));
}

/** A usecase's requirements, as the route `NextRequirement`. */
export class Requirements {
  readonly #ordered: Requirement[];

  constructor(definition: Definition) {
    const resolved = (definition.usecase.requirements ?? []).map((each) => ({
      ...each,
      task: definition.targets.resolve(each.task) as string,
    }));
    this.#ordered = orderRequirements(resolved);
  }

  #isMet(requirement: Requirement, position: Position, env: RunEnvironment, outer?: Scope): boolean {
    const { task } = requirement;
    const scope = scopeAt(position, env, task, outer);
    // A task that would be passed over can never be answered.
    const passed = (): boolean =>
      Boolean(position.answers.get(task) ?? position.visits.get(task)?.skipped) ||
      !scope.test(env.definition.instance(task).when);
    return Boolean(env.assumed?.has(task)) || isMet(requirement, scope, passed);
  }

  /** The task of the first that is not met. */
  next(position: Position, env: RunEnvironment, outer?: Scope): string | undefined {
    const budget = outer ?? new Scope({});
    return this.#ordered.find((requirement) => !this.#isMet(requirement, position, env, budget))?.task;
  }

  /** The step to take if an update or a new context has met the requirement on screen. */
  moveOn(before: View, now: View): Departure | undefined {
    if (before.env === now.env) return undefined;
    const needed = ({ position, env }: View): boolean =>
      this.#ordered.some((each) => each.task === now.alias && !this.#isMet(each, position, env));
    try {
      if (!needed(before) || needed(now)) return undefined;
    } catch {
      return undefined;
    }
    return { kind: 'met', route: SystemAlias.NextRequirement, automatic: true };
  }
}
