import { createHash } from 'node:crypto';
import { isMultipart, parseForm, type Bytes } from './read-request.js';

export const digest = (content: string | Bytes): string => createHash('sha256').update(content).digest('hex');

/** Each send of a form has another boundary, so its parts are compared and not its bytes. */
async function partsOf(form: FormData): Promise<unknown[]> {
  const parts = [];
  for (const [name, value] of form) {
    if (typeof value === 'string') parts.push([name, value]);
    else parts.push([name, value.name, value.type, digest(new Uint8Array(await value.arrayBuffer()))]);
  }
  // Parts of one name keep their order.
  return parts.sort(([a = ''], [b = '']) => (a < b ? -1 : a > b ? 1 : 0));
}

/** Equal for two sends of one request. The host is left out, since each server may have a name of its own. */
export async function fingerprintOf(request: Request, body: Bytes, key: string): Promise<string> {
  const { pathname, search } = new URL(request.url);
  const content = isMultipart(request) ? await partsOf(await parseForm(request, body)) : digest(body);
  // With the key in it, equal bodies cannot be told from the table.
  return digest(JSON.stringify([key, request.method, pathname + search, content]));
}
