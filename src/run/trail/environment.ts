import { Lazy, Scope } from '../../expression/scope.js';
import { isRecord, own, put, type Data } from '../../expression/values.js';
import { logicOf, type Definition } from '../../format/definition.js';
import type { TaskLogic } from '../../format/task-logic.js';
import type { CallRecord } from '../calls/site.js';
import type { RunOptions } from '../engine/options.js';
import type { Position } from './position.js';
import type { Requirements } from './requirements.js';
import type { Updates } from './updates.js';

/** What a run remembers beside its trail, and Back does not undo. Its sub-usecases share it. */
export interface Memory {
  readonly id: string;
  /** By `draftKey`. */
  readonly drafts: Map<string, Data | undefined>;
  readonly calls: Map<string, CallRecord>;
  readonly successes: Map<string, number>;
  /** Those that are in no answer: the results of an `onEnter`. */
  secrets: Data;
  /** By `draftKey`, the secrets that a sealed task has given again. One that it could not give is still lost. */
  asked?: ReadonlyMap<string, Data>;
}

/** Everything beside the trail that decides where a step leads. */
export interface RunEnvironment {
  readonly definition: Definition;
  readonly options: RunOptions;
  readonly context: Data;
  /** The host's starting data, and what `reset` has put in its place. */
  readonly given: { data?: Data; resetData?: Data };
  readonly startingData: Data;
  readonly memory: Memory;
  readonly requirements?: Requirements;
  /** In an estimate: the tasks whose requirements count as met. */
  readonly assumed?: ReadonlySet<string>;
  readonly updates: Updates;
  /** The last `data` worked out. Positions keep none, or a long trail would hold a copy for each step. */
  readonly memo: { data?: Data; writes?: unknown; updates?: Updates };
}

const NO_INPUTS: Data = Object.freeze({});

export const draftKey = ({ options }: RunEnvironment, alias: string): string =>
  (options.within ?? '') + alias;

export function logicAt({ definition, options }: RunEnvironment, alias: string): TaskLogic<unknown, unknown> {
  return logicOf(options.tasks, definition.instance(alias).type);
}

/** The starting data, then the standing answers and the updates in the order made. */
export function dataAt({ writes }: Position, { startingData, updates, memo }: RunEnvironment): Data {
  if (memo.data && memo.writes === writes && memo.updates === updates) return memo.data;
  const data = { ...startingData };
  updates.values.forEach(({ value }, key) => put(data, key, value));
  writes.forEach(({ answer: { step } }, key) => {
    const updatedSince = updates.count > 0 && (updates.values.get(key)?.number ?? 0) > (step.made ?? 0);
    if (updatedSince) return;
    const value = own(step.output, key);
    if (value === undefined) delete data[key];
    else put(data, key, value);
  });
  Object.assign(memo, { data, writes, updates });
  return Object.freeze(data);
}

/** A task's stored inputs, over the defaults that its definition gives. */
export function inputsAt(position: Position, env: RunEnvironment, alias: string): Data {
  const stored = position.inputs.get(alias) ?? NO_INPUTS;
  const declared = logicAt(env, alias).taskDefinition?.input;
  if (!declared || !isRecord(stored)) return stored as Data;
  const inputs = { ...stored };
  for (const [name, { default: fallback }] of Object.entries(declared)) {
    if (own(inputs, name) === undefined && fallback !== undefined) put(inputs, name, fallback);
  }
  return Object.freeze(inputs);
}

/** What a task's expressions see. `data` is worked out only if one reads it. */
export function scopeAt(position: Position, env: RunEnvironment, alias: string, outer?: Scope): Scope {
  const { definition, context } = env;
  const { functions, now, locale, verifying } = env.options;
  const names = {
    context,
    data: new Lazy(() => dataAt(position, env)),
    inputs: new Lazy(() => inputsAt(position, env, alias)),
  };
  const completed = (name: string): boolean =>
    position.answers.get(definition.targets.resolve(name) ?? name) !== undefined;
  return new Scope(
    names,
    { functions, now, locale, completed, watch: verifying?.watch.bind(verifying, position, env, alias) },
    outer,
  );
}

/** The same for every visit to a task, and under every alias that it and its callers have had. */
export function lastingName({ definition, options }: RunEnvironment, alias: string): string {
  const [first = alias] = [definition.instance(alias).formerly ?? []].flat();
  return (options.lineage ?? '') + first;
}
