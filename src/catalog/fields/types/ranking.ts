import { isList } from '../../../expression/values.js';
import type { Option } from '../../../format/field-logic.js';
import { needs } from '../field-schema.js';
import { identityOf } from '../identity.js';
import { Unreadable, type TypeDefinition } from '../type-definition.js';
import { writtenValues } from '../written-values.js';

export const RANKING_MESSAGES = {
  rankAll: 'Put the options in order, or keep the order shown.',
  moveUp: 'Move up',
  moveDown: 'Move down',
  keepOrder: 'Keep this order',
  movedTo: '{label} is now number {place} of {total}.',
};

/** The options that some values name, each once, in the order of the values. */
export function ranked(values: unknown, options: readonly Option[]): Option[] {
  const byValue = new Map(options.map((option) => [identityOf(option.value), option]));
  return [
    ...new Set((isList(values) ? values : []).flatMap((value) => byValue.get(identityOf(value)) ?? [])),
  ];
}

export const definition: TypeDefinition = {
  description: 'A list of the values of all its options, in the order that the user gives them.',
  settings: needs('options'),
  messages: RANKING_MESSAGES,
  missing: 'rankAll',
  read(raw, _, { options }) {
    const values = ranked(raw, options).map(({ value }) => value);
    if (isList(raw) && raw.length === values.length) return values;
    // The rest keep their order when an option is no longer offered.
    return new Unreadable(['badOption'], values.length ? values : undefined);
  },
  check(values, _, { options }) {
    const all = new Set(options.map(({ value }) => identityOf(value)));
    return ranked(values, options).length < all.size ? ['rankAll'] : undefined;
  },
  asksNothing: ({ options }) => !options.length,
  text: (values, _, { options, locale }) =>
    ranked(values, options)
      .map(({ label }, index) => `${(index + 1).toLocaleString(locale)}. ${label}`)
      .join('\n'),
  sample: writtenValues,
};
