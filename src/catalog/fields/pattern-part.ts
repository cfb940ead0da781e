import { lazyPart } from '../../format/lazy-parts.js';

export const patternPart = lazyPart({
  at: 'start',
  when: (doc) => doc.has('pattern') || doc.fills('fields'),
  load: () => import('../../expression/pattern.js'),
});

/** A test of whether a whole text matches. @throws SyntaxError for a pattern that is wrong. */
export const matcherOf = (pattern: string): ((text: string) => boolean) =>
  patternPart.get().compilePattern(pattern);
