import { admitUsecase } from '../../format/check-usecase.js';
import { Contents } from '../../format/contents.js';
import { Definition } from '../../format/definition.js';
import { describeDiagnostic } from '../../format/diagnostic.js';
import { loadParts } from '../../format/lazy-parts.js';
import type { RunEnvironment } from '../trail/environment.js';
import { loadRequirements, loadStoring } from './parts.js';

/** A usecase that is fit to run. */
export type Blueprint = Pick<RunEnvironment, 'definition' | 'requirements'>;

const MOST_ERRORS_LISTED = 5;

/** @throws An error with a `code`, and the diagnostics as its `cause`, for a usecase with errors. */
export async function define(usecase: unknown, options: RunEnvironment['options']): Promise<Blueprint> {
  // Beside the others, and not after them. Whoever opens the store reports a failure.
  if (options.store) loadStoring().catch(() => undefined);
  await loadParts(new Contents(usecase, options.usecases));
  const { tasks, fields, functions, actions = {}, usecases = [] } = options;
  const { usecase: admitted, errors } = admitUsecase(
    usecase,
    options.verifying
      ? { tasks, fields, functions, usecases }
      : { tasks, fields, functions, actions, usecases },
  );

  if (errors[0]) {
    const more = errors.length - MOST_ERRORS_LISTED;
    const lines = errors.slice(0, MOST_ERRORS_LISTED).map(describeDiagnostic);
    const message = lines.join('\n') + (more > 0 ? `\n…and ${more} more.` : '');
    throw Object.assign(new Error(message, { cause: errors }), { code: errors[0].code });
  }
  const definition = new Definition(admitted);
  return {
    definition,
    requirements: definition.usecase.requirements && new (loadRequirements.get().Requirements)(definition),
  };
}
