import { toUrl } from './endpoints.js';

/** With plain headers, since a host's `fetch` may spread them. */
export type PlainInit = RequestInit & { headers?: Record<string, string> };

function cookie(name: string): string | undefined {
  try {
    const value = new RegExp(`(?:^|; )${name}=([^;]*)`).exec(document.cookie)?.[1];
    // Laravel's token is percent-encoded in the cookie, and must not be in the header.
    return value && decodeURIComponent(value);
  } catch {
    // A sandboxed frame has no cookies.
    return undefined;
  }
}

/** Read for each request, since signing in changes them. */
function csrfHeaders(): Record<string, string> {
  const tokens = {
    'x-csrf-token': document.querySelector<HTMLMetaElement>('meta[name="csrf-token"]')?.content,
    'x-xsrf-token': cookie('XSRF-TOKEN'),
    'x-csrftoken': cookie('csrftoken'),
  };
  // A value that no header can hold would fail every request.
  const usable = Object.entries(tokens).filter(([, token]) => /^[ -~]+$/.test(token ?? ''));
  return Object.fromEntries(usable) as Record<string, string>;
}

/** A request that may write: through the host's `fetch` if there is one, else with the page's CSRF token. */
export function request(url: string, init: PlainInit, hostFetch?: typeof fetch): Promise<Response> {
  if (hostFetch) return hostFetch(url, init);
  const writes = !/^(GET|HEAD)$/.test(init.method ?? 'GET');
  const isOwn = typeof window === 'object' && toUrl(url)?.origin === location.origin;
  const tokens = writes && isOwn ? csrfHeaders() : {};
  if (!Object.keys(tokens).length) return fetch(url, init);
  // A redirect keeps the headers, so it must not lead to another origin.
  return fetch(url, { ...init, mode: 'same-origin', headers: { ...init.headers, ...tokens } });
}
