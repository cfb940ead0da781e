// A control's state goes in attributes, which a server can write. On a page these directives also set the property,
// since an attribute no longer counts once the user has touched the control.
import { html, noChange } from 'lit';
import { Directive, directive, type AttributePart, type ElementPart } from 'lit/directive.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Appearance } from '../../elements/base/appearance.js';

/**
 * For `value=${…}`. Sets an input's text only when the value has changed and the text does not say so already. Setting
 * it while the user types would move the caret, end an IME composition, and rewrite "1,50" as "1,5". A page never
 * writes the attribute, where a password would be in the markup.
 */
export const shows = directive(
  class extends Directive {
    seen: string | undefined;

    render(...[text]: [text: string, saysSo: (input: HTMLInputElement) => boolean, locale?: string]): string {
      return text;
    }

    override update({ element }: AttributePart, [text, saysSo, locale]: Parameters<this['render']>): unknown {
      const input = element as HTMLInputElement;
      // In another language, the same text may be another number.
      const seen = `${locale} ${text}`;
      if (seen !== this.seen && !saysSo(input)) input.value = text;
      this.seen = seen;
      return noChange;
    }
  },
);

/** For `?checked=${…}` and `?selected=${…}`. */
export const chosen = directive(
  class extends Directive {
    seen = false;

    render(isChosen: boolean): boolean {
      return isChosen;
    }

    override update({ element, name }: AttributePart, [isChosen]: [boolean]): boolean {
      // Autofill may choose in a `<select>` with no event, and a render must not undo that.
      if (name === 'checked' || isChosen !== this.seen) Object.assign(element, { [name]: isChosen });
      return (this.seen = isChosen);
    }
  },
);

/** Runs at each render on a page, and never on a server, for state that no attribute can hold. */
export const onElement = directive(
  class extends Directive {
    render(apply: (element: Element) => void): unknown {
      return apply;
    }

    override update({ element }: ElementPart, [apply]: Parameters<this['render']>): unknown {
      apply(element);
      return noChange;
    }
  },
);

/**
 * For a text that may change. A page translator swaps text nodes for its own, and Lit would go on writing to the
 * old ones; this makes a new node each time, between markers of its own.
 * @param look Given for a text that may be one of the library's strings.
 */
export const words = (text: string, look?: Appearance): unknown =>
  html`${keyed(text, look?.mark(text) ?? text)}`;
