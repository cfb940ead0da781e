// The types that the user does not answer themselves.
import { checkBounds, outOfRange } from '../bounds.js';
import { flatten, isAnswered } from '../collect.js';
import type { Field } from '../field.js';
import type { TypeDefinition } from '../type-definition.js';
import { needs } from '../field-schema.js';
import { checkValue } from './text.js';

export const note: TypeDefinition = { holds: 'nothing', settings: needs('text'), checkSettings: checkBounds };

/** A labelled group of nothing but checkboxes is one question, as `checkboxes` is, though its value is an object. */
export const isTickGroup = ({ type, label, fields }: Field): boolean =>
  type === 'group' &&
  label != null &&
  Boolean(fields?.length && fields.every((each) => each.type === 'checkbox'));

export const group: TypeDefinition = {
  holds: 'fields',
  settings: needs('fields'),
  checkFirst(state) {
    if (!isTickGroup(state.field)) return undefined;
    const { length } = flatten(state.children).filter(isAnswered);
    if (length) return outOfRange(length, state.field, state, 'tooFewOptions', 'tooManyOptions');
    return state.field.required ? ['chooseSome'] : undefined;
  },
  checkSettings: checkBounds,
};

export const hidden: TypeDefinition = {
  description: 'Not shown. Its value is its compute, else what data has under its name, else its default.',
  hidden: true,
  check: checkValue,
  checkSettings: checkBounds,
};
