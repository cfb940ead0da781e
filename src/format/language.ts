import { isRecord, own, toText } from '../expression/values.js';

const baseOf = (tag: string): string => tag.split('-')[0] as string;

/** A tag's base language, but that Norwegian has three tags, and that Chinese is written in two ways. */
export const writtenLanguage = (tag: string): string =>
  /^zh-(hant|tw|hk|mo)\b/i.test(tag) ? 'zh-Hant' : baseOf(tag).replace(/^n[no]$/, 'nb');

/** The text for a language: its exact tag, its base language, a sibling region, English, or any. */
export function inLanguage(wording: unknown, locale = 'en'): string {
  if (!isRecord(wording)) return toText(wording);
  const wanted = locale.toLowerCase();
  const sameBase = (tag: string): boolean => baseOf(tag) === baseOf(wanted);
  const readsAlike = (tag: string): boolean => writtenLanguage(tag) === writtenLanguage(wanted);
  // Sorted, because the order of keys must not matter.
  const tags = Object.keys(wording).sort();
  const find = (test: (tag: string) => boolean): string | undefined =>
    tags.find((tag) => wording[tag] != null && test(tag.toLowerCase().replace('_', '-')));
  const tag =
    find((known) => known === wanted) ??
    find((known) => known === baseOf(wanted) && readsAlike(known)) ??
    find((known) => sameBase(known) && readsAlike(known)) ??
    find((known) => sameBase(known) || readsAlike(known)) ??
    find((known) => /^(default|en)\b/.test(known)) ??
    find(() => true);
  return toText(own(wording, tag ?? ''));
}
