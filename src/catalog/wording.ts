export { inLanguage } from '../format/language.js';
export { interpolate, isFallback, wordOf } from '../format/messages.js';

/** A text of a built-in task: one string, or one for each language. */
export type Wording = string | number | Readonly<Record<string, string>>;

/** A check says it, and so does a file's control before any check has run. */
export const FILE_AGAIN = 'Choose the file again. Files are not kept when the page is closed.';
