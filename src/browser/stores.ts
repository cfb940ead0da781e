import { lazily } from '../format/lazily.js';
import type { Snapshot } from '../run/snapshot/snapshot.js';
import type { Store } from '../run/engine/store.js';

export interface StoreOptions {
  /** How long a run is kept after its last save. By default 30 days. */
  ttlMs?: number;
}

export interface HttpStoreOptions extends StoreOptions {
  /** Used in place of the app's `fetch`, or the global one, to add credentials. */
  fetch?: typeof fetch;
}

/** Holds an app's current `fetch`. It is not the app itself, which a store must not keep alive. */
export type FetchHolder = Pick<HttpStoreOptions, 'fetch'>;

export interface AppStore extends Store {
  /** Called by the app that it is set on. */
  useFetchOf?(app: FetchHolder): void;
}

type Kept = Snapshot & { expiresAt?: number };

export const withExpiry = (snapshot: Snapshot, { ttlMs = 30 * 86_400_000 }: StoreOptions): string =>
  JSON.stringify({ ...snapshot, expiresAt: Date.now() + ttlMs });

/** @throws SyntaxError */
export function unlessExpired(text: string | null): Snapshot | undefined {
  if (text === null) return undefined;
  const { expiresAt = Infinity, ...snapshot } = Object(JSON.parse(text)) as Kept;
  return expiresAt <= Date.now() ? undefined : snapshot;
}

export const conflicts = (held: Snapshot | undefined, expectedRevision: number): boolean =>
  Boolean(held && (held.format !== 1 || (held.revision ?? 0) !== expectedRevision));

/** @param storage A function, because even naming a storage throws where it is denied. */
function webStore(storage: () => Storage, options: StoreOptions = {}): Store {
  function load(key: string): Snapshot | undefined {
    const snapshot = unlessExpired(storage().getItem(key));
    if (!snapshot) storage().removeItem(key);
    return snapshot;
  }
  return {
    load,
    save(key, snapshot, expectedRevision) {
      if (conflicts(load(key), expectedRevision)) return false;
      storage().setItem(key, withExpiry(snapshot, options));
      return true;
    },
    clear: (key) => storage().removeItem(key),
  };
}

/** Keeps runs for as long as the tab is open. */
export const sessionStore = (options?: StoreOptions): Store => webStore(() => sessionStorage, options);

/** Keeps runs in the browser, for all its tabs. */
export const localStore = (options?: StoreOptions): Store => webStore(() => localStorage, options);

const loadHttpStore = lazily(() => import('./http-store.js'));

/** Keeps each run at `<url>/<key>`, by GET, PUT and DELETE, with `ETag` and `If-Match`. */
export function httpStore(url: string, options: HttpStoreOptions = {}): Store {
  // Beside the run's own code for storing, and not after it. Whoever uses the store hears of a failure.
  loadHttpStore().catch(() => undefined);
  let store: Store | undefined;
  let app: FetchHolder = {};
  const open = async (): Promise<Store> => {
    const { createHttpStore } = await loadHttpStore();
    return (store ??= createHttpStore(url, options, () => options.fetch ?? app.fetch));
  };
  const lazy: AppStore = {
    useFetchOf: (given) => void (app = given),
    load: async (key) => (await open()).load(key),
    // With no wait once it is loaded, so that a save on `pagehide` still goes out.
    save: (...args) => store?.save(...args) ?? open().then((opened) => opened.save(...args)),
    clear: async (key) => (store ?? (await open())).clear(key),
  };
  return lazy;
}
