import { fill } from '../../expression/fill.js';
import type { Scope } from '../../expression/scope.js';
import { isRecord, own, type Data } from '../../expression/values.js';
import type { Call, CallFunction, WorkflowNode } from '../../format/call.js';
import {
  dataAt,
  draftKey,
  inputsAt,
  lastingName,
  scopeAt,
  type RunEnvironment,
} from '../trail/environment.js';
import { asksForSecret, type Position } from '../trail/position.js';
import { loserOf } from '../trail/held-secrets.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { SecretNeeded } from './ask-again.js';
import { originOf, secretsFor } from './call-secrets.js';
import { standIns } from './fingerprint.js';

export type Hook = 'onEnter' | 'onSubmit';

export interface CallRecord {
  /** The fingerprint of its args, with no secret in it. */
  args: string;
  /** In memory only: the same with the secrets. */
  exact?: string;
  result?: unknown;
  /** If the result is a secret, and so absent from a snapshot: which of the call's successes gave it, from 1. */
  secret?: number;
}

export interface CallStatus {
  status: 'waiting' | 'running' | 'retrying' | 'done' | 'failed' | 'skipped';
  label?: WorkflowNode['label'];
  progress?: number | string;
}

export interface LostSecret {
  name: string;
  /** The task that gave it. */
  alias: string;
}

export interface Filled {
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
  /** For the `onEnter` of a visit for a lost secret: the earlier visit, whose call this is. */
  readonly origin: Position | undefined;

  /** @param position For `onSubmit`, with the pending answer in it. */
  constructor(
    readonly position: Position,
    readonly env: RunEnvironment,
    readonly alias: string,
    readonly hook: Hook,
    private readonly snapshot?: () => Snapshot,
  ) {
    const call = env.definition.instance(alias)[hook] ?? {};
    [this.call, this.fn] = typeof call === 'function' ? [{}, call] : [call, undefined];
    this.origin = hook === 'onEnter' && asksForSecret(position) ? originOf(position, alias) : undefined;
    this.visit = (this.origin ?? position).visits.get(alias)?.[hook === 'onEnter' ? 'count' : 'answers'] ?? 0;
  }

  recordKey(node = '', visit = this.visit): string {
    return `${draftKey(this.env, this.alias)}#${visit}/${this.hook}/${node}`;
  }

  name(node = ''): string {
    return `${lastingName(this.env, this.alias)}/${this.hook}/${node}`;
  }

  /** What args and conditions see. Without `secrets`, none can be read. */
  scope(secrets: Data = {}): Scope {
    const { env, alias, call } = this;
    const position = this.origin ?? this.position;
    const snapshot = (): unknown => {
      const taken = this.snapshot?.() ?? {};
      standIns.set(taken, dataAt(position, env));
      return taken;
    };
    const names = Object.defineProperty({ secrets } as Data, 'snapshot', { enumerable: true, get: snapshot });
    const inputs = inputsAt(position, env, alias);
    // Its own earlier result is no part of what an `onEnter` is given.
    if (this.hook === 'onEnter' && isRecord(inputs)) {
      names.inputs = Object.fromEntries(Object.entries(inputs).filter(([key]) => key !== call.saveAs));
    }
    return scopeAt(position, env, alias).with(names);
  }

  /** A call's args, and what they took from the secrets. */
  fill({ args, action = '' }: Call, deps: Data | undefined, withSecrets = true): Filled {
    const filled: Filled = { args: deps ?? {}, readsSecret: false };
    const secrets: Data = {};
    for (const [name, value] of Object.entries(withSecrets ? secretsFor(this) : {})) {
      const get = (): unknown => {
        filled.readsSecret = true;
        const alias = loserOf(value);
        if (alias === undefined) return value;
        // A function reads as it runs, when `lost` is no longer looked at.
        if (this.fn) throw new SecretNeeded({ name, alias });
        filled.lost ??= { name, alias };
        return value;
      };
      Object.defineProperty(secrets, name, { enumerable: true, get });
    }
    const scope = this.scope(secrets).with({ deps });
    const kinds = own(this.env.options.actions, action);
    if (this.fn && !deps) filled.args = { ...scope.values(), secrets };
    // A whole `{{ secrets }}` is read here, so that a lost one is noticed.
    else if (args !== undefined)
      filled.args = plain(
        fill(args, scope, { ...(action === 'http' && { url: ['url'] }), ...kinds }),
        secrets,
      );
    return filled;
  }
}

function plain(args: unknown, secrets: Data): unknown {
  if (args === secrets) return { ...secrets };
  if (Array.isArray(args)) return args.map((item) => plain(item, secrets));
  return isRecord(args) && !standIns.has(args)
    ? Object.fromEntries(Object.entries(args).map(([key, value]) => [key, plain(value, secrets)]))
    : args;
}

/** An `http` GET changes nothing, so it may run again. Args that a template or a node's deps give may be a POST. */
export function isRepeatable({ repeatable, action, args }: Call): boolean {
  const method = own(args, 'method') ?? (own(args, 'body') == null ? 'GET' : 'POST');
  return repeatable ?? (action === 'http' && isRecord(args) && /^(get|head)$/i.test(String(method)));
}
