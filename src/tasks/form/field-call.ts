import type { FieldState } from '../../catalog/fields/field-state.js';
import type { Data } from '../../expression/values.js';
import type { ActionContext } from '../../format/call.js';
import type { FormController } from './form-controller.js';

/** Makes a field's `source` or `upload`. */
export function callOf(
  form: FormController,
  state: FieldState,
  key: 'source' | 'upload',
  names: Data,
  context: Pick<ActionContext, 'signal'> & Partial<Pick<ActionContext, 'progress'>>,
): Promise<unknown> {
  const message = `The ${key} of "${state.key}" cannot be called yet.`;
  return Promise.reject(new Error(message, { cause: [form, names, context] }));
}

/** What a failed call has to say to the user. Empty if it has nothing. */
export const reasonFor = (thrown: unknown): string => (typeof thrown === 'string' ? thrown : '');
