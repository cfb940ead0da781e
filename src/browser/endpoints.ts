import type { Checker } from '../format/checker.js';

/** On a server, the page that is being rendered. */
export const servedPage: { url?: string } = {};

/** A URL resolved against the page, if it is one. */
export function toUrl(address: string): URL | undefined {
  try {
    return new URL(address, servedPage.url ?? document.baseURI);
  } catch {
    return undefined;
  }
}

const segmentsOf = ({ pathname }: URL): string[] => pathname.split('/').slice(1);

/**
 * Whether a URL lies under one of some prefixes, compared by origin and path segment after normalising.
 * @param endpoints The prefixes, with spaces between.
 */
export function isWithin(url: URL | undefined, endpoints: string): url is URL {
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) return false;
  // Some servers decode a path, or drop `;` parameters, before they resolve its dots.
  if (/(\/|%2f|%5c)(\.|%2e){2}(\/|%2f|%5c|;|$)/i.test(url.pathname)) return false;
  const segments = segmentsOf(url);
  return endpoints.split(/\s+/).some((endpoint) => {
    const prefix = endpoint ? toUrl(endpoint) : undefined;
    return (
      prefix?.origin === url.origin &&
      segmentsOf(prefix).every(
        (segment, index, all) => segment === segments[index] || (!segment && index === all.length - 1),
      )
    );
  });
}

export const outsideMessage = (address: unknown, endpoints = ''): string =>
  `${JSON.stringify(address) ?? 'No URL'} is outside the app's endpoints (${endpoints.trim() || 'it has none'}). Change it, or add its prefix to the "endpoints" attribute.`;

/** Refuses a URL before the run starts, if no template in it could bring it within the endpoints. */
export function checkUrl(address: unknown, endpoints = '', checker: Checker): void {
  const [fixed = '', ...templated] = String(address).split('{{');
  if (typeof address === 'string') {
    const url = toUrl(fixed);
    const mayBecome = (endpoint: string): boolean =>
      !fixed || Boolean(endpoint && toUrl(endpoint)?.href.startsWith(url?.href.replace(/\/$/, '') ?? ''));
    if (isWithin(url, endpoints) || (templated.length && endpoints.split(/\s+/).some(mayBecome))) return;
  }
  checker.error('bad-url', outsideMessage(address, endpoints));
}
