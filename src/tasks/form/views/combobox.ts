// The ARIA pattern of an editable combobox with a list of suggestions. The focus stays in the input.
import { css, html, nothing } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { typedText, unchosen } from '../../../catalog/fields/unchosen.js';
import { inLanguage } from '../../../catalog/wording.js';
import type { Control } from '../control.js';
import { onElement, shows, words } from '../shows.js';

/** The list has this many more each time the user comes to its end, so that thousands cost no more than a few. */
const PAGE = 50;
const NEAR_END_PX = 200;

export interface Suggestion {
  value: unknown;
  label: string;
  description: string;
}

/** The open list. */
interface Popup {
  /** The suggestion that the arrow keys have reached; -1 for none. */
  active: number;
  shown: number;
}

export const OPENED: Popup = { active: -1, shown: PAGE };

/** What the field remembers. A view may keep more beside it. */
export interface Remembered {
  popup?: Popup;
}

export interface Combobox {
  /** The label of the value, if there is one. */
  label: string;
  /** Asked for only while the list is open. */
  suggestions(): readonly Suggestion[];
  /** What to say in place of an empty list. */
  empty: string;
  /** Hears of the text as it is typed, and as the list is opened. */
  ask?(text: string): void;
}

export const recall = <Kept extends Remembered>({ form, state }: Control, key = state.key): Partial<Kept> =>
  form.live.localOf(key) ?? {};

export function remember<Kept extends Remembered>(
  control: Control,
  news: Partial<Kept>,
  key = control.state.key,
): void {
  control.form.live.setLocal(key, { ...recall(control, key), ...news });
}

/** An input holds no line breaks. */
const oneLine = (text: string): string => text.replace(/[\r\n]+/g, ' ');

export function comboboxView(control: Control, { label, suggestions, empty, ask }: Combobox): unknown {
  const { state, form, id, name, describedBy, invalid, required, set, say } = control;
  const { field, raw, value, locale } = state;
  const { popup } = recall(control);
  const typed = typedText(raw);
  const text = typed ?? oneLine(label);
  const all = popup ? suggestions() : [];
  const { active, shown } = popup ?? OPENED;
  const current = all[active];
  const isOpen = all.length > 0;

  const show = (changed: Popup | undefined): void => remember(control, { popup: changed });
  const reach = (index: number): void => show({ active: index, shown: Math.max(shown, index + PAGE / 2) });

  function open(): void {
    show(OPENED);
    ask?.(text);
  }

  function choose(suggestion: Suggestion): void {
    set(suggestion.value);
    show(undefined);
  }

  function take({ target, type: cause }: Event): void {
    const input = target as HTMLInputElement;
    if (cause !== 'input' && input.value === text) return;
    set(unchosen(input.value));
    // Autofill fills a field that the user is not in.
    if (!isActive(input)) return;
    show(OPENED);
    ask?.(input.value);
  }

  function leave(): void {
    if (current) set(current.value);
    else if (typed !== undefined && value !== undefined) set(value);
    if (popup) show(undefined);
  }

  function press(event: KeyboardEvent): void {
    const { key, altKey, isComposing } = event;
    if (isComposing) return;
    if (key === 'ArrowDown' && !popup) {
      open();
      if (!altKey) reach(0);
    } else if (key === 'ArrowDown') reach(Math.min(active + 1, all.length - 1));
    else if (key === 'ArrowUp' && popup) reach(Math.max(active - 1, -1));
    else if (key === 'Escape' && popup) show(undefined);
    else if (key === 'Enter' && popup) {
      // It does not submit the form, whose other fields the list may hide.
      const only = current ?? (all.length === 1 ? all[0] : undefined);
      if (only) choose(only);
      else if (value !== undefined || !text) leave();
    } else return;
    event.preventDefault();
  }

  function showMore({ target }: Event): void {
    const { scrollHeight, scrollTop, clientHeight } = target as Element;
    if (popup && shown < all.length && scrollHeight - scrollTop - clientHeight < NEAR_END_PX)
      show({ active, shown: shown + PAGE });
  }

  /* eslint-disable lit-a11y/click-events-have-key-events -- the input has the focus, and takes the keys */
  const suggestionView = (suggestion: Suggestion, index: number): unknown =>
    html`<li
      id="${id}-${index}"
      role="option"
      aria-selected=${index === active}
      aria-posinset=${index + 1}
      aria-setsize=${all.length}
      @click=${() => choose(suggestion)}
    >
      ${words(suggestion.label, form.look)}
      ${suggestion.description ? html`<span class=${form.look.classes('hint')}>${words(suggestion.description)}</span>` : nothing}
    </li>`;
  /* eslint-enable lit-a11y/click-events-have-key-events */

  return html`<div class="usecase-combobox">
    <input
      type="text"
      role="combobox"
      id=${id}
      name=${name}
      class=${form.look.classes('input')}
      data-typed
      size=${ifDefined(Number(field.width) || undefined)}
      placeholder=${ifDefined(inLanguage(field.placeholder, locale) || undefined)}
      autocomplete=${(field.autocomplete ?? 'off') as 'off'}
      autocapitalize="none"
      spellcheck="false"
      aria-labelledby="${id}-label"
      aria-autocomplete="list"
      aria-expanded=${isOpen}
      aria-controls="${id}-list"
      aria-activedescendant=${ifDefined(current && `${id}-${active}`)}
      aria-describedby=${ifDefined(describedBy)}
      aria-invalid=${invalid}
      aria-required=${required}
      value=${shows(text, (input) => input.value === text) as string}
      @input=${take}
      @sweep=${take}
      @keydown=${press}
      @click=${() => popup ?? open()}
      @blur=${leave}
    />
    <span class="usecase-combobox-icon" aria-hidden="true"></span>
    <ul
      id="${id}-list"
      class="usecase-popup"
      role="listbox"
      tabindex="-1"
      aria-labelledby="${id}-label"
      ?hidden=${!isOpen}
      ${onElement((list) => keepInSight(list, all, active))}
      @mousedown=${(event: Event) => event.preventDefault()}
      @scroll=${showMore}
    >
      ${all.slice(0, shown).map(suggestionView)}
    </ul>
    <p class=${popup && !isOpen && empty ? 'usecase-popup' : 'usecase-unseen'} role="status">
      ${words(isOpen ? say('suggestions', { count: all.length.toLocaleString(locale) }) : popup ? empty : '', form.look)}
    </p>
  </div>`;
}

const isActive = (input: Element): boolean => (input.getRootNode() as Document).activeElement === input;

/** By list, what it was last scrolled for, so that it stays where the user has scrolled it. */
const scrolledFor = new WeakMap<Element, string>();

function keepInSight(list: Element, all: readonly Suggestion[], active: number): void {
  const reason = `${active} ${all.length} ${all[0]?.label}`;
  if (scrolledFor.get(list) === reason) return;
  scrolledFor.set(list, reason);
  // Its items are rendered after this.
  queueMicrotask(() => list.children[Math.max(active, 0)]?.scrollIntoView({ block: 'nearest' }));
}

export const style = css`
  div:where(.usecase-theme) {
    /* The list hangs out of its field. */
    :where(.usecase-field:has(.usecase-combobox)) {
      contain: none;
    }

    :where(.usecase-combobox) {
      position: relative;
      margin-block-start: 0.375rem;
    }

    :where(.usecase-combobox:has([size])) {
      inline-size: fit-content;
    }

    :where(.usecase-combobox > input) {
      padding-inline-end: 2.5rem;
      text-overflow: ellipsis;
    }

    :where(.usecase-combobox-icon) {
      position: absolute;
      inset-block-start: 0.9375rem;
      inset-inline-end: 1rem;
      inline-size: 0.5625rem;
      block-size: 0.5625rem;
      border: solid var(--_muted);
      border-width: 0 2px 2px 0;
      rotate: 45deg;
      pointer-events: none;
    }

    :where([data-type='search'] .usecase-combobox-icon) {
      inset-block-start: 0.8125rem;
      inline-size: 0.875rem;
      block-size: 0.875rem;
      border-width: 2px;
      border-radius: 50%;
      rotate: -45deg;

      &::after {
        content: '';
        position: absolute;
        inset: 100% calc(50% - 1px) -0.5rem;
        background: var(--_muted);
      }
    }

    :where(.usecase-popup) {
      position: absolute;
      inset: calc(100% + 0.375rem) 0 auto;
      z-index: 2;
      max-block-size: min(18rem, 50vh);
      margin: 0;
      padding: 0.25rem;
      border: 1px solid var(--_control);
      border-radius: var(--_radius);
      background: var(--_surface);
      box-shadow: 0 0.25rem 1rem rgb(0 0 0 / 15%);
      list-style: none;
      overflow-y: auto;
      overscroll-behavior: contain;
    }

    :where(p.usecase-popup) {
      padding: 0.625rem 0.75rem;
      color: var(--_muted);
    }

    :where(.usecase-popup > li) {
      padding: 0.625rem 0.5rem;
      border-radius: calc(var(--_radius) / 2);
      scroll-margin-block: 0.25rem;
      cursor: pointer;
    }

    :where(.usecase-popup > li:hover) {
      background: var(--_tint);
    }

    :where(.usecase-popup > li[aria-selected='true']) {
      background: var(--_accent);
      color: var(--_on-accent);
      /* With forced colours, this is all that shows. */
      outline: 2px solid transparent;
      outline-offset: -2px;
    }

    :where(.usecase-popup [aria-selected='true'] > .usecase-hint) {
      color: inherit;
    }

    :where(.usecase-search-failure) {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 0 0.25rem;
    }

    :where(.usecase-search-failure > .usecase-failure) {
      margin: 0;
      color: var(--_error);
      font-weight: 600;
    }

    @media print {
      :where(.usecase-popup, .usecase-combobox-icon) {
        display: none;
      }
    }
  }
`;
