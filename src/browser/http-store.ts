import type { Snapshot } from '../run/snapshot/snapshot.js';
import type { Store } from '../run/engine/store.js';
import { request, type PlainInit } from './request.js';
import { conflicts, unlessExpired, withExpiry, type StoreOptions } from './stores.js';

/** In characters, of up to three bytes each. The Fetch standard allows 64 KiB of requests that outlive the page. */
const MOST_KEPT_ALIVE = 20_000;
const TIMEOUT_MS = 30_000;

/**
 * A tag as the backend gave it. A proxy that compresses a reply changes its tag: nginx to `W/"6"`, Apache and
 * Caddy to `"6-gzip"`. `If-Match` fails on both.
 */
const restored = (tag: string): string => tag.replace(/^W\//, '').replace(/-(gzip|br|zstd)"$/, '"');

const isPage = ({ ok, headers }: Response): boolean => ok && /html/.test(headers.get('content-type') ?? '');

export function createHttpStore(
  base: string,
  options: StoreOptions,
  hostFetch: () => typeof fetch | undefined,
): Store {
  /** By key: the tag of what was last seen there, and its revision. */
  const tags = new Map<string, { tag: string | null; revision: number }>();
  /** Whether the backend's own tags have turned out to be such, so that it wants them back as they came. */
  let verbatim = false;

  async function send(key: string, init: PlainInit, ...expected: number[]): Promise<Response> {
    const url = `${base.replace(/\/$/, '')}/${encodeURIComponent(key)}`;
    const response = await request(
      url,
      {
        cache: 'no-store',
        signal: AbortSignal.timeout(TIMEOUT_MS),
        ...init,
      },
      hostFetch(),
    );
    if (response.ok || expected.includes(response.status)) return response;
    const { status } = response;
    throw Object.assign(new Error(`${init.method ?? 'GET'} ${url} answered ${status}.`), { status });
  }

  async function load(key: string): Promise<Snapshot | undefined> {
    const response = await send(key, { headers: { accept: 'application/json' } }, 404, 410);
    // A login page in place of the run means that the store is out of reach, not that the run is corrupt.
    if (isPage(response)) throw new Error('it answered with an HTML page.');
    // A body that is not read keeps its request open.
    const text = await response.text();
    const snapshot = response.status === 200 ? unlessExpired(text) : undefined;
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
    const put = (match: string | undefined): Promise<Response> => {
      const condition: Record<string, string> = match ? { 'if-match': match } : { 'if-none-match': '*' };
      const headers = { 'content-type': 'application/json', ...condition };
      return send(key, { method: 'PUT', headers, body, keepalive: body.length < MOST_KEPT_ALIVE }, 409, 412);
    };
    const [first, second] = tag ? (verbatim ? [tag, restored(tag)] : [restored(tag), tag]) : [];
    let response = await put(first);
    if (!response.ok && first !== second) {
      response = await put(second);
      if (response.ok) verbatim = !verbatim;
    }
    // An expired session may lead to a login page, whose 200 says nothing of the run.
    if (response.redirected && isPage(response)) throw new Error('it led to an HTML page.');
    if (!response.ok) {
      await load(key);
      if ((tags.get(key)?.tag ?? null) !== (tag ?? null)) return false;
      throw new Error(
        `it answered ${response.status} to ${first ? `If-Match: ${first}` : 'If-None-Match: *'}, though it holds nothing newer.`,
      );
    }

    const next = response.headers.get('etag');
    if (next) tags.set(key, { tag: next, revision: snapshot.revision ?? 0 });
    else tags.delete(key);
    return true;
  }

  return {
    load,
    save,
    async clear(key) {
      tags.delete(key);
      await send(key, { method: 'DELETE', keepalive: true }, 404, 410);
    },
  };
}
