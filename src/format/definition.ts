import { own } from '../expression/values.js';
import { Names } from './names.js';
import { normalizeUsecase } from './normalize.js';
import { SystemAlias } from './system-alias.js';
import type { TaskLogic, Tasks } from './task-logic.js';
import type { TaskInstance, Usecase } from './usecase.js';

/** A usecase without errors, indexed so that no look-up depends on its size. */
export class Definition {
  readonly usecase: Usecase;
  readonly targets: Names;
  readonly start: string;
  readonly #following = new Map<string, string>();
  #renames: ReadonlyMap<string, string> | undefined;

  constructor(document: Usecase) {
    this.usecase = normalizeUsecase(document);
    const { taskInstances, order = [], rootTaskInstanceAlias } = this.usecase;
    this.targets = new Names([...Object.keys(taskInstances), ...Object.keys(SystemAlias)]);

    const resolve = (name: string | undefined): string =>
      (name === undefined ? name : this.targets.resolve(name)) ?? SystemAlias.NextRequirement;
    order.forEach((name, index) => this.#following.set(resolve(name), resolve(order[index + 1])));
    this.start = resolve(rootTaskInstanceAlias ?? order[0]);
  }

  instance(alias: string): TaskInstance {
    // A sealed step may name a task that a later version has removed.
    return own(this.usecase.taskInstances, alias) ?? { type: '' };
  }

  has(alias: string): boolean {
    return Object.hasOwn(this.usecase.taskInstances, alias);
  }

  /** Today's alias for each one in an instance's `formerly`. */
  get renames(): ReadonlyMap<string, string> {
    return (this.#renames ??= new Map(
      Object.entries(this.usecase.taskInstances).flatMap(([alias, { formerly = [] }]) =>
        [formerly].flat().flatMap((old) => (this.has(old) ? [] : [[old, alias] as const])),
      ),
    ));
  }

  get order(): string[] {
    return [...this.#following.keys()];
  }

  isInOrder(alias: string): boolean {
    return this.#following.has(alias);
  }

  leadsOn(alias: string): boolean {
    return (
      this.isInOrder(alias) ||
      this.instance(alias).next !== undefined ||
      this.usecase.requirements !== undefined
    );
  }

  /** Where an instance leads when it has no `next`. */
  defaultTarget(alias: string, onSideTrip: boolean): string {
    return this.#following.get(alias) ?? (onSideTrip ? SystemAlias.ParentTask : SystemAlias.NextRequirement);
  }
}

/** The registered spelling of a type. */
export function resolveType(tasks: Tasks | undefined, type: string): string {
  return !tasks || Object.hasOwn(tasks, type) ? type : (new Names(Object.keys(tasks)).resolve(type) ?? type);
}

export function logicOf(tasks: Tasks | undefined, type: string): TaskLogic<unknown, unknown> {
  return own(tasks, resolveType(tasks, type)) ?? {};
}
