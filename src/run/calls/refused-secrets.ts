// A message about an earlier task's secret has no link there, so the next try asks for that secret again.
import { own, put, type Data } from '../../expression/values.js';
import type { Answer, Position, Step } from '../trail/position.js';
import { lostSecret } from '../trail/secrets.js';
import type { Site } from './site.js';

/** By step, so that a new answer starts clean. */
const refused = new WeakMap<Step, readonly string[]>();

/** The latest standing answer that has a secret of this name, if it can be revised. */
function giverOf({ answers, sealedAt }: Position, name: string): Step | undefined {
  let latest: Answer | undefined;
  answers.forEach((answer) => {
    if (own(answer.step.secrets, name) !== undefined && answer.at.length >= (latest?.at.length ?? sealedAt))
      latest = answer;
  });
  return latest?.step;
}

/** Notes the secrets of earlier tasks among the fields that a backend has refused. */
export function noteRefused({ position, alias }: Site, fields: readonly string[]): void {
  for (const field of fields) {
    const [name = field] = field.split('.');
    const step = position.writes.get(name) ? undefined : giverOf(position, name);
    if (step && step.alias !== alias) refused.set(step, [...(refused.get(step) ?? []), name]);
  }
}

/** The secrets, with those that were refused as if they were lost. */
export function withoutRefused(secrets: Data, position: Position): Data {
  const left = { ...secrets };
  for (const name of Object.keys(secrets)) {
    const step = giverOf(position, name);
    if (step && refused.get(step)?.includes(name)) put(left, name, lostSecret(step.alias));
  }
  return left;
}
