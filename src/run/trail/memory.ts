import type { Path } from '../../expression/fill.js';
import type { Data } from '../../expression/values.js';
import type { Step, TrailRecord } from './position.js';

/** What a run remembers beside its trail, and Back does not undo. Its sub-usecases share it. */
export interface Memory {
  /** Random. Idempotency keys are made from it. */
  readonly id: string;
  /** By `draftKey`. */
  readonly drafts: Map<string, Data | undefined>;
  /** By `resultKey`. */
  readonly calls: Map<string, CallResult>;
  /** How often each call has succeeded, by `callName`. */
  readonly successes: Map<string, number>;
  readonly journal: Journal;
  /** Never stored: the lost secrets that a prompt has asked for, by the `draftKey` of their task. */
  readonly givenAgain: Map<string, Data>;
  /** Never stored: the names of an answer's secrets that a backend has refused. */
  readonly refusedSecrets: Map<Step, readonly string[]>;
  /** Never stored: of each field that a backend last refused, what to call it and the unsealed earlier task that has it. */
  readonly refusedFields: Map<string, { label?: string; owner?: string }>;
}

/** The recorded result of a call, or of a workflow's node. */
export interface CallResult {
  /** The fingerprint of its args, with no secret in it. */
  args: string;
  /** Never stored: the same with the secrets. */
  exact?: string;
  /** For a sealing node: the fingerprint of the answers that it was sent with. */
  answers?: string;
  result?: unknown;
  /** If the result is a secret, and so is never stored: which of the call's successes gave it, from 1. */
  secret?: number;
  /** For the secret result of a sealing node: the key to fetch it again under, if that may be stored. */
  key?: string;
}

/** The attempts that a run's calls have made. */
export interface Journal {
  /** By `id`. */
  readonly attempts: Map<string, Attempt>;
  /** The sends that this page still waits for. */
  readonly inFlight: Set<string>;
  /** Whether a sealing call has been refused because of an unconfirmed attempt. */
  held?: boolean;
  /** Whether the task on screen waits for the user, though it would submit by itself: it has had a no, or Back. */
  stopped?: boolean;
  /** Whether the run was stored with no journal that we can read, so that its next call may have been sent before. */
  incomplete?: boolean;
  /** Whether it was stored by a release whose keys were digests of the secrets too. */
  secretKeys?: boolean;
  /** What stood in the store and could not be read. It is saved again as it is. */
  unreadable?: readonly unknown[];
}

/** All the sends of a call under one idempotency key. */
export interface Attempt {
  /** Its key, unless that is a digest of a secret. */
  readonly id: string;
  /** By a random name, whether each send may have had an effect. */
  sends: Readonly<Record<string, boolean>>;
  /** Whether its key is a digest of its secrets, and so is worked out for each send. */
  readonly secretKey?: boolean;
  outcome?: 'succeeded' | 'refused' | 'dismissed';
  /** What a sealing call sends, until it has an outcome. */
  request?: StoredRequest;
  /** Never stored: what this page sent first, files included, and the fingerprint of the secrets in it. */
  sent?: { args: unknown; key: string; secrets: string; files: ReadonlyMap<unknown, string> };
}

/** What it takes to send a sealing call again, after a reload too. */
export interface StoredRequest {
  readonly alias: string;
  /** The `callName` of the whole call, and the workflow's node. */
  readonly call: string;
  readonly node?: string;
  /** Which of the call's successes it would be, from 1, and how many keys were used up before this one. */
  readonly number: number;
  readonly round: number;
  /** Fingerprints: of the args less their secrets, of the data that they were made from, and of that with their files. */
  readonly print: string;
  readonly data: string;
  readonly answers: string;
  /** With `null` at each of the `gaps`. */
  readonly args?: unknown;
  readonly gaps: readonly Gap[];
  /** The whole run as it stood, with the answer that was being submitted. */
  readonly run: TrailRecord;
}

/** A place in stored args that held a secret, a file, or something else that is no JSON. */
export interface Gap {
  readonly path: Path;
  /** The fingerprint of a file. */
  readonly file?: string;
}

export const randomId = (bytes: number): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(bytes)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');

export function emptyMemory(id = randomId(16)): Memory {
  return {
    id,
    drafts: new Map(),
    calls: new Map(),
    successes: new Map(),
    journal: { attempts: new Map(), inFlight: new Set() },
    givenAgain: new Map(),
    refusedSecrets: new Map(),
    refusedFields: new Map(),
  };
}
