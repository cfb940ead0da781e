import type { Data } from '../expression/values.js';
import { isValidationError } from '../run/trail/validation-error.js';
import type { Account, AccountFacts } from './adapter.js';

/** A fault in the host's code, which no retry can mend. */
export const misuse = (message: string): TypeError =>
  Object.assign(new TypeError(message), { retryable: false });

/**
 * What a method has resolved to. A `false`, an unread 401 or a `{ error }` is a refusal that was not thrown,
 * and taking it for success would let the user in.
 */
export function accepted(method: string, reply: unknown): unknown {
  if (reply instanceof Error || isValidationError(reply)) throw reply;
  const given = Object(reply) as Data;
  const { ok, success, valid, isValid, verified, isVerified, signedIn, error, errors } = given;
  const status = [given.status, given.statusCode].map(Number).find((each) => each >= 400);
  const proves = method === 'verifyOtp' || method === 'signInWithPassword';
  const denies = [
    reply,
    ok,
    success,
    ...(proves ? [valid, isValid, verified] : []),
    method === 'verifyOtp' ? isVerified : true,
    proves || method === 'createPassword' || method === 'completeOAuth' ? signedIn : true,
  ];
  // A method that gives nothing has succeeded, but one that looks a user up and gives `null` has not.
  const empty = proves && reply !== undefined && !reply;
  if (denies.includes(false) || empty || error || Object.keys(Object(errors)).length || status) {
    const message = `The adapter's ${method} gave a refusal as its result. Throw it: a ValidationError marks a field.`;
    // By its status, a lapsed session or a refused consent finds its way on.
    throw Object.assign(misuse(message), status && { status });
  }
  return reply;
}

/** Only the known facts are kept: `data` is stored, and a reply may well hold a token. */
export function withFacts(account: Account, reply: AccountFacts): Account {
  const flag = (name: 'hasPassword' | 'isVerified' | 'agreedToTos'): boolean =>
    (reply[name] ?? account[name]) === true;
  return {
    ...account,
    hasPassword: flag('hasPassword'),
    isVerified: flag('isVerified'),
    agreedToTos: flag('agreedToTos'),
    profile: { ...account.profile, ...reply.profile },
  };
}
