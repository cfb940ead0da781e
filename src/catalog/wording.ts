import { own, toText } from '../expression/values.js';

export { inLanguage } from '../format/language.js';

/** A text of a built-in task: one string, or one for each language. */
export type Wording = string | number | Readonly<Record<string, string>>;

/** Puts values in place of the `{names}` in one of our messages. */
export function interpolate(message: string, values?: Readonly<Record<string, unknown>>): string {
  return message.replace(/\{(\w+)\}/g, (_, name: string) => toText(own(values, name)));
}

/** A check says it, and so does a file's control before any check has run. */
export const FILE_AGAIN = 'Choose the file again. Files are not kept when the page is closed.';
