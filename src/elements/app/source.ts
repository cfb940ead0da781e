import { urlLoader, type UsecasesLoader } from '../../browser/load-usecases.js';
import type { AppProperties } from './app-properties.js';

export interface Source {
  /** It is the same source for as long as this is the same value. */
  identity: unknown;
  /** Whether it holds all its usecases, so that searching them is up to us. */
  local: boolean;
  loader: UsecasesLoader;
}

/** Where an app's usecases come from. A property wins over markup. */
export function sourceOf(app: AppProperties): Source | undefined {
  const { usecases, usecasesLoader, src } = app;
  if (usecases != null) return { identity: usecases, local: true, loader: () => usecases };
  if (usecasesLoader) return { identity: usecasesLoader, local: false, loader: usecasesLoader };
  if (src)
    return {
      // A `fetch` that comes late brings the credentials that the first request lacked.
      identity: `${Boolean(app.fetch)} ${src}`,
      local: false,
      loader: (...args) => urlLoader(src, app.fetch ?? undefined)(...args),
    };

  // While the page is being parsed, the script's text may be only half there.
  if (app.ownerDocument.readyState === 'loading') return undefined;
  const text = app.querySelector(':scope > script[type="application/json"]')?.textContent;
  return text == null ? undefined : { identity: text, local: true, loader: () => text };
}
