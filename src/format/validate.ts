import { secretTextChecks } from './check-instance.js';
import * as secretText from './check-secret-text.js';
import { checkUsecase, createChecker, requirementChecks, workflowChecks } from './check-usecase.js';
import * as workflows from './check-workflows.js';
import type { Host } from './checker.js';
import { Definition } from './definition.js';
import { isError, type Diagnostic } from './diagnostic.js';
import { provide } from './lazy-parts.js';
import { provideExpressions } from './provide-expressions.js';
import * as requirements from './requirements.js';
import type { Usecase } from './usecase.js';
import { warnOfDeps } from './warn-deps.js';
import { warnOfKeys } from './warn-keys.js';
import { warnOfNullRoutes } from './warn-nulls.js';
import { warnOfRoutes } from './warn-routes.js';

/** Everything that is wrong or doubtful in a usecase. One with errors does not start. It never throws. */
export function validateUsecase(usecase: unknown, host?: Host): Diagnostic[] {
  host ??= {};
  provideExpressions();
  provide(requirementChecks, requirements);
  provide(workflowChecks, workflows);
  provide(secretTextChecks, secretText);
  const found = checkUsecase(usecase, host);
  if (found.some(({ code, path }) => code === 'limit' || path === '/format')) return found;

  const checker = createChecker(usecase, host);
  checker.attempt('bad-shape', () => {
    warnOfKeys(usecase, checker);
    // A broken route would only show up again, as tasks that cannot be reached.
    if (found.some(isError)) return;
    const definition = new Definition(usecase as Usecase);
    warnOfNullRoutes(usecase, definition, checker);
    warnOfRoutes(definition, checker);
    warnOfDeps(definition.usecase.workflows, checker);
  });
  return [...found, ...checker.findings.diagnostics];
}
