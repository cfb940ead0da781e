import { Problem } from './problem.js';

export type Bytes = Uint8Array<ArrayBuffer>;

const alreadyRead = (): Error =>
  new Error('The body of the request has been read already. Put this route before any body parser.');

/** Stops reading as soon as the body is known to be too large. */
export async function readBody(request: Request, maxBytes: number): Promise<Bytes> {
  const tooLarge = (): Problem =>
    new Problem('too-large', `The request is past the limit of ${maxBytes.toLocaleString('en')} bytes.`);
  const declared = Number(request.headers.get('content-length'));
  if (declared > maxBytes) throw tooLarge();
  if (request.bodyUsed) throw alreadyRead();

  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for (let chunk; size <= maxBytes && (chunk = (await reader?.read())?.value); size += chunk.length) {
      chunks.push(chunk);
    }
  } catch (cause) {
    throw new Problem('bad-body', 'The body was cut off.', { cause });
  }
  // The stream is not cancelled: some servers would close the socket, and the client never see the reply.
  if (size > maxBytes) throw tooLarge();
  if (declared && !size) throw alreadyRead();
  return Buffer.concat(chunks);
}

export const isMultipart = ({ headers }: Request): boolean =>
  /^\s*multipart\/form-data/i.test(headers.get('content-type') ?? '');

export async function parseForm({ headers }: Request, body: Bytes): Promise<FormData> {
  try {
    return await new Response(body, {
      headers: { 'content-type': headers.get('content-type') ?? '' },
    }).formData();
  } catch (cause) {
    throw new Problem('bad-body', 'The body cannot be read as multipart/form-data.', { cause });
  }
}

/** An index entry of PostgreSQL has room for about 2,700. */
const MAX_KEY_BYTES = 1_000;

/** The last segment of the path, decoded. */
export function keyInPath(request: Request): string {
  const segment = new URL(request.url).pathname.split('/').at(-1);
  if (!segment) throw new Problem('bad-key', 'The path must end in a key.');
  let key: string;
  try {
    key = decodeURIComponent(segment);
  } catch {
    throw new Problem('bad-key', 'The key in the path is not percent-encoded UTF-8.');
  }
  if (key.includes('\0') || Buffer.byteLength(key) > MAX_KEY_BYTES) {
    throw new Problem('bad-key', `The key in the path must have at most ${MAX_KEY_BYTES} bytes, and no %00.`);
  }
  return key;
}
