import { existsSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { TYPES, type TestServer } from '../test/support/server.js';

/** Serves texts, and files by a prefix of their path, with gzip. Each is compressed once, when it is first asked for. */
export function serveGzipped(
  server: TestServer,
  texts: Record<string, string>,
  folders: Record<string, string>,
): void {
  const bodies = new Map<string, Buffer>();
  server.serve('*', ({ url = '' }, response) => {
    const [, prefix = '', ...rest] = url.split('/');
    const file = folders[prefix] && join(folders[prefix], ...rest);
    if (!texts[url] && !(file && existsSync(file))) return response.writeHead(404).end();
    if (!bodies.has(url)) bodies.set(url, gzipSync(texts[url] ?? readFileSync(file), { level: 9 }));
    const type = `${TYPES[extname(url)] ?? 'text/html'}; charset=utf-8`;
    const body = bodies.get(url)!;
    return response
      .writeHead(200, { 'content-type': type, 'content-encoding': 'gzip', 'content-length': body.length })
      .end(body);
  });
}
