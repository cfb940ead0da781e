import { mapValues, messageOf, type Data } from '../../expression/values.js';
import { Unavailable } from '../../format/unavailable.js';
import { scopeAt } from '../trail/environment.js';
import { take, type Plan } from '../engine/moves.js';
import { asksForSecret } from '../trail/position.js';
import { Refusal } from '../trail/refusal.js';
import { resolveRoute } from '../trail/routes.js';
import { masked, secretsAt } from '../trail/held-secrets.js';
import type { Turn } from '../engine/turn.js';
import { isValidationError } from '../trail/validation-error.js';
import { askAgain, SecretNeeded } from './ask-again.js';
import { noteRefused } from './refused-secrets.js';
import type { Site } from './site.js';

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

/** Follows `onError` if it has a way for this failure. Else the user stays. */
export function planFailure(turn: Turn, site: Site, thrown: unknown): Promise<Plan> {
  const { position, env } = turn.view;
  const { alias, hook, call } = site;
  if (thrown instanceof SecretNeeded) return askAgain(turn, thrown.lost);
  const secrets = secretsAt(site.position, site.env);
  const mask = (text: unknown): string => masked(maskedPaths(messageOf(text), secrets), secrets);
  const { name, status, code } = Object(thrown) as Data;
  // A secret that was given again went through no call of its own task, so a refusal may mean a typing slip.
  if (isValidationError(thrown) || [400, 401, 403].includes(status as number)) env.memory.asked = undefined;
  if (isValidationError(thrown)) {
    const fieldErrors = Object.freeze(mapValues(thrown.fieldErrors, mask));
    noteRefused(site, Object.keys(fieldErrors));
    throw new Refusal('invalid', Object.values(fieldErrors)[0] ?? thrown.message, { fieldErrors });
  }

  // An HTTP client's error carries its request, and so may carry a secret.
  const guarded = Object.keys(secrets).length > 0 && !(thrown instanceof Refusal);
  const cause = guarded ? Object.assign(new Error(mask(thrown)), { name, status, code }) : thrown;
  const failure = Refusal.from(
    cause,
    'call-failed',
    `The ${hook} of "${alias}" (${call.action ?? call.workflow ?? 'a function'})`,
  );
  // A visit for a lost secret is no part of the journey, so no route leads on from it.
  if (thrown instanceof Unavailable || asksForSecret(position)) throw failure;
  const scope = scopeAt(position, env, alias).with({ error: { status, code, message: messageOf(thrown) } });
  let route: string | undefined;
  try {
    route = position.ending ? undefined : resolveRoute(call.onError, scope, env.definition, alias);
  } catch {
    throw failure;
  }
  if (route === undefined) throw failure;
  // Back must pass over a task that would only fail again as it is entered.
  const automatic = hook === 'onEnter' || turn.view.logic.taskDefinition?.unseen;
  return take(turn, { kind: 'onError', route, redirected: true, automatic });
}
