import { isList } from '../expression/values.js';
import { listOf, string } from '../format/schema.js';
import { builtIn } from './built-in.js';

export interface RedirectSlots {
  /** Within the app's endpoints. Its templates also see `returnUrl`. */
  url: string;
  /** The query parameters to answer with. */
  params?: readonly string[];
  /** Those of them that are secrets. */
  secrets?: readonly string[];
}

export const redirect = builtIn<RedirectSlots, Required<RedirectSlots>>({
  slots: { url: string, params: listOf(string), secrets: listOf(string) },
  required: ['url'],
  // Only the page knows `returnUrl`.
  raw: ['url'],
  unseen: true,
  build: ({ url, params, secrets }) => ({
    url,
    params: isList(params) ? params : [],
    secrets: isList(secrets) ? secrets : [],
  }),
  checkSlots({ url }, checker) {
    checker.at('url').templates(url, ['returnUrl']);
    checker.findings.host.actions?.http?.checkArgs?.({ url }, checker);
  },
});
