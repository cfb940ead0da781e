import { isRecord, own } from '../../expression/values.js';
import { lazyPart } from '../../format/lazy-parts.js';

const NAMED: Readonly<Record<string, string>> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  nbsp: '\u00A0',
};

const hasRareName = (wording: unknown): boolean =>
  Object.values(isRecord(wording) ? wording : [wording]).some(
    (text) =>
      typeof text === 'string' &&
      [...text.matchAll(/&([a-z]\w*);/gi)].some(([, name]) => !own(NAMED, name as string)),
  );

/** HTML's two thousand other names, such as `&euro;`. */
const allNames = lazyPart({
  at: 'view',
  when: (doc) => ['text', 'help'].some((key) => doc.valuesOf(key).some(hasRareName)),
  load: () => import('./entities.js'),
});

/**
 * Decodes character references, in one pass. Inserted values arrive as those, which keeps them from being
 * read as Markdown.
 */
export function decodeReferences(text: string, wrap = (character: string): string => character): string {
  return text.replace(/&(?:#(\d{1,6}|x[\da-f]{1,5})|(\w+));/gi, (reference, code?: string, name?: string) =>
    code
      ? wrap(String.fromCodePoint(Number(code.replace(/^x/i, '0x'))))
      : (own(allNames.loaded?.characterEntities ?? NAMED, name ?? '') ?? reference),
  );
}
