import type { Data } from '../expression/values.js';
import type { ActionContext, Actions } from '../format/call.js';
import { isValidationError, ValidationError } from '../run/trail/validation-error.js';
import type { Account, AccountFacts, AuthAdapter, OAuthReply, Profile } from './adapter.js';
import { accepted, misuse, withFacts } from './replies.js';

interface Args {
  email: string;
  account: Account;
  secret: string | null;
  profile: Profile;
  /** Whether the user has asked for a new code. */
  again: boolean | null;
  provider: string;
  reply: OAuthReply & { error?: string };
}

type Method = keyof AuthAdapter;

/** Calls the adapter's method with the action's context last. */
type Ask = (...args: unknown[]) => Promise<unknown>;

const PROVED = { signedIn: true, accountExists: true };

const withoutNulls = (values: object): Data =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value != null));

function secretOf({ secret }: Args, field: string): string {
  if (secret) return secret;
  throw misuse(
    `The task gave no secret "${field}". A task of your own must list it in taskDefinition.secrets.`,
  );
}

/** The routes never lead an unproved user to a change. This holds for a host's `goTo` too. */
function provedEmail({ account }: Args): string {
  if (account?.signedIn) return account.email;
  throw Object.assign(misuse('The user has not signed in.'), { status: 401 });
}

/** The account after a call: what was known, then what the backend says, then what the call has made true. */
function after({ account }: Args, reply: unknown, effect: Partial<Account>): Account {
  const known = withFacts(account, Object(reply) as AccountFacts);
  return { ...known, ...effect, profile: { ...known.profile, ...effect.profile } };
}

const STEPS: Record<Method, (args: Args, ask: Ask) => Promise<unknown>> = {
  async lookupByEmail({ email }, ask) {
    const reply = Object(await ask(email)) as Account;
    const { accountExists } = reply;
    if (typeof accountExists !== 'boolean')
      throw misuse("The adapter's lookupByEmail must give accountExists: true or false.");
    return withFacts({ email, accountExists, signedIn: false }, accountExists ? reply : {});
  },

  async requestOtp({ email, again }, ask) {
    await ask(email);
    return again === true;
  },

  verifyOtp: async (args, ask) =>
    after(args, await ask(args.account.email, secretOf(args, 'code')), { ...PROVED, isVerified: true }),

  async signInWithPassword(args, ask) {
    const reply = await ask(args.account.email, secretOf(args, 'currentPassword')).catch(
      (thrown: unknown) => {
        if (!isValidationError(thrown)) throw thrown;
        const { password, ...others } = thrown.fieldErrors;
        throw password ? new ValidationError({ currentPassword: password, ...others }) : thrown;
      },
    );
    return after(args, reply, { ...PROVED, hasPassword: true });
  },

  async createPassword(args, ask) {
    // For an address that has no account yet, this may be what opens one.
    const email = args.account?.accountExists === false ? args.account.email : provedEmail(args);
    return after(args, await ask(email, secretOf(args, 'password')), { ...PROVED, hasPassword: true });
  },

  async saveProfile(args, ask) {
    const profile = withoutNulls(args.profile);
    return after(args, await ask(provedEmail(args), profile), { profile });
  },

  acceptTerms: async (args, ask) => after(args, await ask(provedEmail(args)), { agreedToTos: true }),

  async startOAuth({ provider }, ask) {
    const url = await ask(provider);
    if (typeof url === 'string' && url) return url;
    throw misuse(
      "The adapter's startOAuth must give the URL to go to, as a text, and leave the going to the run.",
    );
  },

  async completeOAuth({ provider, reply: { error, ...given } }, ask) {
    if (error != null)
      throw Object.assign(new Error('The provider did not sign the user in.'), {
        status: 403,
        retryable: false,
      });
    const reply = Object(await ask(provider, withoutNulls(given))) as Account;
    const { email } = reply;
    if (typeof email !== 'string' || !email)
      throw misuse("The adapter's completeOAuth must give the account's email.");
    // Nothing is carried over from a lookup: that may have been of someone else's address.
    return withFacts({ email, provider, ...PROVED }, reply);
  },
};

/**
 * The actions that `createAuthUsecase` calls, one for each method that the adapter has.
 * A run that needs another does not start, and names it.
 */
export function createAuthActions(adapter: Partial<AuthAdapter>): Actions {
  if (Object(adapter) !== adapter)
    throw new TypeError('createAuthActions needs an adapter: an object with methods such as lookupByEmail.');
  const methods = (Object.keys(STEPS) as Method[]).filter((name) => typeof adapter[name] === 'function');
  const actionOf = (name: Method) => (args: Args, context: ActionContext) =>
    STEPS[name](args, async (...given) => accepted(name, await (adapter[name] as Ask)(...given, context)));
  return Object.fromEntries(methods.map((name) => [name, actionOf(name)]));
}
