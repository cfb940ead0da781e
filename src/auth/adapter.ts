import type { ActionContext } from '../format/call.js';

export interface Profile {
  firstName?: string | null;
  lastName?: string | null;
  jobTitle?: string | null;
  [key: string]: unknown;
}

/** What a backend says of an account. */
export interface AccountFacts {
  hasPassword?: boolean;
  isVerified?: boolean;
  agreedToTos?: boolean;
  profile?: Profile | null;
}

/** `data.account`. Each call replaces it, so a new lookup withdraws the proof of an earlier address. */
export interface Account extends AccountFacts {
  email: string;
  accountExists: boolean;
  /** Whether the user has proved that it is theirs. No lookup can say so. */
  signedIn: boolean;
  /** The provider that signed the user in, if one did. */
  provider?: string;
}

/** The query parameters with which the user came back from a provider. */
export interface OAuthReply {
  code?: string;
  state?: string;
  /** Who issued the code, if the provider says (RFC 9207). */
  iss?: string;
}

type Awaitable<T> = T | Promise<T>;

/** Facts that a method gives are merged over those known so far. */
type Done = Awaitable<AccountFacts | void>;

/** The host's backend. A method refuses by throwing: a `ValidationError` if the user can mend it. */
export interface AuthAdapter {
  lookupByEmail(email: string, context: ActionContext): Awaitable<AccountFacts & { accountExists: boolean }>;
  requestOtp(email: string, context: ActionContext): unknown;
  verifyOtp(email: string, code: string, context: ActionContext): Done;
  signInWithPassword(email: string, password: string, context: ActionContext): Done;
  createPassword(email: string, password: string, context: ActionContext): Done;
  /** @param profile Only the fields that were asked for. */
  saveProfile(email: string, profile: Profile, context: ActionContext): Done;
  acceptTerms(email: string, context: ActionContext): Done;
  /** Gives the URL to send the user to, which must be within the app's `endpoints`. */
  startOAuth(provider: string, context: ActionContext): Awaitable<string>;
  completeOAuth(
    provider: string,
    reply: OAuthReply,
    context: ActionContext,
  ): Awaitable<AccountFacts & { email: string }>;
}
