import { html, nothing } from 'lit';
import { flatten } from '../../../catalog/fields/collect.js';
import { wordsFor } from '../../../catalog/fields/issues.js';
import { itemsOf, itemTexts } from '../../../catalog/fields/types/search.js';
import type { Control, FieldView } from '../control.js';
import { callField } from '../field-call.js';
import { words } from '../shows.js';
import {
  comboboxView,
  OPENED,
  recall,
  remember,
  style,
  type Remembered,
  type Suggestion,
} from './combobox.js';

const LEAST_CHARACTERS = 2;

/** A search waits for a pause in the typing. */
const PAUSE_MS = 250;

/** The latest search of a field. */
interface Search {
  query: string;
  stop: AbortController;
  found?: readonly Suggestion[];
  /** What to say, if it has failed. */
  failure?: string;
}

interface Kept extends Remembered {
  search?: Search;
}

const leastOf = ({ state }: Control): number => Number(state.field.minLength ?? LEAST_CHARACTERS);

async function run(control: Control, search: Search): Promise<void> {
  const { live } = control.form;
  // The field's row may move while this waits, and a later search takes this one's place.
  const fieldNow = (): Control['state'] | undefined =>
    flatten(live.states).find(({ key }) => recall<Kept>(control, key).search === search);
  const state = fieldNow();
  if (!state) return;
  const read = (reply: unknown): Suggestion[] => {
    const textsOf = itemTexts(state);
    return itemsOf(reply).map((value) => ({ value, ...textsOf(value) }));
  };
  const aside = { names: { query: search.query }, signal: search.stop.signal };
  const { result: found, failure } = await callField(live, state, 'source', aside, read);
  const key = fieldNow()?.key;
  if (key !== undefined) remember<Kept>(control, { search: { ...search, found, failure } }, key);
}

function ask(control: Control, text: string, pause = PAUSE_MS): void {
  const query = text.trim();
  const { search: last } = recall<Kept>(control);
  if (last?.query === query && !last.found && last.failure === undefined) return;
  last?.stop.abort();
  const search = [...query].length < leastOf(control) ? undefined : { query, stop: new AbortController() };
  remember<Kept>(control, { search });
  if (search) setTimeout(() => void run(control, search), pause);
}

export const view: FieldView = {
  render(control) {
    const { state, form, label, say } = control;
    const { search } = recall<Kept>(control);
    const failure = state.value === undefined ? search?.failure : undefined;
    const chosen = state.value === undefined ? '' : itemTexts(state)(state.value).label;
    const retry = (): void => {
      ask(control, search?.query ?? '', 0);
      remember(control, { popup: OPENED });
      void form.focusOn(state.key);
    };
    const waiting = search
      ? say(search.found ? 'noSuggestions' : 'searching')
      : wordsFor(['tooShort', { min: leastOf(control) }], state, form.look.messages);
    return html`${comboboxView(control, {
        label: chosen,
        suggestions: () => search?.found ?? [],
        empty: search?.failure === undefined ? waiting : '',
        // The label of a chosen item may be no query that finds it, so its list stays as it was.
        ask: (text) => (search?.found && text === chosen) || ask(control, text),
      })}
      <div class="usecase-search-failure">
        <p class=${failure === undefined ? 'usecase-unseen' : 'usecase-failure'} role="status">
          ${failure === undefined ? nothing : words(failure || say('searchFailed'), form.look)}
        </p>
        ${failure === undefined ? nothing : form.button(say('retry'), retry, 'quiet', label)}
      </div>`;
  },
  style,
};
