import { own } from '../../expression/values.js';

interface TurboGlobal {
  Turbo?: { session?: { history?: { started?: boolean; onPopState?: EventListener } } };
}

/** Turbo's name for the page of this entry. The entries that we make inherit it. */
const pageId = (): unknown => own(own(history.state, 'turbo'), 'restorationIdentifier');

/** Puts Turbo's listener last. During a `popstate`, that also keeps this one event from it. */
function requeueTurbo(): void {
  const { started, onPopState } = (window as TurboGlobal).Turbo?.session?.history ?? {};
  if (!started || !onPopState) return;
  removeEventListener('popstate', onPopState);
  addEventListener('popstate', onPopState);
}

/**
 * Turbo Drive answers every Back and Forward by replacing the body, and the app with it. This keeps from it
 * those that stay on the app's page. Turbo has no hook for that, and Chromium ignores `capture` on the window.
 * @returns What to call before each new entry.
 */
export function shieldFromTurbo(signal: AbortSignal): () => void {
  const pages = new Set<unknown>();
  addEventListener('popstate', () => pageId() && pages.has(pageId()) && requeueTurbo(), { signal });
  const notePage = (): void => {
    pages.add(pageId());
    requeueTurbo();
  };
  notePage();
  return notePage;
}
