import { HttpError } from './http-error.js';

/** Room for a run with a signature in it. */
const MAX_JSON_BYTES = 1_500_000;
/** Room for an attachment, and for the run beside it. */
const MAX_FORM_BYTES = 6_000_000;

export function isObject(value: unknown): value is Record<string, unknown> {
  return Boolean(value) && typeof value === 'object' && !Array.isArray(value);
}

async function readBytes(stream: AsyncIterable<Uint8Array>, limit: number): Promise<Buffer<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  // Read to the end even past the limit: a client that is cut off never sees the reply.
  for await (const chunk of stream) {
    if ((size += chunk.length) <= limit) chunks.push(chunk);
  }
  if (size > limit) throw new HttpError(413, `Send at most ${limit} bytes.`);
  return Buffer.concat(chunks);
}

/** A JSON object, or the parts of a multipart form as texts and files. */
export async function readBody(
  type: string,
  stream: AsyncIterable<Uint8Array>,
): Promise<Record<string, unknown>> {
  const isForm = type.startsWith('multipart/form-data');
  if (!isForm && !type.startsWith('application/json')) {
    throw new HttpError(415, 'Send the body as application/json, or as multipart/form-data.');
  }
  const bytes = await readBytes(stream, isForm ? MAX_FORM_BYTES : MAX_JSON_BYTES);
  const content = new Response(bytes, { headers: { 'content-type': type } });
  const body: unknown = await (isForm ? content.formData().then(Object.fromEntries) : content.json()).catch(
    () => undefined,
  );
  if (!isObject(body)) throw new HttpError(400, isForm ? 'The form cannot be read.' : 'Send a JSON object.');
  return body;
}
