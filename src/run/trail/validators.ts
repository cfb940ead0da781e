import type { StandardSchemaV1 } from '@standard-schema/spec';
import { messageOf, type Data } from '../../expression/values.js';
import type { CheckResult } from '../../format/task-logic.js';

export interface ValidatorScope {
  /** The whole answer that the value is part of. */
  output: Data;
  data: Data;
  context: Data;
}

/** Checks one field's value. */
export type Validator =
  | ((value: never, scope: ValidatorScope) => CheckResult | Promise<CheckResult>)
  | StandardSchemaV1
  | { safeParse(value: unknown): unknown }
  | { parse(value: unknown): unknown };

/** Schema libraries put the wording for a person in their first issue. */
function firstMessage(failure: unknown): string {
  return messageOf((failure as { issues?: unknown[] } | undefined)?.issues?.[0] ?? failure);
}

export async function runValidator(
  validator: Validator,
  value: unknown,
  scope: ValidatorScope,
): Promise<CheckResult> {
  // Some schemas are functions too, so the standard comes first.
  if ('~standard' in validator) {
    const result = await validator['~standard'].validate(value);
    return result.issues && firstMessage(result);
  }
  if (typeof validator === 'function') return validator(value as never, scope);
  if ('safeParse' in validator) {
    const result = (await validator.safeParse(value)) as { success: boolean; error?: unknown };
    return result.success ? null : firstMessage(result.error ?? result);
  }
  try {
    await validator.parse(value);
  } catch (failure) {
    return firstMessage(failure);
  }
}
