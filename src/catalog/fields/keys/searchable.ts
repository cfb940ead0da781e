import type { Option } from '../../../format/field-logic.js';
import { boolean } from '../../../format/schema.js';
import { fold } from '../../fold.js';
import { Unreadable, type FieldExtension } from '../type-definition.js';
import { COMBOBOX_MESSAGES, typedText } from '../unchosen.js';

/** Options keep their identity while nothing changes them, so thousands are folded only once. */
const folded = new WeakMap<readonly Option[], string[]>();

function labelsOf(options: readonly Option[]): string[] {
  const labels = folded.get(options) ?? options.map(({ label }) => fold(label));
  folded.set(options, labels);
  return labels;
}

/** The options whose labels hold every word: those that are the text, then that start with it, then have a word that does. */
export function matching(options: readonly Option[], typed: string): readonly Option[] {
  const text = fold(typed);
  if (!text) return options;
  const words = text.split(' ');
  const ranks: Option[][] = [[], [], [], []];
  labelsOf(options).forEach((label, index) => {
    if (!words.every((word) => label.includes(word))) return;
    const rank = label === text ? 0 : label.startsWith(text) ? 1 : label.includes(` ${text}`) ? 2 : 3;
    ranks[rank]?.push(options[index] as Option);
  });
  return ranks.flat();
}

export const extension: FieldExtension = {
  types: ['select'],
  keys: { searchable: boolean },
  description: 'the user types to filter the options; good for more than about twenty',
  extend: (base) => ({
    messages: COMBOBOX_MESSAGES,
    read(raw, field, context) {
      const text = typedText(raw);
      if (text === undefined) return base.read ? base.read(raw, field, context) : raw;
      // A whole label, as autofill gives, is as good as a choice.
      const wanted = fold(text);
      if (!wanted) return undefined;
      const labels = labelsOf(context.options);
      const index = labels.indexOf(wanted);
      const named = index === labels.lastIndexOf(wanted) ? context.options[index] : undefined;
      return named ? named.value : new Unreadable(['chooseListed']);
    },
  }),
};
