import { encodingOf } from '../format/decode.js';

/** One line, or why it cannot be read. */
export type Line = { text: string } | { fault: string };

const NEWLINE = 0x0a;
const MOST_MEGABYTES = 32;

/** PowerShell pipes UTF-16. */
async function* asUtf8(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let decoder: TextDecoder | undefined;
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(encodingOf(chunk));
    yield decoder.encoding === 'utf-8' ? chunk : Buffer.from(decoder.decode(chunk, { stream: true }));
  }
}

/** Gives each line as soon as it has ended. One that is too long is passed over, and never held whole. */
export async function* readLines(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Line> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let parts: Uint8Array[] = [];
  let size = 0;
  const isTooLong = (): boolean => size > MOST_MEGABYTES * 2 ** 20;

  function add(part: Uint8Array): void {
    size += part.length;
    if (!isTooLong()) parts.push(part);
  }
  function take(): Line {
    try {
      if (isTooLong()) return { fault: `is past the limit of ${MOST_MEGABYTES} MB.` };
      return { text: decoder.decode(Buffer.concat(parts)) };
    } catch {
      return { fault: 'is not valid UTF-8.' };
    } finally {
      [parts, size] = [[], 0];
    }
  }

  for await (const chunk of asUtf8(chunks)) {
    let start = 0;
    for (let end; (end = chunk.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
      add(chunk.subarray(start, end));
      yield take();
    }
    add(chunk.subarray(start));
  }
  if (size) yield take();
}
