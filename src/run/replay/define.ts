import { own } from '../../expression/values.js';
import { checkUsecase, type Parts } from '../../format/check-usecase.js';
import { Contents } from '../../format/contents.js';
import { Definition } from '../../format/definition.js';
import { describeDiagnostic, isError } from '../../format/diagnostic.js';
import { loadParts } from '../../format/lazy-parts.js';
import type { Usecase } from '../../format/usecase.js';
import type { RunEnvironment } from '../trail/environment.js';
import { loadRequirements, loadWorkflowChecks } from './parts.js';

/** A usecase that is fit to run. */
export type Blueprint = Pick<RunEnvironment, 'definition' | 'requirements'>;

const MOST_ERRORS_LISTED = 5;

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
export async function define(usecase: unknown, options: RunEnvironment['options']): Promise<Blueprint> {
  await loadParts(new Contents(usecase, options.usecases));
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
