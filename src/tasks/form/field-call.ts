import type { FieldState } from '../../catalog/fields/field-state.js';
import { inLanguage } from '../../catalog/wording.js';
import { fill } from '../../expression/fill.js';
import { isList, messageOf, own, type Data } from '../../expression/values.js';
import type { Call } from '../../format/call.js';
import type { Reason } from '../../format/reason.js';
import { callAside, type Aside } from '../../run/calls/aside.js';
import { branchOf } from '../../run/trail/routes.js';
import { isValidationError } from '../../run/trail/validation-error.js';
import type { FormController } from './form-controller.js';

export type Outcome<Result> =
  | { result: Result; failure?: undefined }
  /** What to say at the field. Empty if no more is known than that it failed. */
  | { result?: undefined; failure: string };

/** The words of the call's `onError`, else the backend's own for a refusal. */
function wordsOf(thrown: unknown, { onError }: Call, { scope, locale }: FieldState, tooLarge = ''): string {
  const { status, code, reasons } = Object(thrown) as { status?: number; code?: string; reasons?: Reason[] };
  const within = scope.with({ error: { status, code, message: messageOf(thrown) } });
  const branch = branchOf(onError, within);
  if (branch) return inLanguage(fill(own(branch, 'message'), within), locale);
  // What a server says of a body that is too large is meant for developers.
  if (status === 413) return tooLarge;
  if (isList(reasons) && reasons.length) return reasons.map(({ message }) => message).join(' ');
  return isValidationError(thrown) ? Object.values(thrown.fieldErrors).join(' ') : '';
}

/**
 * Makes a field's `source` or `upload`. The host hears of a failure, unless the call was aborted.
 * @param read Makes the result of the reply. What it throws is a failure too.
 */
export async function callField<Result>(
  { task }: FormController,
  state: FieldState,
  key: 'source' | 'upload',
  aside: Pick<Aside, 'signal' | 'progress'> & { names: Data; tooLarge?: string },
  read: (reply: unknown) => Result,
): Promise<Outcome<Result>> {
  const call = state.field[key] as Call;
  try {
    return { result: read(await callAside(call, { ...aside, env: task.view.env, scope: state.scope })) };
  } catch (cause) {
    if (aside.signal.aborted) return { failure: '' };
    // What was thrown may quote what was typed.
    const message = `The ${key} of "${state.key}" failed${state.secret ? '.' : `: ${messageOf(cause)}`}`;
    task.report({ code: 'call-failed', message, cause: state.secret ? undefined : cause });
    try {
      return { failure: wordsOf(cause, call, state, aside.tooLarge) };
    } catch {
      return { failure: '' };
    }
  }
}
