import { builtInTasks, validateUsecase, verifyRun } from '../../src/core.js';
import { started, usecaseOf } from './runs.js';

/** A Form, and a task after it. */
export const formUsecase = (fields: unknown, slots = {}, more = {}) =>
  usecaseOf({ a: { type: 'Form', slots: { fields, ...slots } }, b: { type: 'Information' } }, more);

export const startForm = (fields: unknown, options = {}, slots = {}) =>
  started(formUsecase(fields, slots), { tasks: builtInTasks, ...options });

/** The data that an answer gives, or its errors. */
export async function submit(fields: unknown, answer: object, options = {}, slots = {}): Promise<any> {
  const run = await startForm(fields, options, slots);
  const result = await run.next(answer);
  return result.ok ? run.state.data : { errors: result.fieldErrors };
}

/** Each as its level, its place within the slots, and its message. */
export const diagnose = (fields: unknown, host = {}, slots = {}) =>
  validateUsecase(formUsecase(fields, slots), { tasks: builtInTasks, ...host }).map(
    ({ level, path, message }) => `${level} ${path.replace('/taskInstances/a/slots', '')} ${message}`,
  );

/** Verifies a run that a client says answered the Form so. */
export const verifyAnswer = (fields: unknown, output: object, options = {}, snapshot = {}, slots = {}) =>
  verifyRun(
    formUsecase(fields, slots),
    { format: 1, usecaseId: 'u', trail: [{ kind: 'next', alias: 'a', output }], ...snapshot },
    { tasks: builtInTasks, at: 'b', ...options },
  );
