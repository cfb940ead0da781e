import { randomUUID } from 'node:crypto';
import { allowMethods, Problem } from './problem.js';
import { isMultipart, keyInPath, parseForm, readBody, type Bytes } from './read-request.js';
import { expiryOf, type Settings } from './settings.js';

/** As file systems have it. A longer name would also make a header that proxies refuse. */
const MAX_NAME_LENGTH = 255;

/** Keeps the end of a long name, which has the extension. PostgreSQL stores no U+0000. */
const storedName = ({ name }: File): string =>
  [...name.replaceAll('\0', '')].slice(-MAX_NAME_LENGTH).join('') || 'file';

/** RFC 6266: the exact name percent-encoded, after a plain one for clients that cannot read that. */
function asAttachment(name: string): string {
  const plain = name.replace(/[^\w .()+,=@-]/gu, '_');
  const exact = encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${plain}"; filename*=UTF-8''${exact}`;
}

async function upload(request: Request, user: string, settings: Settings): Promise<Response> {
  const body = await readBody(request, settings.maxBytes);
  const files = isMultipart(request) ? (await parseForm(request, body)).getAll('file') : [];
  const [file] = files;
  if (files.length !== 1 || typeof file !== 'object') {
    throw new Problem('bad-body', 'Send multipart/form-data with one file, in the part "file".');
  }
  const id = randomUUID();
  const type = /^[\w.+-]{1,127}\/[\w.+-]{1,127}/.exec(file.type)?.[0] ?? 'application/octet-stream';
  await settings.db.sql(
    'insert into usecases_uploads (id, user_id, name, type, content, expires_at) values ($1, $2, $3, $4, $5, $6)',
    [id, user, storedName(file), type, new Uint8Array(await file.arrayBuffer()), expiryOf(settings)],
  );
  return Response.json({ id }, { status: 201 });
}

async function download(request: Request, user: string, { db }: Settings): Promise<Response> {
  const [file] = await db.sql<{ name: string; type: string; content: Bytes }>(
    'select name, type, content from usecases_uploads where id = $1 and user_id = $2',
    [keyInPath(request), user],
  );
  if (!file) throw new Problem('not-found', 'You have no upload with this id.');
  return new Response(request.method === 'HEAD' ? null : file.content, {
    headers: {
      'content-type': file.type,
      'content-length': String(file.content.length),
      // A user's HTML or SVG must never run as a page of the host's origin.
      'content-disposition': asAttachment(file.name),
      'content-security-policy': "sandbox; default-src 'none'",
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
    },
  });
}

export function serveUploads(request: Request, user: string, settings: Settings): Promise<Response> {
  allowMethods(request, 'GET', 'HEAD', 'POST');
  return (request.method === 'POST' ? upload : download)(request, user, settings);
}
