import type { FieldState } from '../catalog/fields/field-state.js';
import { wordsFor } from '../catalog/fields/issues.js';
import { shownNumber } from '../catalog/fields/numbers.js';
import { attempt } from '../catalog/fields/read-value.js';
import type { Appearance } from '../elements/base/appearance.js';
import { ENGLISH } from '../elements/messages/messages.js';
import { formatDate } from '../expression/formats.js';
import { isEqual, isList, isRecord, toText } from '../expression/values.js';
import { isFile } from '../run/trail/files.js';
import { optionLabel } from './option-label.js';

interface Page {
  readonly look: Appearance;
  readonly locale: string | undefined;
}

/** A value as a person reads it: as its type words it, else an option's label, a date or number in their language, a file's name. */
export function valueText(value: unknown, state: Partial<FieldState>, page: Page): string {
  const { definition, field } = state;
  const whole = state as FieldState;
  const isClean = field && value !== undefined && value === state.value;
  const worded = isClean && attempt(whole, () => definition?.text?.(value, field, whole));
  return worded ? wordsFor(worded, whole, page.look.messages, ENGLISH) : plainText(value, state, page);
}

function plainText(value: unknown, state: Partial<FieldState>, page: Page): string {
  const { look, locale } = page;
  const option = state.options?.find((offered) => isEqual(offered.value, value));
  if (option) return optionLabel(option, (key) => look.say(key));
  if (isFile(value)) return value.name;
  if (isList(value) || isRecord(value)) {
    return Object.values(value)
      .map((part) => plainText(part, state, page))
      .filter(Boolean)
      .join(isList(value) ? '\n' : ', ');
  }
  if (typeof value === 'boolean') return look.say(value ? 'yes' : 'no');
  const isDate = (state.field?.type ?? 'date') === 'date';
  return shownNumber(value, locale) ?? (isDate ? formatDate(value, null, locale) : null) ?? toText(value);
}
