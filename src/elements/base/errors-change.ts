import type { RunError } from '../../run/trail/refusal.js';
import type { FieldErrors } from '../../run/trail/refusal.js';

/** A refusal's errors by field. That of the whole answer is under the empty key. */
export function errorsOf({ message }: RunError, fieldErrors: FieldErrors): Map<string, string> {
  const errors = Object.entries(fieldErrors);
  return new Map(Object.values(fieldErrors).includes(message) ? errors : [['', message], ...errors]);
}

/** Tells `<usecase-task>` what is still true of a refusal, now that the user has changed the form. */
export class ErrorsChange extends Event {
  static readonly type = 'usecase-errors-change';

  constructor(
    readonly refusal: RunError,
    readonly errors: ReadonlyMap<string, string>,
  ) {
    super(ErrorsChange.type, { bubbles: true, composed: true });
  }
}
