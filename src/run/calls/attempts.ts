// Where a payment is decided: whether a call is sent, under which key, with which args, and what its reply settles.
import type { Data } from '../../expression/values.js';
import { Unavailable } from '../../format/unavailable.js';
import { randomId, type Attempt, type CallResult, type Journal } from '../trail/memory.js';
import type { TrailRecord } from '../trail/position.js';
import { isValidationError } from '../trail/validation-error.js';
import { fingerprint } from './fingerprint.js';
import { close, unconfirmedIn, type OpenAttempt } from './journal.js';
import { keepForResend } from './lost-secrets.js';
import { completedArgs, storedArgs, withCurrentFiles, type Request } from './request.js';
import { isRepeatable, SecretNeeded, type Site } from './site.js';

/** One send of an attempt. */
export interface Send {
  readonly request: Request;
  readonly attempt: Attempt;
  readonly name: string;
  readonly key: string;
  readonly args: unknown;
  /** Which of the call's successes it would be, from 1. */
  readonly number: number;
}

/** Nothing is sent, since an earlier attempt may have had its effect. */
export class Held extends Error {
  readonly code = 'unconfirmed';
  readonly retryable = false;

  constructor({ request }: OpenAttempt, advice = 'Send it again with retry(), or close it with dismiss().') {
    super(`what "${request.alias}" sent earlier has not been confirmed. ${advice}`);
  }
}

const unconfirmedOf = ({ site, node, seals }: Request): OpenAttempt[] =>
  unconfirmedIn(site.env.memory.journal).filter(
    ({ request }) => seals && request.call === site.name() && request.node === node,
  );

// 1. Is there anything to send?

/**
 * The record of an earlier success with these args, secrets aside. A sealing node is not made twice for the same
 * answers, nor for those that have been put back, whatever its args have become.
 */
export function recordOf({ site, node, seals, print, answers }: Request): CallResult | undefined {
  const record = site.env.memory.calls.get(site.resultKey(node));
  const matches = record?.args === print || record?.answers === answers || (seals && site.isResend);
  return matches ? record : undefined;
}

/** The record whose result will do in place of a send. */
export function reusable(request: Request): CallResult | undefined {
  const { site, call, exact, print, lost } = request;
  const record = recordOf(request);
  const isFresh = call.fresh && isRepeatable(call);
  if (!record || isFresh || unconfirmedOf(request).length) return undefined;
  if (record.exact)
    return record.exact === exact || record.args !== print || (request.seals && site.isResend)
      ? record
      : undefined;
  // After a reload, a secret result is gone, and there is no telling whether a secret in the args is the same.
  // A check is then run again, but an effect is not risked twice.
  const readsSecret = lost ?? exact !== print;
  return record.secret || (readsSecret && isRepeatable(call)) ? undefined : record;
}

// 2. May it be sent?

/** @throws Held if an attempt is unconfirmed that `excuses` does not excuse. */
function holdUnless(site: Site, excuses: (open: OpenAttempt) => boolean): void {
  const { options, memory } = site.env;
  if (!options.holdUnconfirmed || site.isResend) return;
  const open = unconfirmedIn(memory.journal).find((attempt) => !excuses(attempt));
  if (!open) return;
  memory.journal.held = true;
  // The secrets that the user has just typed may be all that the earlier answers lack.
  keepForResend(site);
  throw new Held(open);
}

/** Before any node of a sealing call starts: no call may be unconfirmed, unless this one is. */
export function holdCall(site: Site): void {
  const isOwn = ({ request }: OpenAttempt): boolean => request.call === site.name();
  if (site.seals && !unconfirmedIn(site.env.memory.journal).some(isOwn)) holdUnless(site, isOwn);
}

/** Whether a node should let its workflow's unconfirmed nodes go first, since they may settle what would hold it. */
export const shouldWait = (request: Request): boolean =>
  request.seals &&
  !unconfirmedOf(request).length &&
  !reusable(request) &&
  unconfirmedIn(request.site.env.memory.journal).length > 0;

/** A new attempt may go beside those of its workflow's other nodes, while the answers are theirs. */
function holdAttempt({ site, node, seals, data }: Request): void {
  if (seals)
    holdUnless(
      site,
      ({ request }) => request.call === site.name() && request.node !== node && request.data === data,
    );
}

// 3. Under which key, and with which args?

/** Whether a request is an unconfirmed attempt once more: the same args, or at least the same answers. */
function repeats({ request: earlier, sent }: OpenAttempt, request: Request): boolean {
  // After a reload the secrets cannot be compared. The user is asked for the same as before.
  if (sent && !request.lost && sent.secrets !== request.secrets) return false;
  return earlier.print === request.identity || (!request.site.fn && earlier.answers === request.answers);
}

/** The first key of a call has no round in it. */
const keyOf = ({ site, node }: Request, print: string, number: number, round: number): string =>
  fingerprint(site.env.memory.id, site.name(node), print, number, ...(round ? [round] : []));

/** The attempt with the first key for these args that is not used up, since a backend repeats a key's first result. */
function nextAttempt(
  request: Request,
  number: number,
  isRefetch: boolean,
): { attempt: Attempt; round: number } {
  const { journal } = request.site.env.memory;
  const isInDoubt = new Set<Attempt>(unconfirmedIn(journal));
  for (let round = 0; ; round++) {
    const id = keyOf(request, request.identity, number, round);
    const attempt = journal.attempts.get(id);
    if (!attempt) {
      // The key of a sealing call is stored, so it must tell nothing of a secret. The first release stored none.
      const mayReveal = !request.seals || journal.secretKeys || isRefetch;
      const secretKey = (mayReveal && request.exact !== request.print) || undefined;
      return { attempt: { id, sends: {}, secretKey }, round };
    }
    const { outcome, sent } = attempt;
    const isFree = !isInDoubt.has(attempt) && (!sent || sent.secrets === request.secrets);
    if (outcome ? outcome === 'succeeded' : isFree) return { attempt, round };
  }
}

/** One key has one body: what was sent first, or else what was stored of it. */
function argsOf(attempt: Attempt, request: Request): unknown {
  const { site, lost } = request;
  if (attempt.sent && !site.fn) return withCurrentFiles(attempt.sent, request);
  if (lost) throw new SecretNeeded(lost);
  if (!attempt.request) return request.args;
  const completed = completedArgs(attempt.request, request);
  if (completed) return completed.args;
  site.env.memory.journal.held = true;
  throw new Held(attempt as OpenAttempt, 'To send it again, attach the same file as before.');
}

/**
 * Writes a send into the journal. It may go out once the run has been saved, and `confirm` has passed.
 * @throws Held, SecretNeeded
 */
export function begin(request: Request): Send {
  const { site, node, seals, identity, data, answers, secrets } = request;
  const { journal, successes } = site.env.memory;
  const open = unconfirmedOf(request);
  const repeated = open.findLast((each) => repeats(each, request)) ?? (site.isResend ? open[0] : undefined);
  if (!repeated) holdAttempt(request);

  // A secret result is fetched again after a reload, and that is not a second effect.
  const record = recordOf(request);
  const refetched = record?.exact ? undefined : record?.secret;
  const number = repeated?.request.number ?? refetched ?? (successes.get(site.name(node)) ?? 0) + 1;
  const { attempt, round } = repeated
    ? { attempt: repeated as Attempt, round: repeated.request.round }
    : nextAttempt(request, number, refetched !== undefined);
  const args = argsOf(attempt, request);
  const key =
    (refetched ? record?.key : undefined) ??
    attempt.sent?.key ??
    (attempt.secretKey ? keyOf(request, request.exact, number, round) : attempt.id);
  const send = { request, attempt, name: randomId(4), key, args, number };
  if (seals && (refetched || attempt.outcome)) return send;

  journal.attempts.set(attempt.id, attempt);
  if (!repeated) attempt.sent ??= { args, key, secrets, files: request.files };
  if (!seals) return send;
  if (!repeated) {
    const { args: stored, gaps } = attempt.request ?? storedArgs(request);
    const { alias, run } = site;
    attempt.request = {
      alias,
      call: site.name(),
      node,
      number,
      round,
      print: identity,
      answers,
      data,
      args: stored,
      gaps,
      run: run as TrailRecord,
    };
  }
  attempt.sends = { ...attempt.sends, [send.name]: true };
  journal.inFlight.add(send.name);
  return send;
}

/**
 * Whether a send still stands, now that the save may have brought another tab's attempts.
 * @throws Held
 */
export function confirm({ request, attempt }: Send): boolean {
  if (attempt.outcome) return attempt.outcome === 'succeeded';
  if (!unconfirmedOf(request).includes(attempt as OpenAttempt)) holdAttempt(request);
  return true;
}

// 4. What does the reply settle?

/** `unknown`: it may have had its effect. `final-no`: the backend says that this is the key's first result. */
export type Reply = 'success' | 'no' | 'final-no' | 'no-effect' | 'unknown';

/** The backend is still at work on this key. */
export function isStillRunning(thrown: unknown): boolean {
  const { status, retryAfterMs, replayed } = Object(thrown) as Data;
  return status === 409 && retryAfterMs !== undefined && !replayed;
}

export function replyOf(thrown: unknown): Reply {
  const { status, sent, replayed } = Object(thrown) as {
    status?: number;
    sent?: boolean;
    replayed?: boolean;
  };
  const isError = isValidationError(thrown) || Number(status) >= 400;
  if (sent === false || thrown instanceof Unavailable) return 'no-effect';
  if (!isError || isStillRunning(thrown)) return 'unknown';
  if (replayed) return 'final-no';
  if (isValidationError(thrown)) return 'no';
  if (status === 409 || status === 425 || status === 429) return 'no-effect';
  return status === 408 || Number(status) >= 500 ? 'unknown' : 'no';
}

/**
 * The error to pass on for a failed send. A backend that knows the key with another body has had the first send, so the
 * secrets that were given again are not the same. That is no refusal of them, and must not lead to another way of paying.
 */
export function failureOf({ request, attempt }: Send, thrown: unknown): unknown {
  const open = unconfirmedOf(request).find((each) => each === attempt);
  if (!open || (Object(thrown) as Data).code !== 'key-reused') return thrown;
  const { journal, givenAgain } = request.site.env.memory;
  journal.held = true;
  givenAgain.clear();
  return new Held(open, 'To send it again, give the same secrets as before.');
}

export function settle({ request: { site, seals }, attempt, name }: Send, reply: Reply): void {
  const { journal } = site.env.memory;
  if (seals) settleSealing(journal, attempt, name, reply);
  else if (reply === 'success') journal.attempts.delete(attempt.id);
  else if (reply === 'no' || reply === 'final-no') close(attempt, 'refused');
}

function settleSealing(journal: Journal, attempt: Attempt, send: string, reply: Reply): void {
  if (!journal.inFlight.delete(send)) return;
  // A no to a second send says nothing of the first: a gateway or an expired session may have stopped this one.
  const sentBefore =
    journal.incomplete || Object.entries(attempt.sends).some(([name, acted]) => acted && name !== send);
  if (reply !== 'no-effect') journal.incomplete = undefined;
  // A reload must not try a declined card again under a new key.
  if (reply === 'final-no' || (reply === 'no' && !sentBefore)) journal.stopped = true;
  switch (reply) {
    case 'success':
      journal.secretKeys = undefined;
      return close(attempt, 'succeeded');
    case 'final-no':
      return close(attempt, attempt.outcome ?? 'refused');
    case 'no':
      return sentBefore ? undefined : close(attempt, attempt.outcome ?? 'refused');
    case 'no-effect':
      if (!attempt.outcome) attempt.sends = { ...attempt.sends, [send]: false };
  }
}
