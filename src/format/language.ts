import { isRecord, own, toText } from '../expression/values.js';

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
