import { toText } from '../../../expression/values.js';
import { string } from '../../../format/schema.js';
import type { Field } from '../field.js';
import { Unreadable, type FieldExtension } from '../type-definition.js';
import { toAscii } from '../numbers.js';
import { matcherOf } from '../pattern-part.js';

const SLOT = '#';

/** A text without the mask's separators, and without those that people type in their place. */
function unmasked(typed: string, { mask }: Field): string {
  const separators = toText(mask).replace(/[#+\p{L}\p{N}]/gu, '');
  return [...toAscii(typed)]
    .filter((each) => !/[\s./()\p{Pd}]/u.test(each) && !separators.includes(each))
    .join('');
}

/** A value in its groups. One of another length than the mask's stays as it is, since it is some other kind of text. */
export function masked(value: string, { mask }: Field): string {
  const characters = [...value];
  const parts = [...toText(mask)];
  if (parts.filter((part) => part === SLOT).length !== characters.length) return value;
  return parts.map((part) => (part === SLOT ? characters.shift() : part)).join('');
}

export const extension: FieldExtension = {
  types: ['text', 'tel'],
  keys: { mask: string },
  description: 'groups the text as "#### ## #####" shows; the value has no separators',
  extend: (base) => ({
    read(raw, field: Field, context) {
      const value = base.read ? base.read(raw, field, context) : raw;
      return typeof value === 'string' ? unmasked(value, field) || new Unreadable(['badFormat']) : value;
    },
    check(value: unknown, field: Field, context) {
      const { pattern } = field;
      const fitsGrouped = typeof value === 'string' && pattern && matcherOf(pattern)(masked(value, field));
      return base.check?.(value, fitsGrouped ? { ...field, pattern: undefined } : field, context);
    },
    text: (value: unknown, field: Field) => masked(toText(value), field),
    tidy(value, field) {
      const grouped = masked(toText(value), field);
      return grouped === value ? undefined : grouped;
    },
    checkSettings(field: Field, checker, names) {
      base.checkSettings?.(field, checker, names);
      const { mask } = field;
      if (
        typeof mask === 'string' &&
        !mask.includes('{{') &&
        (!mask.includes(SLOT) || /[+\p{L}\p{N}]/u.test(mask))
      ) {
        const message =
          'A mask has # for each character, and separators, as in "## ##-##". Put any other text in "prefix".';
        checker.added('mask').error('bad-slots', message);
      }
    },
  }),
};
