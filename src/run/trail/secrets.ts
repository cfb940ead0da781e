import { own, put, type Data } from '../../expression/values.js';
import type { PreparedAnswer } from '../../format/task-logic.js';
import type { View } from './view.js';

/** Takes the keys that a task declares secret out of an answer. */
export function splitSecrets(
  answer: Data,
  names: readonly string[] = [],
): Pick<PreparedAnswer, 'output' | 'secrets'> {
  if (!names.some((name) => Object.hasOwn(answer, name))) return { output: answer };
  const output: Data = {};
  const secrets: Data = {};
  for (const [key, value] of Object.entries(answer)) put(names.includes(key) ? secrets : output, key, value);
  return { output: Object.freeze(output), secrets };
}

/** Those that a task declares, and those that its own call reads as secrets, lest a task that forgets to should leak one. */
export function secretNames({ logic, instance }: View): string[] {
  const read = JSON.stringify(own(instance?.onSubmit, 'args'))?.match(/(?<=\bsecrets\.)\w+/g);
  return [...(logic.taskDefinition?.secrets ?? []), ...(read ?? [])];
}

export function withoutSecrets(draft: Data, view: View): Data {
  const {
    logic: { taskDefinition },
    gateways,
  } = view;
  const redacted = taskDefinition?.redact
    ? gateways === undefined
      ? {}
      : taskDefinition.redact(draft, gateways)
    : draft;
  return splitSecrets(redacted, secretNames(view)).output;
}

/** How the stand-in for a secret that a reload has lost begins. */
export const LOST = '\0lost:';

/** Stands for a secret that a task gave before a reload. It is a text, so that any check can read it. */
export const lostSecret = (alias: string): string => LOST + alias;

export const isLost = (value: unknown): value is string =>
  typeof value === 'string' && value.startsWith(LOST);
