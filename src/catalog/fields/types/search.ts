import { isList, isRecord, own, toText } from '../../../expression/values.js';
import { callSchema, object } from '../../../format/schema.js';
import { checkFieldCall } from '../check-field-call.js';
import type { FieldState } from '../field-state.js';
import { optionText } from '../options.js';
import { Unreadable, type TypeDefinition } from '../type-definition.js';
import { COMBOBOX_MESSAGES, typedText } from '../unchosen.js';

export const SEARCH_MESSAGES = {
  searching: 'Searching…',
  searchFailed: 'The search did not work.',
};

/** Where backends that page their results put them. */
const LIST_KEYS = ['results', 'items', 'data'];

/** The items of a reply: a list, or an object around one. */
export function itemsOf(reply: unknown): readonly unknown[] {
  if (reply == null) return [];
  const lists = isRecord(reply) ? Object.values(reply).filter(isList) : [];
  const items = [reply, ...LIST_KEYS.map((key) => own(reply, key)), lists.length === 1 && lists[0]].find(
    isList,
  );
  if (!items) throw new TypeError('The reply holds no list of results. Reply with a list.');
  return items.filter((item) => item != null);
}

/** How to get the texts of an item. One with no `label` goes by its name, its title or its first text. */
export function itemTexts({
  field,
  scope,
  literal,
}: FieldState): (item: unknown) => { label: string; description: string } {
  const labelOf = optionText(field.optionLabel ?? 'label', scope, literal);
  const descriptionOf = optionText(field.optionDescription ?? 'description', scope, literal);
  const anyText = (item: unknown): unknown =>
    isRecord(item)
      ? [item.name, item.title, ...Object.values(item)].find((part) => typeof part === 'string')
      : item;
  return (item) => ({ label: labelOf(item) || toText(anyText(item)), description: descriptionOf(item) });
}

export const definition: TypeDefinition = {
  description: 'The whole item that the user chooses from the list that source gives. source sees query.',
  settings: object({ source: callSchema }, 'source'),
  raw: ['source'],
  messages: { ...COMBOBOX_MESSAGES, ...SEARCH_MESSAGES },
  missing: 'chooseOne',
  claimed: true,
  read(raw) {
    const text = typedText(raw);
    if (text === undefined) return raw;
    return text.trim() ? new Unreadable(['chooseListed']) : undefined;
  },
  text: (item, _, state) => itemTexts(state as FieldState)(item).label,
  sample: () => ({ label: 'text' }),
  checkSettings: ({ source }, checker, names) =>
    checkFieldCall(source, checker.at('source'), [...names, 'query']),
};
