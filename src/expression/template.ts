import type { Path } from './fill.js';
import type { Scope } from './scope.js';
import { isList, isRecord, toText } from './values.js';

/** What a text is for, which decides how an inserted value is kept from becoming syntax. */
export type TextKind = 'text' | 'markdown' | 'url';

/** Literal text at the even places, and expressions at the odd ones. */
type Parts = string[];

/** @throws SyntaxError if a `{{` is never closed. */
export function parseTemplate(text: string): Parts {
  const parts: Parts = [];
  let literal = '';
  let index = 0;
  for (let open; (open = text.indexOf('{{', index)) >= 0;) {
    if (text[open - 1] === '\\') {
      literal += `${text.slice(index, open - 1)}{{`;
      index = open + 2;
    } else {
      const close = findClose(text, open + 2);
      parts.push(literal + text.slice(index, open), text.slice(open + 2, close).trim());
      literal = '';
      index = close + 2;
    }
  }
  return [...parts, literal + text.slice(index)];
}

/** A `}}` inside a quoted text, or at the end of an object, does not close the template. */
function findClose(text: string, from: number): number {
  let quote = '';
  let objects = 0;
  for (let index = from; index < text.length; index++) {
    const character = text[index];
    if (quote) {
      if (character === '\\') index++;
      else if (character === quote) quote = '';
    } else if (character === '"' || character === "'") quote = character;
    else if (character === '{') objects++;
    else if (character === '}' && objects) objects--;
    else if (text.startsWith('}}', index)) return index;
  }
  throw new SyntaxError(
    `The template "${text.slice(from - 2, from + 38)}" is not closed. Close its quotes and objects and add }}, or write \\{{ for the text {{.`,
  );
}

/** Whether any text in a JSON value may hold a template. */
export function hasTemplate(value: unknown): boolean {
  if (typeof value === 'string') return value.includes('{{');
  return (isList(value) || isRecord(value)) && Object.values(value).some(hasTemplate);
}

const isWhole = (parts: Parts): boolean => parts.length === 3 && !parts[0] && !parts[2];

/** Whether a value is a text that is exactly `{{ expr }}`, and so may give a value of any type. */
export function isWholeTemplate(value: unknown): boolean {
  try {
    return typeof value === 'string' && value.startsWith('{{') && isWhole(parseTemplate(value));
  } catch {
    return false;
  }
}

const ESCAPES: Record<TextKind, (text: string) => string> = {
  text: (text) => text,
  // Unlike a backslash, a character reference also disarms line breaks and indentation.
  markdown: (text) => text.replace(/[!-+\--/:-@[-`{-~\t\n\r]|^ | $/g, (mark) => `&#${mark.charCodeAt(0)};`),
  url: (text) => {
    // URL parsers resolve these as path steps even when they are percent-encoded.
    if (text === '.' || text === '..') throw new URIError(`"${text}" cannot be part of a URL.`);
    return encodeURIComponent(text);
  },
};

export function fillTemplate(text: string, scope: Scope, kind: TextKind = 'text', slot?: Path): unknown {
  if (!text.includes('{{')) return text;
  const parts = parseTemplate(text);
  const valueOf = (expression: string): unknown => {
    const value = scope.evaluate(expression, slot);
    scope.budget.spendOnAll(value);
    return value;
  };
  if (isWhole(parts) && kind !== 'markdown') return valueOf(parts[1] as string);
  return parts.reduce((filled, part, index) => {
    if (index % 2 === 0) return filled + part;
    const inserted = ESCAPES[kind](toText(valueOf(part)));
    // A space would end the address of a Markdown link.
    const inAddress = kind === 'markdown' && /\]\([^\s)]*$/.test(filled.slice(-500));
    return filled + (inAddress ? inserted.replaceAll(' ', '&#32;') : inserted);
  }, '');
}
