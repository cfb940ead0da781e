// From a usecase as it was given to the first position of a run.
import type { Data } from '../../expression/values.js';
import { admitUsecase } from '../../format/check-usecase.js';
import { Contents } from '../../format/contents.js';
import { Definition } from '../../format/definition.js';
import { describeDiagnostic, type Diagnostic } from '../../format/diagnostic.js';
import { loadParts } from '../../format/lazy-parts.js';
import { begin } from '../trail/advance.js';
import { checkInputs } from '../trail/check-inputs.js';
import type { RunEnvironment } from '../trail/environment.js';
import { frozenData } from '../trail/freeze.js';
import type { UsecaseOptions } from '../trail/options.js';
import type { Position, Recording } from '../trail/position.js';
import { noUpdates } from '../trail/updates.js';
import { loadRequirements } from './parts.js';

/** A usecase that is fit to run. */
export type Blueprint = Pick<RunEnvironment, 'definition' | 'requirements'>;

/** A usecase at the moment it starts or resumes. */
export interface Journey {
  env: RunEnvironment;
  position: Position;
  recording?: Recording;
  /** Whether the replay has stopped short of where the user was. */
  moved?: boolean;
  /** What stopped it, if a step was refused. */
  obstacle?: unknown;
  /** By `draftKey`, the answers that it was resumed with. */
  answers?: Map<string, Data | undefined>;
}

const MOST_ERRORS_LISTED = 5;

/** A sub-usecase is defined again at each replay. */
const warnedOf = new WeakSet<object>();

function listErrors(errors: readonly Diagnostic[]): string {
  const more = errors.length - MOST_ERRORS_LISTED;
  const lines = errors.slice(0, MOST_ERRORS_LISTED).map(describeDiagnostic);
  return lines.join('\n') + (more > 0 ? `\n…and ${more} more.` : '');
}

/**
 * @param verifying Whether it is only checked, on a server that has no actions.
 * @throws An error with a `code`, and the diagnostics as its `cause`, for a usecase with errors.
 */
export async function define(
  usecase: unknown,
  options: UsecaseOptions,
  verifying = false,
): Promise<Blueprint> {
  await loadParts(new Contents(usecase, options.usecases));
  const { tasks, fields, functions, actions = {}, usecases = [] } = options;
  const host = { tasks, fields, functions, usecases, ...(!verifying && { actions }) };
  const { usecase: admitted, errors, dropped } = admitUsecase(usecase, host);

  if (errors[0])
    throw Object.assign(new Error(listErrors(errors), { cause: errors }), { code: errors[0].code });
  if (dropped[0] && !warnedOf.has(usecase as object)) {
    warnedOf.add(usecase as object);
    console.warn(
      `usecases-elements: "${admitted.id}" runs without the keys that have these errors.\n${listErrors(dropped)}`,
    );
  }
  const definition = new Definition(admitted);
  return {
    definition,
    requirements: definition.usecase.requirements && new (loadRequirements.get().Requirements)(definition),
  };
}

export function startJourney(setting: Omit<RunEnvironment, 'startingData' | 'updates' | 'memo'>): Journey {
  const { definition, given } = setting;
  const startingData = {
    ...frozenData(definition.usecase.data, '"data"'),
    ...(given.resetData ?? given.data),
  };
  const env: RunEnvironment = { ...setting, startingData, updates: noUpdates(), memo: {} };
  const position = begin(env);
  checkInputs(position, env);
  return { env, position };
}
