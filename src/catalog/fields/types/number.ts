import { formatNumber } from '../../../expression/formats.js';
import { checkBounds } from '../bounds.js';
import type { Field } from '../field.js';
import type { FieldContext } from '../../../format/field-logic.js';
import { Unreadable, type TypeDefinition } from '../type-definition.js';
import { numberText, parseNumber } from '../numbers.js';
import { checkValue } from './text.js';

const MOST_DECIMALS = 15;

/** A number with no more than the field's `decimals`, if it has any. */
export function rounded(value: number, { decimals }: Field): number {
  if (typeof decimals !== 'number' || decimals < 0 || decimals > MOST_DECIMALS) return value;
  // Unlike `toFixed`, this rounds the number as it is written: 1.005 is 1.01.
  return Number(value.toLocaleString('en', { useGrouping: false, maximumFractionDigits: decimals })) + 0;
}

function read(raw: unknown, _: Field, { locale }: FieldContext): number | Unreadable {
  const value = typeof raw === 'string' ? parseNumber(raw, locale) : raw;
  if (typeof value === 'number') return value;
  const fault = typeof raw === 'string' && value === 'ambiguous' ? 'ambiguousNumber' : 'badNumber';
  return new Unreadable([fault, { example: numberText(1234.5, locale) }]);
}

export const number: TypeDefinition = {
  read,
  draft(raw, field, context) {
    const value = read(raw, field, context);
    return typeof value === 'number' ? value : raw;
  },
  check(value, field, context) {
    const { decimals } = field;
    if (typeof value === 'number' && rounded(value, field) !== value)
      return decimals ? ['tooManyDecimals', { max: decimals }] : ['wholeNumber'];
    return checkValue(value, field, context);
  },
  text: (value, { decimals }, { locale }) => (decimals ? formatNumber(value, decimals, locale) : null),
  checkSettings: checkBounds,
};
