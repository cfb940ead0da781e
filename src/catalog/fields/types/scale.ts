import { hasTemplate } from '../../../expression/template.js';
import { object } from '../../../format/schema.js';
import { wordingSchema } from '../../slots.js';
import { inLanguage } from '../../wording.js';
import { checkBoundsAs } from '../bounds.js';
import type { Field } from '../field.js';
import { Unreadable, type TypeDefinition } from '../type-definition.js';

const [LOWEST, HIGHEST] = [1, 5];

/** From 0 to 100. */
const MOST_POINTS = 101;

export function pointsOf({ min, max }: Field): number[] {
  const low = typeof min === 'number' ? Math.ceil(min) : LOWEST;
  const high = typeof max === 'number' ? Math.floor(max) : HIGHEST;
  return Array.from({ length: Math.min(high - low + 1, MOST_POINTS) }, (_, index) => low + index + 0);
}

/** What a point is called, if it is at either end. */
export function endLabel(point: unknown, field: Field, locale: string | undefined): string {
  const points = pointsOf(field);
  return inLanguage(
    point === points[0] ? field.minLabel : point === points.at(-1) ? field.maxLabel : '',
    locale,
  );
}

export const definition: TypeDefinition = {
  description: 'A whole number from min to max (1 to 5 unless set), chosen from a row of radios.',
  settings: object({ minLabel: wordingSchema, maxLabel: wordingSchema }),
  missing: 'chooseOne',
  read: (raw, field) =>
    pointsOf(field).find((point) => point === raw || String(point) === raw) ?? new Unreadable(['badOption']),
  text(point, field, { locale }) {
    const label = endLabel(point, field, locale);
    return label ? `${(point as number).toLocaleString(locale)} – ${label}` : null;
  },
  sample: (field) => pointsOf(field)[0],
  checkSettings(field, checker) {
    const [min, max] = [field.min ?? LOWEST, field.max ?? HIGHEST];
    checkBoundsAs('a whole number', (bound) => Number.isInteger(bound) && bound, { min, max }, checker);
    if (!hasTemplate([min, max]) && Number(max) - Number(min) >= MOST_POINTS)
      checker
        .at('max')
        .error('bad-slots', `A scale has at most ${MOST_POINTS} points. Use the type "number".`);
  },
};
