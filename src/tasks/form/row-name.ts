import { inLanguage, interpolate } from '../../catalog/wording.js';
import type { Control } from './control.js';

/** What a list calls one of its rows, on the form and in a Review. */
export function rowName(
  { state, label, say }: Pick<Control, 'state' | 'label' | 'say'>,
  index: number,
): string {
  const values = { label, number: index + 1 };
  const ownName = state.definition.rowName?.(state, index);
  if (ownName) return ownName;
  // A template that gave nothing for this row is no name.
  const given = ownName ?? inLanguage(state.field.labels?.row, state.locale);
  return given
    ? interpolate(given.includes('{number}') ? given : `${given} {number}`, values)
    : say('row', values);
}
