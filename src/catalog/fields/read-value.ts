import { LimitError } from '../../expression/limits.js';
import { isList, messageOf, synchronous } from '../../expression/values.js';
import type { FieldState } from './field-state.js';
import { visible } from './types/text.js';
import { Unreadable } from './type-definition.js';

export const isBlank = (raw: unknown): boolean =>
  raw == null || (typeof raw === 'string' ? !visible(raw) : isList(raw) && !raw.length);

/** Runs a definition's code, which may be the host's. If it throws, only this field is lost, and the error names it. */
export function attempt<T>(state: FieldState, run: () => T): T | undefined {
  try {
    return synchronous(run());
  } catch (cause) {
    if (cause instanceof LimitError) throw cause;
    // What was thrown may quote the value.
    const reason = state.secret ? 'it threw.' : messageOf(cause);
    const message = `The field "${state.key}" (${state.field.type ?? 'text'}) failed: ${reason}`;
    state.failure = new Error(message, state.secret ? {} : { cause });
  }
}

/** Turns what was typed or sent for a field into its value, or its fault. */
export function readValue(state: FieldState): void {
  const { raw, field, definition } = state;
  if (raw == null || (definition.isBlank ?? isBlank)(raw)) return;
  const read = definition.read ? attempt(state, () => definition.read?.(raw, field, state)) : raw;
  if (read instanceof Unreadable) [state.fault, state.value] = [read.phrase, read.value];
  else state.value = read ?? undefined;
}
