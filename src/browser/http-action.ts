import { own } from '../expression/values.js';
import type { Action, ActionContext } from '../format/call.js';
import { lazily } from '../format/lazily.js';
import { checkUrl } from './endpoints.js';

export interface HttpHost {
  endpoints?: string;
  fetch?: typeof fetch;
}

const loadHttp = lazily(() => import('./http.js'));

/** The one action that the page supplies. It reads the host's settings at each call. */
export function httpAction(host: HttpHost): Action {
  const action: Action = async (args: unknown, context: ActionContext) => {
    const { send } = await loadHttp().catch((error: Error) =>
      Promise.reject(Object.assign(error, { sent: false })),
    );
    return send(args, context, host);
  };
  action.load = loadHttp;
  action.url = ['url'];
  action.checkArgs = (args, checker) =>
    typeof args === 'string' || checkUrl(own(args, 'url'), host.endpoints, checker.at('url'));
  return action;
}
