import { fill } from '../../expression/fill.js';
import type { Scope } from '../../expression/scope.js';
import { isList, isRecord, mapValues, own, type Data } from '../../expression/values.js';
import type { Call, CallFunction, WorkflowNode } from '../../format/call.js';
import { callName, resultKey, type Hook } from '../snapshot/keys.js';
import { toJson, writeForBackend } from '../snapshot/snapshot.js';
import { dataAt, inputsAt, scopeAt, type RunEnvironment } from '../trail/environment.js';
import type { Position, Secret, TrailRecord } from '../trail/position.js';
import { hasLost } from '../trail/secrets.js';
import type { View } from '../trail/view.js';
import { kindsOfArgs } from './kinds-of-args.js';
import { secretsAt } from './secrets.js';

export interface CallStatus {
  status: 'waiting' | 'running' | 'retrying' | 'done' | 'failed' | 'skipped';
  label?: WorkflowNode['label'];
  progress?: number | string;
}

/** All that a call gets of the move that makes it. A replay has none, and so can send nothing. */
export interface CallMove {
  /** Where the user is. Read it anew after each wait. */
  readonly view: View;
  readonly signal: AbortSignal;
  /** Resolves once the run is in its store, or the store has had its chance. */
  save(): Promise<void> | undefined;
  report(call: { alias: string; hook: Hook; action?: string; node?: string }, status: CallStatus): void;
}

export interface LostSecret {
  name: string;
  /** The task that gave it. */
  source: string;
}

/** A call reads a secret that a reload has lost. */
export class SecretNeeded extends Error {
  readonly retryable = false;

  constructor(readonly lost: LostSecret) {
    super(`A secret from "${lost.source}" is needed again.`);
  }
}

export interface FilledArgs {
  args: unknown;
  readsSecret: boolean;
  /** The first secret that was read, and is lost. */
  lost?: LostSecret;
}

/** One call of one task, in one visit. */
export class Site {
  readonly call: Call;
  /** Where it stands for an action. */
  readonly fn: CallFunction | undefined;
  /** Which visit this is. A user who goes back and forth is at the same one, and one who comes round again is not. */
  readonly visit: number;
  #snapshot: object | undefined;

  /**
   * @param position For `onSubmit`, with the pending answer in it.
   * @param run For an `onSubmit` that is being sent: the whole run, with that answer.
   * @param isResend Whether the user has asked for the earlier answers to go again, whatever has changed since.
   */
  constructor(
    readonly position: Position,
    readonly env: RunEnvironment,
    readonly alias: string,
    readonly hook: Hook,
    readonly run?: TrailRecord,
    readonly isResend = false,
  ) {
    const call = env.definition.instance(alias)[hook] ?? {};
    [this.call, this.fn] = typeof call === 'function' ? [{}, call] : [call, undefined];
    this.visit = position.visits.get(alias)?.[hook === 'onEnter' ? 'count' : 'answers'] ?? 0;
  }

  get isWanted(): boolean {
    return scopeAt(this.position, this.env, this.alias).test(this.call.when);
  }

  get seals(): boolean {
    return this.hook === 'onSubmit' && !isRepeatable(this.call);
  }

  get data(): Data {
    return dataAt(this.position, this.env);
  }

  resultKey(node?: string, visit = this.visit): string {
    return resultKey(this.env, this.alias, visit, this.hook, node);
  }

  name(node?: string): string {
    return callName(this.env, this.alias, this.hook, node);
  }

  /** Whether a part of some args is `{{ snapshot }}`. */
  isSnapshot(value: unknown): boolean {
    return value !== undefined && value === this.#snapshot;
  }

  /** The secrets that it can read. Its own earlier result is no part of what an `onEnter` is given. */
  secrets(): [name: string, secret: Secret][] {
    const isOwn = (name: string, { source }: Secret): boolean =>
      this.hook === 'onEnter' && source === this.alias && name === this.call.saveAs;
    return [...secretsAt(this.position, this.env, true)].filter(([name, secret]) => !isOwn(name, secret));
  }

  /** What args and conditions see. Without `secrets`, none can be read. */
  scope(secrets: Data = {}): Scope {
    const { position, env, alias, call, run } = this;
    const get = (): unknown => (this.#snapshot ??= run ? toJson(writeForBackend(run, env.memory)) : {});
    const names = Object.defineProperty({ secrets } as Data, 'snapshot', { enumerable: true, get });
    const inputs = inputsAt(position, env, alias);
    if (this.hook === 'onEnter' && isRecord(inputs)) {
      names.inputs = Object.fromEntries(Object.entries(inputs).filter(([key]) => key !== call.saveAs));
    }
    return scopeAt(position, env, alias).with(names);
  }

  /** A call's args, and what they took from the secrets. */
  fill({ args, action = '' }: Call, deps: Data | undefined, withSecrets = true): FilledArgs {
    const filled: FilledArgs = { args: deps ?? {}, readsSecret: false };
    const secrets: Data = {};
    for (const [name, { value, source }] of withSecrets ? this.secrets() : []) {
      const get = (): unknown => {
        filled.readsSecret = true;
        if (!hasLost(value)) return value;
        // A function reads as it runs, when `lost` is no longer looked at.
        if (this.fn) throw new SecretNeeded({ name, source });
        filled.lost ??= { name, source };
        return null;
      };
      Object.defineProperty(secrets, name, { enumerable: true, get });
    }
    // A whole `{{ secrets }}` is read here, so that a lost one is noticed.
    const read = (value: unknown): unknown => {
      if (isList(value)) return value.map(read);
      return isRecord(value) && !this.isSnapshot(value) ? mapValues(value, read) : value;
    };
    const scope = this.scope(secrets).with({ deps });
    const kinds = kindsOfArgs({ action }, this.env.options.actions);
    if (this.fn && !deps) filled.args = { ...scope.values(), secrets };
    else if (args !== undefined) filled.args = read(fill(args, scope, kinds));
    return filled;
  }
}

/** An `http` GET changes nothing, so it may run again. Args that a template or a node's deps give may be a POST. */
export function isRepeatable({ repeatable, action, args }: Call): boolean {
  const method = own(args, 'method') ?? (own(args, 'body') == null ? 'GET' : 'POST');
  return repeatable ?? (action === 'http' && isRecord(args) && /^(get|head)$/i.test(String(method)));
}
