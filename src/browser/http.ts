import { messageOf, own, toText } from '../expression/values.js';
import type { ActionContext } from '../format/call.js';
import { isWithin, outsideMessage, toUrl } from './endpoints.js';
import type { HttpHost } from './http-action.js';
import { encodeBody } from './http-body.js';
import { factsOf, failureOf, httpError } from './http-failure.js';
import { request } from './request.js';

/** Does the `http` action: sends `{ url, method, body }`, and gives the parsed reply. */
export async function send(
  args: unknown,
  { signal, idempotencyKey }: ActionContext,
  host: HttpHost,
): Promise<unknown> {
  const { endpoints = '' } = host;
  const [address, given] = [own(args, 'url'), own(args, 'body')];
  const url = typeof address === 'string' ? toUrl(address) : undefined;
  // The query may hold a secret, and messages reach events and the page.
  if (!isWithin(url, endpoints))
    throw httpError(outsideMessage(toText(address).split('?')[0], endpoints), {
      code: 'bad-url',
      sent: false,
    });

  const method = toText(own(args, 'method') ?? (given == null ? 'GET' : 'POST')).toUpperCase();
  const label = `${method} ${url.pathname}`;
  const reads = method === 'GET' || method === 'HEAD';
  if (!/^(POST|PUT|PATCH|DELETE)$/.test(method) && !(reads && given == null)) {
    throw httpError(`${label} cannot be sent: use GET with no body, or POST, PUT, PATCH or DELETE.`, {
      code: 'bad-request',
      sent: false,
    });
  }
  const body = given == null ? undefined : await bodyOf(given, label);
  const headers: Record<string, string> = { accept: 'application/json, application/problem+json' };
  if (typeof body === 'string') headers['content-type'] = 'application/json';
  // On a read it would only cost a CORS preflight.
  if (!reads) headers['idempotency-key'] = idempotencyKey;

  // A page cannot see where a redirect leads until it has followed it, body and all. So it is followed
  // only where the browser itself can hold it within the endpoints: when they cover the page's whole origin.
  const contained = url.origin === location.origin && isWithin(new URL(location.origin), endpoints);
  const redirects: RequestInit = contained ? { mode: 'same-origin' } : { redirect: 'manual' };

  // The run has its own rule for reusing a result. A browser would keep even a 410, and for good.
  const init = { ...redirects, method, headers, body, signal, cache: 'no-cache' as const };

  let response: Response;
  let text: string;
  try {
    response = await request(url.href, init, host.fetch);
    text = await response.text();
  } catch (cause) {
    throw httpError(`${label} got no reply: ${messageOf(cause)}`, {
      code: 'network-error',
      retryable: true,
      cause,
    });
  }
  if (response.type === 'opaqueredirect') {
    throw httpError(
      `${label} answered with a redirect, which might lead outside the endpoints. Reply directly.`,
      { code: 'redirected' },
    );
  }
  return resultOf(response, text, label);
}

async function bodyOf(given: unknown, label: string): Promise<string | FormData> {
  try {
    const body = encodeBody(given);
    // `fetch` fails on a file that has been edited or moved just as it does on a lost reply, so each is tried first.
    for (const [, part] of typeof body === 'string' ? [] : body)
      if (part instanceof Blob) await part.slice(0, 1).arrayBuffer();
    return body;
  } catch (cause) {
    const code = cause instanceof DOMException ? 'unreadable-file' : 'bad-request';
    throw httpError(`${label} cannot be sent: ${messageOf(cause)}`, { code, sent: false, cause });
  }
}

/** A reply's value, or `undefined` if it is neither JSON nor plain text. */
function parseReply(text: string, type: string): unknown {
  if (!text.trim()) return null;
  const plain = /^text\/(?!html|json)/i.test(type);
  try {
    // Many servers send JSON as plain text, unless they are told otherwise.
    return plain && !/^\s*[[{]/.test(text) ? text : JSON.parse(text);
  } catch {
    return plain || (!type && !/^\s*[<[{]/.test(text)) ? text : undefined;
  }
}

function resultOf(response: Response, text: string, label: string): unknown {
  const type = response.headers.get('content-type') ?? '';
  const parsed = parseReply(text, type);
  if (!response.ok) throw failureOf(response, parsed, label);
  // A login page in place of the reply comes with a 200, and must not pass for success.
  if (parsed === undefined)
    throw httpError(`${label} answered with something that is not JSON (${type || 'no type'}).`, {
      code: 'bad-reply',
      ...factsOf(response),
    });
  return parsed;
}
