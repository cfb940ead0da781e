import { isList, isRecord, mapValues, messageOf, own, put, type Data } from '../../expression/values.js';
import type { CheckResult, FieldIssue, PreparedAnswer } from '../../format/task-logic.js';
import { dataKeyAt } from './environment.js';
import { frozenCopy } from './freeze.js';
import type { Step } from './position.js';
import { Refusal } from './refusal.js';
import type { View } from './view.js';
import { isLost, lostKeys, masked, splitAnswer, withSecrets } from './secrets.js';
import { isValidationError } from './validation-error.js';
import { runValidator, type Validator } from './validators.js';

export type CheckedAnswer = Pick<Step, 'output' | 'secrets' | 'clears' | 'draft'>;

type Check = () => CheckResult | Promise<CheckResult>;

/** For the host's validators: each key of an answer counts as a field. */
export const valuesByKey = (answer: Data): NonNullable<PreparedAnswer['values']> =>
  Object.entries(answer).map(([key, value]) => ({ key, name: key, value }));

/** A host's check expects a text where a secret is. What it says of that one does not count. */
function withPlaceholders(value: unknown): unknown {
  if (isList(value)) return value.map(withPlaceholders);
  return isRecord(value) ? mapValues(value, withPlaceholders) : isLost(value) ? '••••••••' : value;
}

/** Whether a field is one of these keys, or holds one. An issue with no field is about them all. */
export const covers = (field: string | undefined, keys: readonly string[]): boolean =>
  keys.some((key) => field === undefined || `${key}.`.startsWith(`${field}.`));

/**
 * Checks an answer by the task's own rules, then by the host's validators.
 * @param counts Which fields to judge, if not all.
 * @throws Refusal
 */
export async function checkAnswer(
  view: View,
  given: Data,
  counts: (field?: string) => boolean = () => true,
): Promise<CheckedAnswer> {
  const { alias, gateways, fault, env } = view;
  if (fault) throw new Refusal('not-allowed', fault.message, { cause: fault.cause });
  const definition = view.logic.taskDefinition;
  const { validators } = env.options;

  try {
    const prepared = definition?.prepare?.(given, view.scope(), gateways) ?? splitAnswer(given, view);
    const { output, secrets, issues = [], values, owned, draft }: PreparedAnswer = prepared;
    // A secret that was given before a reload cannot be checked again.
    const unknown = lostKeys(secrets);
    const whole = withSecrets(output, unknown.length ? withPlaceholders(secrets) : secrets) as Data;
    const isKnown = (field?: string): boolean => counts(field) && !covers(field, unknown);
    const safe = ({ field, message }: Issue): Issue => ({ field, message: masked(String(message), secrets) });
    const refuseIfAny = (found: readonly Issue[]): void =>
      refuse(found.filter(({ field }) => isKnown(field)).map(safe));
    refuse(issues.filter(({ field }) => counts(field)).map(safe));
    if (definition?.validate) {
      refuseIfAny(await issuesOf(() => definition.validate?.(whole, { ...view.scope(), gateways }), secrets));
    }
    if (validators) {
      const scope = {
        output: whole,
        get data() {
          return view.data;
        },
        context: env.context,
      };
      const asked = values ?? valuesByKey(whole);
      const pending = asked.flatMap(({ key, name = key, value, nests }) => {
        const find = (suffix: string): Validator | undefined =>
          own(validators, key + suffix) ?? own(validators, name + suffix);
        const validator = find(nests ? '.*' : '');
        if (!validator && nests && find('') && !env.verifier)
          console.warn(`No validator gets the group or list "${key}". Key it "${key}.*".`);
        return validator && isKnown(key)
          ? issuesOf(() => runValidator(validator, value, scope), secrets, key)
          : [];
      });
      refuseIfAny((await Promise.all(pending)).flat());
    }
    if (!definition?.prepare) return { output, secrets };

    const clears = owned?.filter(
      (key) => dataKeyAt(view.position, env, key) !== undefined && !Object.hasOwn(output, key),
    );
    return frozenCopy({
      output,
      secrets,
      draft,
      clears: clears?.length ? clears : undefined,
    }) as CheckedAnswer;
  } catch (thrown) {
    throw Refusal.from(thrown, 'invalid', `Checking the answer to "${alias}"`);
  }
}

/** An issue whose field is `undefined` is about the whole answer. */
type Issue = Partial<FieldIssue> & { message: string };

async function issuesOf(check: Check, secrets: Data | undefined, field?: string): Promise<readonly Issue[]> {
  let result: CheckResult;
  try {
    result = await check();
  } catch (thrown) {
    // An HTTP client's error carries its request, and so may carry a secret.
    if (!isValidationError(thrown)) throw secrets ? new Error(masked(messageOf(thrown), secrets)) : thrown;
    return fromMap(thrown.fieldErrors);
  }
  if (typeof result === 'string') return result ? [{ field, message: result }] : [];
  if (isList(result)) return result;
  if (isRecord(result)) return 'field' in result && 'message' in result ? [result as Issue] : fromMap(result);
  if (isValidationError(result)) return fromMap(result.fieldErrors);
  // A predicate that says no must not let the answer through.
  if ((result as unknown) === false) throw new TypeError('a check gave false. Give a message instead.');
  return [];
}

function fromMap(errors: Readonly<Record<string, string>>): Issue[] {
  return Object.entries(errors).flatMap(([field, message]) => (message ? [{ field, message }] : []));
}

function refuse(issues: readonly Issue[]): void {
  const [first] = issues;
  if (!first) return;
  const fieldErrors: Record<string, string> = {};
  for (const { field, message } of issues) {
    if (field !== undefined && !Object.hasOwn(fieldErrors, field)) put(fieldErrors, field, message);
  }
  throw new Refusal('invalid', first.message, { fieldErrors: Object.freeze(fieldErrors) });
}
