import { isList } from '../expression/values.js';
import { added, listOf, string } from '../format/schema.js';
import { builtIn } from './built-in.js';

export interface RedirectSlots {
  /** Within the app's endpoints. Its templates also see `returnUrl`. */
  url: string;
  /** The query parameters to answer with. */
  params?: readonly string[];
  /** Those of them that are secrets. */
  secrets?: readonly string[];
  /** `_top` takes the whole page there, for an app in a frame. */
  target?: '_self' | '_top';
}

export const redirect = builtIn<RedirectSlots, Required<RedirectSlots>>({
  slots: {
    url: string,
    params: listOf(string),
    secrets: listOf(string),
    target: added({ enum: ['_self', '_top'] }),
  },
  required: ['url'],
  // Only the page knows `returnUrl`.
  raw: ['url'],
  unseen: true,
  build: ({ url, params, secrets, target }) => ({
    url,
    params: isList(params) ? params : [],
    secrets: isList(secrets) ? secrets : [],
    target: target === '_top' ? target : '_self',
  }),
  checkSlots({ url }, checker) {
    checker.at('url').templates(url, ['returnUrl']);
    checker.findings.host.actions?.http?.checkArgs?.({ url }, checker);
  },
});
