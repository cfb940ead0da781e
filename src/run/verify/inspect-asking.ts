import { own } from '../../expression/values.js';
import type { Workflow } from '../../format/call.js';
import { originOf } from '../calls/call-secrets.js';
import { trailOf, type Step } from '../position.js';
import { isSealed } from '../resume.js';
import type { Scene } from '../scene.js';

/** The names of the secrets that a call may read. `undefined` stands for all, which a function is given. */
function secretsReadBy(
  call: unknown,
  workflows?: Readonly<Record<string, Workflow>>,
): (string | undefined)[] {
  if (typeof call === 'function') return [undefined];
  const text = JSON.stringify([own(call, 'args'), own(call, 'workflow') !== undefined && workflows]);
  return Array.from(text.matchAll(/\bsecrets\b(?:\.(\w+))?/g), ([, name]) => name);
}

/**
 * Whether a reload could have sent the user to `target` for a lost secret: that task is sealed, and gave
 * one that the call here reads. Any user can reload, so such a step gains a forger nothing.
 */
export function couldAsk({ position, facts }: Scene, step: Step, call: unknown, target: string): boolean {
  const { definition } = facts;
  const origin = originOf(position, target);
  if (!origin) return false;
  const since = [...trailOf(position, origin), step];
  if (!since.some(({ sealed, child }) => sealed === true || isSealed(child))) return false;

  const { onEnter } = definition.instance(target);
  const given: unknown[] = Object.keys(position.answers.get(target)?.step.secrets ?? {});
  if (own(onEnter, 'secret')) given.push(own(onEnter, 'saveAs'));
  return secretsReadBy(call, definition.usecase.workflows).some((name) =>
    name === undefined ? given.length > 0 : given.includes(name),
  );
}
