import { LimitError } from '../../expression/limits.js';
import { messageOf, type Data } from '../../expression/values.js';
import { begin } from '../trail/advance.js';
import { checkInputs } from '../trail/check-inputs.js';
import type { RunEnvironment, Memory } from '../trail/environment.js';
import { frozenData } from '../trail/freeze.js';
import type { RunOptions } from '../engine/options.js';
import type { Position } from '../trail/position.js';
import type { Blueprint } from './define.js';
import type { Recording } from './replay.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Notice, RunError } from '../engine/state.js';
import { noUpdates } from '../trail/updates.js';

/** A run at the moment it starts or resumes. */
export interface Journey {
  env: RunEnvironment;
  position: Position;
  recording?: Recording;
  notice?: Notice;
  /** What it was resumed from. */
  saved?: Snapshot;
}

export function describeFailure(thrown: unknown): RunError {
  const { code = thrown instanceof LimitError ? 'limit' : 'start-failed', cause = thrown } = Object(
    thrown,
  ) as Partial<RunError>;
  return { code, message: messageOf(thrown), cause };
}

export function freshMemory(): Memory {
  const id = Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');
  return { id, drafts: new Map(), calls: new Map(), successes: new Map(), secrets: {} };
}

export function freshJourney(
  blueprint: Blueprint,
  options: RunOptions,
  context: Data,
  given: RunEnvironment['given'],
  memory: Memory,
): Journey {
  const startingData = {
    ...frozenData(blueprint.definition.usecase.data, '"data"'),
    ...(given.resetData ?? given.data),
  };
  const env: RunEnvironment = {
    ...blueprint,
    options,
    context,
    given,
    startingData,
    memory,
    updates: noUpdates(),
    memo: {},
  };
  const position = begin(env);
  checkInputs(position, env);
  return { env, position };
}
