import { formatDate } from '../../expression/formats.js';
import { isWholeTemplate } from '../../expression/template.js';
import type { Checker } from '../../format/checker.js';
import type { Field } from './field.js';
import type { FieldContext, Phrase } from '../../format/field-logic.js';
import { shownNumber } from './numbers.js';

/**
 * Says whether a number, a count or a date is outside the field's `min` and `max`.
 * @param low The key of what to say for one below `min`; `high` likewise.
 */
export function outOfRange(
  size: number | string,
  { min, max }: Field,
  { locale }: FieldContext,
  low: string,
  high: string,
): Phrase | undefined {
  const shown = (bound: unknown): unknown => shownNumber(bound, locale) ?? formatDate(bound, null, locale);
  if (typeof min === typeof size && size < (min as typeof size)) return [low, { min: shown(min) }];
  if (typeof max === typeof size && size > (max as typeof size)) return [high, { max: shown(max) }];
}

/**
 * Checks a field's `min` and `max` as they are written.
 * @param toNumber Gives a number for a bound that is written rightly.
 */
export function checkBoundsAs(
  expected: string,
  toNumber: (bound: unknown) => unknown,
  { min, max }: Field,
  checker: Checker,
): void {
  if (min == null && max == null) return;
  const [low, high] = Object.entries({ min, max }).map(([key, bound]) => {
    if (bound == null || isWholeTemplate(bound)) return undefined;
    const value = toNumber(bound);
    if (typeof value === 'number') return value;
    checker.at(key).error('bad-slots', `Expected ${expected}, or a template.`);
  });
  checkOrder(low, high, '', checker);
}

export const checkBounds = (field: Field, checker: Checker): void =>
  checkBoundsAs('a number', (bound) => bound, field, checker);

/** @param of What follows `min` and `max` in the names of the two keys. */
export function checkOrder(low: unknown, high: unknown, of: string, checker: Checker): void {
  if (typeof low === 'number' && typeof high === 'number' && low > high)
    checker.at(`min${of}`).error('bad-slots', `"min${of}" is above "max${of}", so no answer can pass.`);
}
