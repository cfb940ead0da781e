import { isRecord, type Data } from '../../expression/values.js';

type Navigate = (url: string, options: { replace: boolean }) => unknown;

/** Takes a URL change to the host's router: a function, or an object such as Vue's router. The URL is a path with its query and hash. */
export type Router =
  | Navigate
  | {
      push(url: string): unknown;
      replace(url: string): unknown;
      /** Where Vue's router has its base, which its URLs leave out. */
      options?: { history?: { base?: string } };
    };

const NEXT_MARK = '__NA';

/** The page's URL with some parameters set or removed. The others keep their spelling. */
export function withParameters(changes: Readonly<Record<string, string | undefined>>, page = location): URL {
  const url = new URL(page.href);
  const kept = url.search
    .slice(1)
    .split('&')
    .filter((pair) => pair && !Object.hasOwn(changes, [...new URLSearchParams(pair).keys()][0] ?? ''));
  const added = Object.entries(changes).flatMap(([name, value]) =>
    value === undefined ? [] : `${encodeURIComponent(name)}=${encodeURIComponent(value)}`,
  );
  url.search = [...kept, ...added].join('&');
  return url;
}

/**
 * Vue Router writes the URL in its state's `current` back to the entry that it leaves, and counts entries by
 * `position`. Angular's state is copied as it is: with a page id that it has not given, it would undo our entries.
 */
function forVueRouter({ current, position }: Data, url: URL, replace: boolean): Data {
  if (typeof current !== 'string' || typeof position !== 'number') return {};
  // In hash mode its own path is the hash, which we leave alone.
  const inHash = location.hash === `#${current}`;
  const moved = { current: inHash ? current : current.replace(/[?#].*/, '') + url.search + url.hash };
  return replace
    ? moved
    : { ...moved, back: current, forward: null, position: position + 1, replaced: false, scroll: null };
}

/** @returns Nothing if the router is Vue's in hash mode, which cannot change the query. */
function navigatorOf(router: Router | undefined): Navigate | undefined {
  if (!router || typeof router === 'function') return router;
  const base = router.options?.history?.base ?? '';
  if (base.includes('#')) return undefined;
  return (path, { replace }) => {
    const within = path.startsWith(base) ? path.slice(base.length).replace(/^\/?/, '/') : path;
    return replace ? router.replace(within) : router.push(within);
  };
}

/** Changes the URL, and keeps what other owners have in `history.state`. */
export async function writeUrl(
  url: URL,
  replace: boolean,
  router: Router | undefined,
  own: Data = {},
): Promise<void> {
  const navigate = navigatorOf(router);
  if (navigate) await navigate(url.pathname + url.search + url.hash, { replace });

  let state: unknown = history.state;
  // Vue Router sets up its state only where it finds none, so none is made for nothing.
  if (isRecord(state) || (state === null && Object.values(own).some(Boolean))) {
    state = { ...state, ...(state && !navigate && forVueRouter(state, url, replace)), ...own };
  }
  if (navigate) return history.replaceState(state, '');

  // Next.js wraps these methods, to hear of new URLs. It takes a state with its mark for a write of its own.
  const marked = isRecord(state) && NEXT_MARK in state;
  const unmarked = marked ? { ...(state as Data), [NEXT_MARK]: undefined } : state;
  history[replace ? 'replaceState' : 'pushState'](unmarked, '', url);
  // The wrapper puts the mark back, but may not be in place yet. At an entry with no mark, Next.js reloads the page.
  if (marked && !history.state[NEXT_MARK]) history.replaceState(state, '');
}
