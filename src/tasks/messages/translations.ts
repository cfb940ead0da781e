import { lazily } from '../../format/lazily.js';

const nb = lazily(() => import('./nb.js'));

/** The library's strings in other languages than English. They are model-translated. */
export const TRANSLATIONS = {
  ar: lazily(() => import('./ar.js')),
  de: lazily(() => import('./de.js')),
  es: lazily(() => import('./es.js')),
  fr: lazily(() => import('./fr.js')),
  nb,
  nn: nb,
  no: nb,
};
