import type { ReactiveController, ReactiveElement } from 'lit';
import { registry } from '../base/registry.js';
import type { Session } from './session.js';

/** Updates an element when something outside it changes: the page's loading, its language, the registry, its children. */
export class PageObserver implements ReactiveController {
  #stop: (() => void) | undefined;

  constructor(
    private readonly host: ReactiveElement,
    private readonly session: () => Session | undefined,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    const { host } = this;
    const page = host.ownerDocument;
    const update = (): void => host.requestUpdate();
    const observer = new MutationObserver(update);
    for (const root of [page, host.getRootNode()])
      observer.observe(root, { subtree: true, attributeFilter: ['lang'] });
    observer.observe(host, { childList: true });

    const listening = new AbortController();
    const { signal } = listening;
    page.addEventListener('readystatechange', update, { signal });
    // A page that is hidden may never be shown again; one that is shown may have been overtaken.
    const sync = ({ type }: Event): void =>
      this.session()?.[page.hidden || type === 'pagehide' ? 'saveNow' : 'catchUp']();
    for (const type of ['pagehide', 'pageshow', 'visibilitychange', 'focus'])
      page.defaultView?.addEventListener(type, sync, { signal });
    registry.changes.addEventListener('change', update, { signal });
    this.#stop = () => {
      observer.disconnect();
      listening.abort();
    };
    update();
  }

  hostDisconnected(): void {
    this.#stop?.();
  }
}
