import type { FieldErrors } from './refusal.js';

/** Marks fields as wrong, from a check or an action: `new ValidationError({ email: 'Already taken' })`. */
export class ValidationError extends Error {
  override readonly name = 'ValidationError';

  constructor(readonly fieldErrors: FieldErrors) {
    super(Object.values(fieldErrors).join(' '));
  }
}

/** By shape, because a page may hold two copies of this class. */
export function isValidationError(thrown: unknown): thrown is ValidationError {
  const error = thrown as Partial<ValidationError> | null | undefined;
  return error?.name === 'ValidationError' && typeof error.fieldErrors === 'object';
}
