import type { Option } from '../format/field-logic.js';

/** An option of `true` or `false` with no label of its own reads as Yes or No. */
export const optionLabel = ({ value, label }: Option, say: (key: 'yes' | 'no') => string): string =>
  typeof value === 'boolean' && label === String(value) ? say(value ? 'yes' : 'no') : label;
