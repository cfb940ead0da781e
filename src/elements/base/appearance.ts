import { createContext } from '@lit/context';
import { html } from 'lit';
import { isFallback, wordOf } from '../../catalog/wording.js';
import type { Data } from '../../expression/values.js';
import { ENGLISH, type Messages } from '../messages/messages.js';
import type { RenderButton, RenderField } from './render-hooks.js';

/** The parts of the page. Each has the class `usecase-<part>`, in kebab case. */
export type Part =
  | 'app'
  | 'picker'
  | 'search'
  | 'cards'
  | 'card'
  | 'header'
  | 'form'
  | 'title'
  | 'text'
  | 'hint'
  | 'label'
  | 'progress'
  | 'field'
  | 'input'
  | 'option'
  | 'fieldError'
  | 'row'
  | 'note'
  | 'table'
  | 'stepper'
  | 'answers'
  | 'work'
  | 'actions'
  | 'button'
  | 'primary'
  | 'secondary'
  | 'quiet'
  | 'links'
  | 'link'
  | 'badge'
  | 'status'
  | 'problem';

/** Classes to add to the library's own. */
export type ClassNames = Readonly<Partial<Record<Part, string>>>;

/** How an app words and dresses its views. */
export class Appearance {
  constructor(
    readonly messages: Partial<Messages> = {},
    readonly classNames: ClassNames = {},
    readonly unstyled = false,
    /** Where an image, or a link with a template in it, may point. */
    readonly endpoints = '',
    readonly renderField?: RenderField,
    readonly renderButton?: RenderButton,
    readonly locale = 'en',
  ) {}

  say(key: keyof typeof ENGLISH, values?: Data): string {
    return this.sayFrom(ENGLISH)(key, values);
  }

  /** A `say` for the strings of a lazy part, given in English. */
  sayFrom<Key extends keyof Messages>(english: Record<Key, string>): (key: Key, values?: Data) => string {
    return (key, values) => wordOf(this.messages, key, english[key], values);
  }

  /** The `lang` of an element that has this text in an attribute: English, if it stands in for the page's language. */
  langOf(text: string): 'en' | undefined {
    return !/^en\b/.test(this.locale) && isFallback(this.messages, text) ? 'en' : undefined;
  }

  /** Shows a text that may be one of the library's strings, so that a screen reader pronounces it rightly. */
  mark(text: string): unknown {
    return this.langOf(text) === 'en' ? html`<span lang="en" dir="ltr">${text}</span>` : text;
  }

  classes(...parts: Part[]): string {
    const own = (part: Part): string => `usecase-${part.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
    return parts.map((part) => `${own(part)} ${this.classNames[part] ?? ''}`.trim()).join(' ');
  }
}

export const appearanceContext = createContext<Appearance>(Symbol.for('usecases-elements.appearance'));
