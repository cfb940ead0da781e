import { messageOf } from '../../expression/values.js';
import { describeFailure, Refusal, type FieldErrors } from '../trail/refusal.js';
import { Unfinished } from '../replay/replay.js';

export interface VerifyIssue {
  /** `incomplete`, `untrusted`, `off-route`, `bad-snapshot`, or that of a refusal or a diagnostic. */
  code: string;
  message: string;
  alias?: string;
  fieldErrors?: FieldErrors;
}

export function issueOf(thrown: unknown, alias?: string): VerifyIssue {
  if (thrown instanceof Unfinished) {
    return thrown.obstacle ? issueOf(thrown.obstacle, thrown.child.alias) : incomplete(thrown.child.alias);
  }
  if (!(thrown instanceof Refusal))
    return { code: describeFailure(thrown).code, message: messageOf(thrown), alias };
  const { code, message, fieldErrors } = thrown.result;
  return {
    code,
    message: code === 'invalid' ? `The answer to "${alias}" breaks a rule: ${message}` : message,
    alias,
    fieldErrors,
  };
}

export const incomplete = (alias: string | undefined): VerifyIssue => ({
  code: 'incomplete',
  message: alias === undefined ? 'The run was cancelled.' : `The run has no answer to "${alias}".`,
  alias,
});

export const offRoute = (alias: string): VerifyIssue => ({
  code: 'off-route',
  message: `The run went to "${alias}", where the usecase does not lead.`,
  alias,
});

export const untrusted = (name: string, alias: string): VerifyIssue => ({
  code: 'untrusted',
  message: `"${alias}" depends on "${name}", which only the client vouches for. Supply or accept it in "trust".`,
  alias,
});
