import { createContext } from '@lit/context';
import { interpolate } from '../../catalog/wording.js';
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
  ) {}

  say(key: keyof typeof ENGLISH, values?: Data): string {
    return this.sayFrom(ENGLISH)(key, values);
  }

  /** A `say` for the strings of a lazy part, given in English. */
  sayFrom<Key extends keyof Messages>(english: Record<Key, string>): (key: Key, values?: Data) => string {
    return (key, values) => interpolate(this.messages[key] ?? english[key], values);
  }

  classes(...parts: Part[]): string {
    const own = (part: Part): string => `usecase-${part.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
    return parts.map((part) => `${own(part)} ${this.classNames[part] ?? ''}`.trim()).join(' ');
  }
}

export const appearanceContext = createContext<Appearance>(Symbol.for('usecases-elements.appearance'));
