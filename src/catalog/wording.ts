import { isRecord, own, toText } from '../expression/values.js';

/** A text of a built-in task: one string, or one for each language. */
export type Wording = string | number | Readonly<Record<string, string>>;

/** The text for a language: its exact tag, its base language, a sibling region, English, or any. */
export function inLanguage(wording: unknown, locale = 'en'): string {
  if (!isRecord(wording)) return toText(wording);
  const wanted = locale.toLowerCase();
  const base = wanted.split('-')[0] as string;
  // Sorted, because the order of keys must not matter.
  const tags = Object.keys(wording).sort();
  const find = (test: (tag: string) => boolean): string | undefined =>
    tags.find((tag) => wording[tag] != null && test(tag.toLowerCase().replace('_', '-')));
  const tag =
    find((known) => known === wanted) ??
    find((known) => known === base) ??
    find((known) => known.startsWith(`${base}-`)) ??
    find((known) => /^(default|en)\b/.test(known)) ??
    find(() => true);
  return toText(own(wording, tag ?? ''));
}

/** Puts values in place of the `{names}` in one of our messages. */
export function interpolate(message: string, values?: Readonly<Record<string, unknown>>): string {
  return message.replace(/\{(\w+)\}/g, (_, name: string) => toText(own(values, name)));
}

/** A check says it, and so does a file's control before any check has run. */
export const FILE_AGAIN = 'Choose the file again. Files are not kept when the page is closed.';
