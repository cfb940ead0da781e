import type { ReactiveController, ReactiveElement } from 'lit';
import type { Persistence } from '../run/storing/persistence.js';
import { registry } from './registry.js';

/** Updates an element when something outside it changes: the page's loading, its language, the registry, its children. */
export class Surroundings implements ReactiveController {
  #stop: (() => void) | undefined;

  constructor(
    private readonly host: ReactiveElement,
    private readonly persistence: () => Persistence | undefined,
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
      this.persistence()?.[page.hidden || type === 'pagehide' ? 'leave' : 'refresh']();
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
