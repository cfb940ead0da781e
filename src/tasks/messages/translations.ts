import { lazily } from '../../format/lazily.js';

/**
 * The library's strings in other languages than English, by `writtenLanguage`. They are model-translated.
 * The CDN builds have a shorter list in this file's place: see `scripts/languages-plugin.ts`.
 */
export const TRANSLATIONS = {
  ar: lazily(() => import('./ar.js')),
  de: lazily(() => import('./de.js')),
  es: lazily(() => import('./es.js')),
  fr: lazily(() => import('./fr.js')),
  nb: lazily(() => import('./nb.js')),
};
