import { servedPage } from '../browser/endpoints.js';

/** Stands for the page's origin where that is not known. */
const SOMEWHERE = 'https://page.invalid';

/** Does some work that reads addresses as the page will. The work must not wait, since other pages are rendered too. */
export function onPage<T>(url: string | undefined, work: () => T): T {
  servedPage.url = url ?? `${SOMEWHERE}/`;
  try {
    return work();
  } finally {
    servedPage.url = undefined;
  }
}

/** Takes the placeholder out of links and images. A path that starts with two slashes must not become a host. */
export const withoutPlaceholder = (markup: string): string =>
  markup.replaceAll(`="${SOMEWHERE}//`, '="/.//').replaceAll(`="${SOMEWHERE}/`, '="/');
