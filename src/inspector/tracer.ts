import { readsOf } from '../expression/reads.js';
import { Scope, type Expression, type ScopeValues } from '../expression/scope.js';
import { isList, isRecord, mapValues, own } from '../expression/values.js';
import { Definition } from '../format/definition.js';
import type { Route } from '../format/usecase.js';
import { advance, begin } from '../run/trail/advance.js';
import type { RunEnvironment } from '../run/trail/environment.js';
import type { Position } from '../run/trail/position.js';
import { Requirements } from '../run/trail/requirements.js';
import { show } from './show.js';

/** One condition that routing has asked. */
export interface Check {
  /** A route's branch, a task's `when`, or a requirement's `when` or `met`. */
  readonly kind: 'branch' | 'when' | 'applies' | 'met';
  /** The branch's target, the task's alias, or the requirement's id. */
  readonly subject: string;
  /** Absent for a branch with no condition. */
  readonly source: string | undefined;
  readonly holds: boolean;
  /** The values that it read, as text, by path. */
  readonly reads: ReadonlyMap<string, string>;
}

/** Takes a step again with the run's own `advance`, under a usecase whose conditions tell what they see. */
export class Tracer {
  readonly #parts: Pick<RunEnvironment, 'definition' | 'requirements'>;
  #options: RunEnvironment['options'] = {};
  #checks: Check[] = [];

  constructor({ usecase }: Definition) {
    const definition = new Definition({
      ...usecase,
      taskInstances: mapValues(usecase.taskInstances, ({ when, next, skip, ...rest }, alias) => ({
        ...rest,
        when: this.#optional('when', alias, when),
        next: next && this.#route(next),
        skip: skip && (skip === true || this.#route(skip)),
      })),
      requirements: usecase.requirements?.map((each) => ({
        ...each,
        when: this.#optional('applies', each.id, each.when),
        met: this.#optional('met', each.id, each.met),
      })),
    });
    this.#parts = { definition, requirements: usecase.requirements && new Requirements(definition) };
  }

  /** Where a step leads, or with none, the start; and the conditions on the way. One that throws leads nowhere. */
  trace(last: Position['last'], given: RunEnvironment): { checks: Check[]; position?: Position } {
    const env = { ...given, ...this.#parts };
    const checks = (this.#checks = []);
    this.#options = env.options;
    try {
      if (!last) return { checks, position: begin(env) };
      const { route } = last.step;
      return {
        checks,
        position: advance(last.from, { ...last.step, route: route && this.#route(route) }, env),
      };
    } catch {
      return { checks };
    }
  }

  #route(route: Route): Route {
    if (isList(route))
      return route.map(({ when, to }) => ({ to, when: this.#condition('branch', to, when) }));
    if (typeof route !== 'function') return route;
    return (values) => {
      const reads = new Map<string, string>();
      const chosen = route(watched(values, reads));
      if (typeof chosen === 'string')
        this.#checks.push({ kind: 'branch', subject: chosen, source: String(route), holds: true, reads });
      return chosen && this.#route(chosen);
    };
  }

  #optional(kind: Check['kind'], subject: string, condition?: Expression): Expression | undefined {
    return condition == null ? undefined : this.#condition(kind, subject, condition);
  }

  #condition(kind: Check['kind'], subject: string, condition?: Expression): Expression {
    return (values) => {
      const { functions, now, locale } = this.#options;
      const reads = new Map<string, string>();
      for (const path of typeof condition === 'string' ? readsOf(condition) : [])
        reads.set(path.join('.'), show(path.reduce<unknown>((value, key) => own(value, key), values)));
      const completed = (alias: string): boolean => {
        reads.set(`completed(${show(alias)})`, show(values.completed(alias)));
        return values.completed(alias);
      };
      const seen = typeof condition === 'function' ? watched(values, reads) : values;
      const holds = new Scope(seen, { functions, now, locale, completed }).test(condition);
      this.#checks.push({ kind, subject, source: condition?.toString(), holds, reads });
      return holds;
    };
  }
}

/** A function cannot be parsed for what it reads, so it is watched. */
function watched(values: ScopeValues, reads: Map<string, string>): ScopeValues {
  return mapValues(values, (value, name) => {
    if (!isRecord(value)) return value;
    const get = (_: unknown, key: string | symbol): unknown => {
      if (typeof key === 'string') reads.set(`${name}.${key}`, show(value[key]));
      return Reflect.get(value, key);
    };
    return new Proxy({ ...value }, { get });
  }) as ScopeValues;
}
