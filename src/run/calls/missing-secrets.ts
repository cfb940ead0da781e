import { own, type Data } from '../../expression/values.js';
import { checkAnswer } from '../trail/check-answer.js';
import { lostKeys, withSecrets } from '../trail/held-secrets.js';
import { Refusal } from '../trail/refusal.js';
import type { View } from '../trail/view.js';
import { isLost, lostSecret } from '../trail/secrets.js';

/** The keys at which the task's standing answer has lost something of one secret, and `given` has nothing. */
export function gapsIn(given: Data | undefined, name: string, { position, alias = '' }: View): string[] {
  const held = own(position.answers.get(alias)?.step.secrets, name);
  const lacking = (part: unknown, other: unknown, key: string): string[] =>
    typeof part === 'object' && part
      ? Object.entries(part).flatMap(([inner, value]) => lacking(value, own(other, inner), `${key}.${inner}`))
      : isLost(part) && other === undefined
        ? [key]
        : [];
  return lacking(held, own(given, name), name);
}

/**
 * A sealed answer cannot change, so an optional secret that it had is no longer optional to a call that reads it.
 * @throws Refusal, unless the task no longer has a field for what is missing.
 */
export async function demand(given: Data | undefined, name: string, view: View): Promise<void> {
  const gaps = gapsIn(given, name, view);
  if (!gaps.length) return;
  const { output, draft = output, secrets } = view.position.answers.get(view.alias as string)?.step ?? {};
  const offered = await checkAnswer(view, withSecrets(draft, secrets) as Data).then(
    (answer) => lostKeys(answer.secrets),
    () => gaps,
  );
  const missing = gaps.filter((key) => offered.includes(key));
  if (missing.length) throw unanswered(missing, view);
}

export function unanswered(keys: readonly string[], { env }: View): Refusal {
  const message = env.options.messages?.enterValue ?? 'Enter an answer.';
  const fieldErrors = Object.freeze(Object.fromEntries(keys.map((key) => [key, message])));
  return new Refusal('invalid', message, { fieldErrors });
}

/** Whether the task, answered with `output`, has a secret field of this name. */
export async function hasField(output: Data, name: string, view: View): Promise<boolean> {
  const { taskDefinition } = view.logic;
  const { prepare, secrets } = { ...taskDefinition, ...(await taskDefinition?.loadChecks?.()) };
  if (!prepare) return Boolean(secrets?.includes(name));
  return checkAnswer(view, { ...output, [name]: lostSecret(view.alias as string) }).then(
    (answer) => lostKeys(answer.secrets).includes(name),
    () => false,
  );
}
