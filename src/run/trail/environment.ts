import type { Path } from '../../expression/fill.js';
import { Lazy, Scope, type ScopeValues } from '../../expression/scope.js';
import { isRecord, own, put, type Data } from '../../expression/values.js';
import { logicOf, type Definition } from '../../format/definition.js';
import type { TaskLogic } from '../../format/task-logic.js';
import type { Memory } from './memory.js';
import type { UsecaseOptions } from './options.js';
import type { Position, Step } from './position.js';
import type { Requirements } from './requirements.js';
import type { Updates } from './updates.js';
import type { View } from './view.js';

/** A task at a position. */
export interface TaskAt {
  readonly position: Position;
  readonly env: RunEnvironment;
  readonly alias: string;
}

/** Follows a run that is only being checked, on a server that has no actions, secrets or files. */
export interface Verifier {
  /** Hears of each expression that is evaluated, and gives a function what it is to see. */
  watch(at: TaskAt, scope: Scope, source: unknown, slot?: Path): ScopeValues | undefined;
  /** A client's step, with only what a client may say in it. It throws for a way that the document does not offer. */
  inspect(step: Step, view: View): Step;
  /** The value to go on with, for one that only the client vouches for. */
  claim(name: string, claimed: unknown, entry?: Omit<TaskAt, 'position'>): unknown;
  /** As `claim`, for the value of a field. Gives a getter, so that it hears when the form reads the value. */
  claimField(at: TaskAt, path: string[], claimed: unknown): () => unknown;
}

/** Everything beside the trail that decides where a step leads. */
export interface RunEnvironment {
  readonly definition: Definition;
  readonly options: UsecaseOptions;
  readonly context: Data;
  /** The host's starting data, and what `reset` has put in its place. */
  readonly given: { data?: Data; resetData?: Data };
  readonly startingData: Data;
  readonly memory: Memory;
  readonly requirements?: Requirements;
  /** In a sub-usecase: the task that calls it. */
  readonly caller?: TaskAt;
  readonly verifier?: Verifier;
  /** In an estimate: the tasks whose requirements count as met. */
  readonly assumed?: ReadonlySet<string>;
  readonly updates: Updates;
  /** The last `data` worked out. Positions keep none, or a long trail would hold a copy for each step. */
  readonly memo: { data?: Data; writes?: unknown; updates?: Updates };
}

const NO_INPUTS: Data = Object.freeze({});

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

/** One key of `dataAt`. A replay reads a few at each step, and would else copy all of `data` as often. */
export function dataKeyAt(
  { writes }: Position,
  { startingData, updates }: RunEnvironment,
  key: string,
): unknown {
  const step = writes.get(key)?.answer.step;
  const update = updates.values.get(key);
  if (step && (update?.number ?? 0) <= (step.made ?? 0)) return own(step.output, key);
  return update ? update.value : own(startingData, key);
}

/** A task's stored inputs, over the defaults that its definition gives. */
export function inputsAt(position: Position, env: RunEnvironment, alias: string): Data {
  const stored = position.inputs.get(alias) ?? NO_INPUTS;
  const declared = logicAt(env, alias).taskDefinition?.input;
  if (!declared || !isRecord(stored)) return stored as Data;
  const inputs = { ...stored };
  for (const [name, input] of Object.entries(declared)) {
    const fallback = input?.default;
    if (own(inputs, name) === undefined && fallback !== undefined) put(inputs, name, fallback);
  }
  return Object.freeze(inputs);
}

/** What a task's expressions see. `data` is worked out only if one reads it. */
export function scopeAt(position: Position, env: RunEnvironment, alias: string, outer?: Scope): Scope {
  const { definition, context, verifier } = env;
  const { functions, now, locale } = env.options;
  const names = {
    context,
    data: new Lazy(
      () => dataAt(position, env),
      (key) => dataKeyAt(position, env, key),
    ),
    inputs: new Lazy(() => inputsAt(position, env, alias)),
  };
  const completed = (name: string): boolean =>
    position.answers.get(definition.targets.resolve(name) ?? name) !== undefined;
  return new Scope(
    names,
    {
      functions,
      now,
      locale,
      completed,
      values: definition.usecase.values,
      watch: verifier?.watch.bind(verifier, { position, env, alias }),
      claim: verifier?.claimField.bind(verifier, { position, env, alias }),
    },
    outer,
  );
}
