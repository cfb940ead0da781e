export { builtInTasks } from './catalog/built-in-tasks.js';
export { defineUsecase } from './catalog/typed/define-usecase.js';
export { parseUsecases } from './format/parse.js';
export { orderRequirements } from './format/requirements.js';
export { SystemAlias } from './format/system-alias.js';
export { validateUsecase } from './format/validate.js';
export { createRun } from './run/create-run.js';
export { missingRequirements } from './run/trail/missing-requirements.js';
export { ValidationError } from './run/trail/validation-error.js';
export { verifyRun, type Verification, type VerifyOptions } from './run/verify/verify-run.js';

export type * from './types.js';
