import { fill } from '../../expression/fill.js';
import { isList, isRecord, mapValues, messageOf, own, type Data } from '../../expression/values.js';
import type { ErrorMessage } from '../../format/call.js';
import { inLanguage } from '../../format/language.js';
import { Unavailable } from '../../format/unavailable.js';
import type { Route } from '../../format/usecase.js';
import { scopeAt } from '../trail/environment.js';
import { frozenCopy } from '../trail/freeze.js';
import { originOf, trailOf, type Position } from '../trail/position.js';
import { Refusal } from '../trail/refusal.js';
import { branchOf, resolveRoute } from '../trail/routes.js';
import { masked } from '../trail/secrets.js';
import { isValidationError } from '../trail/validation-error.js';
import type { View } from '../trail/view.js';
import { Held, replyOf } from './attempts.js';
import { FileChanged, filesIn } from './files.js';
import { unconfirmedIn } from './journal.js';
import { isGone } from './lost-secrets.js';
import { reasonsOf, refusalOf } from './refused-fields.js';
import { knownSecrets } from './secrets.js';
import { SecretNeeded, type LostSecret, type Site } from './site.js';

/** Where a call that has not succeeded leads the user. */
export type Detour =
  | { kind: 'onError'; route: string; input?: unknown }
  /** To the unsealed task that gave a lost secret or a file that has changed, to answer it anew. */
  | { kind: 'revise'; point: Position; notice: 'secret' | 'moved' }
  /** To a prompt for a lost secret. */
  | { kind: 'prompt'; lost: LostSecret }
  /** Nowhere: the lost secret is in the answer that was put back on this very task. */
  | { kind: 'stay' };

/** While an attempt is unconfirmed, the answers must be the same as before. */
const canAnswerAnew = (point: Position, { position, env }: View): boolean =>
  point.length >= position.sealedAt && !position.visit?.prompts && !unconfirmedIn(env.memory.journal).length;

function detourForFile({ file }: FileChanged, view: View): Detour | undefined {
  const step = trailOf(view.position).find(({ output }) => filesIn(output).includes(file));
  const point = step && originOf(view.position, step.alias);
  return point && canAnswerAnew(point, view) ? { kind: 'revise', point, notice: 'moved' } : undefined;
}

function detourFor(lost: LostSecret, { alias, hook }: Site, view: View): Detour {
  const { position } = view;
  const prompting = position.visit?.prompts;
  if (lost.source === alias && hook === 'onSubmit' && !prompting) return { kind: 'stay' };
  const point = originOf(position, lost.source);
  if (point && canAnswerAnew(point, view)) return { kind: 'revise', point, notice: 'secret' };
  if (point && !isGone(view, lost)) return { kind: 'prompt', lost };
  const message = `A secret from "${lost.source}" was lost with the page, and cannot be given again.`;
  throw new Refusal('call-failed', message, {
    cause: Object.assign(new Error(message), { code: 'secret-lost', status: 410 }),
  });
}

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** A message may name a request, in whose path a secret is percent-encoded, and needs no quotes to stand out. */
function maskedPaths(message: string, secrets: Data): string {
  return message.replace(/(?<=\/)[^\s/?&]+/g, (segment) => {
    const quoted = `"${decoded(segment)}"`;
    return masked(quoted, secrets) === quoted ? segment : '•••';
  });
}

/** A reply may repeat a secret, in its words or as a value of its own, and what `onError` takes from it is stored. */
function maskedReply(value: unknown, secrets: Data): unknown {
  if (isList(value)) return value.map((item) => maskedReply(item, secrets));
  if (isRecord(value)) return mapValues(value, (item) => maskedReply(item, secrets));
  // A small number is a count, whatever secret it equals.
  if (typeof value !== 'string' && !(typeof value === 'number' && value > 99)) return value;
  const text = masked(`"${maskedPaths(String(value), secrets)}"`, secrets).slice(1, -1);
  return text === String(value) ? value : text;
}

/**
 * What the first branch of `onError` that matches gives: a way on, or words for a user who stays.
 * It sees the answer that was sent.
 */
function onErrorOf(
  { call, alias, position, env }: Site,
  error: Data,
  secrets: Data,
): Extract<Detour, { kind: 'onError' }> | Refusal | undefined {
  try {
    const scope = scopeAt(position, env, alias).with({ error });
    const branch = branchOf(call.onError, scope);
    const filled = (value: unknown): unknown =>
      value == null ? undefined : fill(value, scope.with({ error: maskedReply(error, secrets) }));
    if (!branch || own(branch, 'to') != null) {
      const route = resolveRoute(
        (branch ? own(branch, 'to') : call.onError) as Route,
        scope,
        env.definition,
        alias,
      );
      if (route === undefined || position.ending) return undefined;
      return { kind: 'onError', route, input: frozenCopy(filled(own(branch, 'input'))) };
    }
    const { message, field } = branch as ErrorMessage;
    const text = inLanguage(filled(message), env.options.locale);
    return new Refusal(
      'invalid',
      text,
      field == null ? {} : { fieldErrors: Object.freeze({ [field]: text }) },
    );
  } catch {
    return undefined;
  }
}

/**
 * @param view Where the user is.
 * @param routable False where the failure says nothing of the backend.
 * @throws Refusal, if the user stays.
 */
export function detourAfter(thrown: unknown, site: Site, view: View, routable: boolean): Detour {
  if (thrown instanceof SecretNeeded) return detourFor(thrown.lost, site, view);
  const toFile = thrown instanceof FileChanged && detourForFile(thrown, view);
  if (toFile) return toFile;
  const { alias, hook, call, env } = site;
  const secrets = knownSecrets(site.position, env);
  const mask = (text: unknown): string => masked(maskedPaths(messageOf(text), secrets), secrets);
  const { name, status, code, detail, body } = Object(thrown) as Data;
  const invalid = isValidationError(thrown);
  // A secret that was given again went through no call of its own task, so a refusal may mean a typing slip.
  if (['no', 'final-no'].includes(replyOf(thrown))) env.memory.givenAgain.clear();

  // A prompt is no part of the journey, so no route leads on from it.
  const isOurs = thrown instanceof Unavailable || thrown instanceof Held || view.position.visit?.prompts;
  const asksOnError = routable && !isOurs && (!invalid || own(thrown, 'routable'));
  const error = {
    status,
    code,
    message: mask(thrown),
    detail: typeof detail === 'string' ? mask(detail) : null,
    body,
  };
  const outcome = asksOnError ? onErrorOf(site, error, secrets) : undefined;
  if (outcome instanceof Refusal) throw outcome;
  if (outcome) return outcome;

  if (invalid) throw refusalOf(thrown, site, view, mask);
  // An HTTP client's error carries its request, and so may carry a secret.
  const guarded = Object.keys(secrets).length > 0 && !(thrown instanceof Refusal);
  const reasons = reasonsOf(thrown, mask);
  const cause = guarded
    ? Object.assign(new Error(mask(thrown)), { name, status, code }, reasons && { reasons })
    : thrown;
  const subject = `The ${hook} of "${alias}" (${call.action ?? call.workflow ?? 'a function'})`;
  throw Refusal.from(cause, 'call-failed', subject);
}
