import type { FieldState } from '../catalog/fields/field-state.js';
import { formatDate, formatNumber } from '../expression/formats.js';
import { isEqual, isList, isRecord, toText } from '../expression/values.js';
import { isFile } from '../run/trail/files.js';
import type { BuiltInTask } from './built-in-task.js';

/** A value as a person reads it: an option's label, a date or number in their language, a file's name. */
export function valueText(value: unknown, state: Partial<FieldState>, task: BuiltInTask): string {
  const { look, locale } = task;
  const option = state.options?.find((offered) => isEqual(offered.value, value));
  if (option) return option.label;
  if (isFile(value)) return value.name;
  if (isList(value) || isRecord(value)) {
    return Object.values(value)
      .map((part) => valueText(part, state, task))
      .filter(Boolean)
      .join(isList(value) ? '\n' : ', ');
  }
  if (typeof value === 'boolean') return look.say(value ? 'yes' : 'no');
  // A year reads badly as 2,024.
  if (typeof value === 'number' && /^(19|20)\d\d$/.test(String(value))) return toText(value);
  const isDate = (state.field?.type ?? 'date') === 'date';
  return (
    formatNumber(value, null, locale) ?? (isDate ? formatDate(value, null, locale) : null) ?? toText(value)
  );
}
