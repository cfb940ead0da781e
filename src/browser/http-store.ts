import type { Snapshot } from '../run/snapshot/snapshot.js';
import type { Store } from '../run/engine/store.js';
import { conflicts, unlessExpired, withExpiry, type HttpStoreOptions } from './stores.js';

/** In characters, of up to three bytes each. The Fetch standard allows 64 KiB of requests that outlive the page. */
const MOST_KEPT_ALIVE = 20_000;
const TIMEOUT_MS = 30_000;

export function createHttpStore(base: string, options: HttpStoreOptions): Store {
  /** By key: the tag of what was last seen there, and its revision. */
  const tags = new Map<string, { tag: string | null; revision: number }>();

  async function request(key: string, init: RequestInit, ...expected: number[]): Promise<Response> {
    const url = `${base.replace(/\/$/, '')}/${encodeURIComponent(key)}`;
    const response = await (options.fetch ?? fetch)(url, {
      cache: 'no-store',
      signal: AbortSignal.timeout(TIMEOUT_MS),
      ...init,
    });
    if (response.ok || expected.includes(response.status)) return response;
    throw new Error(`${init.method ?? 'GET'} ${url} answered ${response.status}.`);
  }

  async function load(key: string): Promise<Snapshot | undefined> {
    const response = await request(key, { headers: { accept: 'application/json' } }, 404, 410);
    // A login page in place of the run means that the store is out of reach, not that the run is corrupt.
    if (/html/.test(response.headers.get('content-type') ?? '') && response.ok)
      throw new Error('it answered with an HTML page.');
    const snapshot = response.status === 200 ? unlessExpired(await response.text()) : undefined;
    tags.set(key, {
      tag: response.status === 200 ? response.headers.get('etag') : null,
      revision: snapshot?.revision ?? 0,
    });
    return snapshot;
  }

  async function save(key: string, snapshot: Snapshot, expectedRevision: number): Promise<boolean> {
    if (tags.get(key)?.revision !== expectedRevision && conflicts(await load(key), expectedRevision))
      return false;
    const tag = tags.get(key)?.tag;
    if (!tag && tags.get(key)?.revision)
      throw new Error('it gives no ETag. From another origin, expose that header.');
    const body = withExpiry(snapshot, options);
    const headers = {
      'content-type': 'application/json',
      ...(tag ? { 'if-match': tag } : { 'if-none-match': '*' }),
    };
    const response = await request(
      key,
      { method: 'PUT', headers, body, keepalive: body.length < MOST_KEPT_ALIVE },
      409,
      412,
    );

    const next = response.ok && response.headers.get('etag');
    if (next) tags.set(key, { tag: next, revision: snapshot.revision ?? 0 });
    else tags.delete(key);
    return response.ok;
  }

  return {
    load,
    save,
    async clear(key) {
      tags.delete(key);
      await request(key, { method: 'DELETE', keepalive: true }, 404, 410);
    },
  };
}
