// What `search` and a `searchable` select share.
import { own } from '../../expression/values.js';

export const COMBOBOX_MESSAGES = {
  chooseListed: 'Choose one of the suggestions.',
  suggestions: 'Suggestions: {count}',
  noSuggestions: 'Nothing matches.',
};

/** Stands for a text that is typed, with nothing chosen. So it is kept in the draft, and never passes for an answer. */
export const unchosen = (text: string): unknown => (text ? { $typed: text } : null);

export function typedText(raw: unknown): string | undefined {
  const text = own(raw, '$typed');
  return typeof text === 'string' ? text : undefined;
}
