import { lazily } from '../../format/lazily.js';

/**
 * The library's strings in other languages than English, by `writtenLanguage`. They are model-translated.
 * The CDN builds have a shorter list in this file's place: see `scripts/languages-plugin.ts`.
 */
export const TRANSLATIONS = {
  ar: lazily(() => import('./ar.js')),
  bn: lazily(() => import('./bn.js')),
  cs: lazily(() => import('./cs.js')),
  cy: lazily(() => import('./cy.js')),
  da: lazily(() => import('./da.js')),
  de: lazily(() => import('./de.js')),
  el: lazily(() => import('./el.js')),
  es: lazily(() => import('./es.js')),
  fi: lazily(() => import('./fi.js')),
  fr: lazily(() => import('./fr.js')),
  he: lazily(() => import('./he.js')),
  hi: lazily(() => import('./hi.js')),
  id: lazily(() => import('./id.js')),
  it: lazily(() => import('./it.js')),
  ja: lazily(() => import('./ja.js')),
  ko: lazily(() => import('./ko.js')),
  nb: lazily(() => import('./nb.js')),
  nl: lazily(() => import('./nl.js')),
  pl: lazily(() => import('./pl.js')),
  pt: lazily(() => import('./pt.js')),
  ro: lazily(() => import('./ro.js')),
  ru: lazily(() => import('./ru.js')),
  sv: lazily(() => import('./sv.js')),
  th: lazily(() => import('./th.js')),
  tr: lazily(() => import('./tr.js')),
  uk: lazily(() => import('./uk.js')),
  vi: lazily(() => import('./vi.js')),
  zh: lazily(() => import('./zh.js')),
  'zh-Hant': lazily(() => import('./zh-Hant.js')),
};
