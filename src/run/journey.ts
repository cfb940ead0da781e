import { LimitError } from '../expression/limits.js';
import { messageOf, own, type Data } from '../expression/values.js';
import { checkUsecase, type Parts } from '../format/check-usecase.js';
import { Definition } from '../format/definition.js';
import { describeDiagnostic, isError } from '../format/diagnostic.js';
import type { Usecase } from '../format/usecase.js';
import { begin } from './advance.js';
import { checkInputs } from './check-inputs.js';
import type { Facts, Memory } from './facts.js';
import { frozenData } from './freeze.js';
import type { RunOptions } from './options.js';
import { loadRequirements, loadWorkflowChecks } from './parts.js';
import type { Position } from './position.js';
import type { Recording } from './replay.js';
import type { Snapshot } from './snapshot.js';
import type { Notice, RunError } from './state.js';
import { noUpdates } from './updates.js';

/** A usecase that is fit to run. */
export type Blueprint = Pick<Facts, 'definition' | 'requirements'>;

/** A run at the moment it starts or resumes. */
export interface Journey {
  facts: Facts;
  position: Position;
  recording?: Recording;
  notice?: Notice;
  /** What it was resumed from. */
  saved?: Snapshot;
}

const MOST_ERRORS_LISTED = 5;

export function describeFailure(thrown: unknown): RunError {
  const { code = thrown instanceof LimitError ? 'limit' : 'start-failed', cause = thrown } = Object(
    thrown,
  ) as Partial<RunError>;
  return { code, message: messageOf(thrown), cause };
}

/** Whether a usecase has a key, or one that stands whole in its slots. It has not been checked yet, and may be anything. */
function uses(usecase: unknown, key: string): boolean {
  const all = new Set([usecase]);
  for (const each of all) {
    if (own(each, key) != null) return true;
    for (const instance of Object.values(own(each, 'taskInstances') ?? {}))
      all.add(own(own(instance, 'slots'), 'usecase'));
  }
  return false;
}

/** @throws An error with a `code`, and the diagnostics as its `cause`, for a usecase with errors. */
export async function define(usecase: unknown, options: RunOptions): Promise<Blueprint> {
  const requirements = uses(usecase, 'requirements') ? await loadRequirements() : undefined;
  const workflows = uses(usecase, 'workflows') ? await loadWorkflowChecks() : undefined;
  const parts: Parts = {
    checkRequirements: requirements?.checkRequirements,
    checkWorkflows: workflows?.checkWorkflows,
  };
  const { tasks, functions, actions = {}, usecases = [] } = options;
  const errors = checkUsecase(
    usecase,
    options.verifying ? { tasks, functions, usecases } : { tasks, functions, actions, usecases },
    parts,
  ).filter(isError);

  if (errors[0]) {
    const more = errors.length - MOST_ERRORS_LISTED;
    const lines = errors.slice(0, MOST_ERRORS_LISTED).map(describeDiagnostic);
    const message = lines.join('\n') + (more > 0 ? `\n…and ${more} more.` : '');
    throw Object.assign(new Error(message, { cause: errors }), { code: errors[0].code });
  }
  const definition = new Definition(usecase as Usecase);
  return {
    definition,
    requirements:
      definition.usecase.requirements && requirements && new requirements.Requirements(definition),
  };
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
  given: Facts['given'],
  memory: Memory,
): Journey {
  const startingData = {
    ...frozenData(blueprint.definition.usecase.data, '"data"'),
    ...(given.resetData ?? given.data),
  };
  const facts: Facts = {
    ...blueprint,
    options,
    context,
    given,
    startingData,
    memory,
    updates: noUpdates(),
    memo: {},
  };
  const position = begin(facts);
  checkInputs(position, facts);
  return { facts, position };
}
