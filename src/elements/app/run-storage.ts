import {
  httpStore,
  localStore,
  sessionStore,
  type AppStore,
  type FetchHolder,
} from '../../browser/stores.js';
import type { RunOptions } from '../../run/engine/options.js';
import type { AppProperties } from './app-properties.js';

const SESSION = /* @__PURE__ */ sessionStore();
const LOCAL = /* @__PURE__ */ localStore();
/** By `store-url` and app. An element that replaces another gets the same store, and so waits for its last save. */
const HTTP = new Map<string, AppStore>();

/** Where an app keeps its runs. */
export class RunStorage {
  readonly #fetch: FetchHolder = {};

  constructor(private readonly app: AppProperties) {}

  get store(): AppStore | undefined {
    const { store, storeUrl, persist } = this.app;
    if (store) return store;
    if (!storeUrl) return persist == null ? undefined : persist === 'local' ? LOCAL : SESSION;
    if (!HTTP.has(this.location)) HTTP.set(this.location, httpStore(storeUrl));
    return HTTP.get(this.location);
  }

  /** Lets an HTTP store send its requests through the app's `fetch`. */
  lendFetch(): void {
    this.#fetch.fetch = this.app.fetch;
    this.store?.useFetchOf?.(this.#fetch);
  }

  /** Changes when runs must move. A new `store` in place of another does not count: frameworks make one with each render. */
  get location(): string {
    const { store, storeUrl, persist } = this.app;
    return `${store ? 'store' : storeUrl || persist} ${this.keyOf()}`;
  }

  /** The usecase to show at first. With `history`, the URL says which. */
  get initialUsecaseId(): string | undefined {
    const { usecaseId, history } = this.app;
    return usecaseId ? String(usecaseId) : history && this.store ? undefined : this.onScreen;
  }

  keyOf(...usecaseId: [string] | []): string {
    const { appName, userKey } = this.app;
    return ['usecases', appName ?? '', userKey ?? '', ...usecaseId].map(encodeURIComponent).join(':');
  }

  /** The usecase that this tab had on screen, so that a reload or a return from elsewhere lands there. */
  get onScreen(): string | undefined {
    try {
      return sessionStorage.getItem(this.keyOf()) ?? undefined;
    } catch {
      return undefined;
    }
  }

  set onScreen(usecaseId: string | undefined) {
    try {
      if (usecaseId === undefined) sessionStorage.removeItem(this.keyOf());
      else sessionStorage.setItem(this.keyOf(), usecaseId);
    } catch {
      // The store reports storage that is denied or full.
    }
  }

  optionsFor(usecaseId: string): RunOptions {
    const { store } = this;
    const storeKey = this.keyOf(usecaseId);
    if (store) return { store, storeKey, spareStore: SESSION };
    // A run that leaves the page by a Redirect is kept for the tab, even if the host keeps nothing.
    return {
      [this.onScreen === usecaseId ? 'store' : 'spareStore']: SESSION,
      storeKey,
      clearOnComplete: true,
    };
  }
}
