import { own, type Data } from '../../expression/values.js';
import type { Definition } from '../../format/definition.js';
import { targetsOf } from '../../format/exits.js';
import { SystemAlias } from '../../format/system-alias.js';
import { append, Reach } from '../analysis/digraph.js';
import { flowOf, isNamed, type FieldAt, type TaskOutline } from '../analysis/outline.js';

function failuresBefore(definition: Definition, outline: Map<string, TaskOutline>): Map<string, string> {
  const tasks = [...outline.values()];
  const failed = new Map<string, string>();
  if (tasks.some(({ dynamic }) => dynamic)) return failed;
  const ways = new Map<string, number>();
  for (const to of [definition.start, ...tasks.flatMap(({ targets }) => targets)])
    ways.set(to, (ways.get(to) ?? 0) + 1);
  for (const { alias, exits } of tasks) {
    const route = exits.find(({ path }) => path[0] === 'onSubmit')?.route;
    const targets = route ? targetsOf(definition, route) : [];
    for (const to of targets)
      if (to && ways.get(to) === targets.filter((other) => other === to).length) failed.set(to, alias);
  }
  return failed;
}

/** Who can set each key of `data`, and which tasks can come before which. A set of tasks is one of `Reach`. */
export class Setters {
  /** The tasks that may set any key. */
  readonly opaque: bigint;
  /** By the JSON of their keys. */
  readonly fields = new Map<string, FieldAt[]>();
  /** As the usecase has it. */
  readonly starting: Data;
  /** The keys whose values come from neither a field nor `starting`. */
  readonly free: Set<string>;
  /** By key. */
  readonly tasks = new Map<string, bigint>();
  /** It runs against the routes: what is beyond a task comes before it. */
  readonly earlier: Reach;
  /** By task, the one whose failed `onSubmit` is the only way there. */
  readonly failed: ReadonlyMap<string, string>;

  /** @param given The keys of the starting data. */
  constructor(
    definition: Definition,
    outline: Map<string, TaskOutline>,
    readonly given: ReadonlySet<string>,
  ) {
    const before = new Map<string, string[]>([...outline.keys()].map((alias) => [alias, []]));
    for (const [from, targets] of flowOf(definition, outline))
      for (const to of targets) append(before, to, from);
    for (const { alias, exits, targets } of outline.values()) {
      const waits = exits.some(({ kind }) => kind === 'gateway' || kind === 'onError');
      if (waits) append(before, alias, SystemAlias.ParentTask);
      // With no task waiting, `ParentTask` is the one before.
      for (const next of targets.map((to) => outline.get(to))) {
        if (next?.exits.length && next.targets.includes(SystemAlias.ParentTask))
          append(before, alias, next.alias);
      }
    }
    this.earlier = new Reach(before);
    this.failed = failuresBefore(definition, outline);

    const tasks = [...outline.values()];
    this.opaque = this.earlier.setOf(tasks.filter(({ opaque }) => opaque).map(({ alias }) => alias));
    this.starting = definition.usecase.data ?? {};
    this.free = new Set([
      ...[...given].filter((key) => own(this.starting, key) == null),
      ...tasks.flatMap(({ saves }) => saves),
    ]);
    for (const { alias, fields, saves } of tasks) {
      const named = fields.filter(isNamed);
      for (const at of named) append(this.fields, JSON.stringify(at.keys), at);
      for (const key of [...saves, ...named.map(({ keys }) => keys[0] as string)])
        this.tasks.set(key, (this.tasks.get(key) ?? 0n) | this.earlier.only(alias));
    }
  }

  canSet(key: string, among: bigint): boolean {
    return this.given.has(key) || (((this.tasks.get(key) ?? 0n) | this.opaque) & among) !== 0n;
  }

  keysSetBy(among: bigint): string[] {
    return [...this.given, ...[...this.tasks.keys()].filter((key) => this.canSet(key, among))];
  }
}
