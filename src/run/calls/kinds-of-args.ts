import type { PathKinds } from '../../expression/fill.js';
import { own } from '../../expression/values.js';
import type { Actions, Call } from '../../format/call.js';

/** Which of a call's args are URLs or Markdown. An `http` of the host's own gets its URL encoded, too. */
export const kindsOfArgs = ({ action = '' }: Call, actions: Actions | undefined): PathKinds => ({
  ...(action === 'http' && { url: ['url'] }),
  ...own(actions, action),
});
