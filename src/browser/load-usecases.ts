import { messageOf } from '../expression/values.js';
import {
  collectUsecases,
  readText,
  type DocumentText,
  type ParsedUsecases,
  type Reading,
} from '../format/read.js';
import type { Usecase } from '../format/usecase.js';
import { readResponse, type OnArrival } from './read-response.js';

/** Usecases as values, or a document that holds them. */
export type UsecasesInput = readonly Usecase[] | Usecase | { usecases: readonly Usecase[] } | DocumentText;

/** Gives the usecases for a search text, which is empty when there is no search. */
export type UsecasesLoader = (
  query: string,
  options: { signal: AbortSignal },
) => UsecasesInput | Response | Promise<UsecasesInput | Response>;

export class LoadError extends Error {
  constructor(
    readonly code: 'http-error' | 'network-error',
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** The loader behind the `src` attribute. */
export function urlLoader(src: string, send: typeof fetch = fetch): UsecasesLoader {
  return async (query, { signal }) => {
    try {
      const url = new URL(src, document.baseURI);
      if (query) url.searchParams.set('q', query);
      // The list follows from business state, which a finished run has just changed.
      return await send(url.href, {
        signal,
        cache: 'no-cache',
        headers: { accept: 'application/json, application/x-ndjson' },
      });
    } catch (cause) {
      throw new LoadError('network-error', `${src} could not be reached: ${messageOf(cause)}`, { cause });
    }
  };
}

/** Reads whatever a loader gave. */
export async function readUsecases(
  input: UsecasesInput | Response,
  onArrival: OnArrival,
): Promise<ParsedUsecases> {
  return collectUsecases(await read(input, onArrival));
}

async function read(input: UsecasesInput | Response, onArrival: OnArrival): Promise<Reading> {
  if (typeof input === 'string' || input instanceof ArrayBuffer || ArrayBuffer.isView(input))
    return readText(input);
  if (!(input instanceof Response)) return { entries: [{ value: input, path: [] }], issues: [] };

  const { ok, status, statusText, url } = input;
  if (!ok)
    throw new LoadError('http-error', `${url || 'The backend'} answered ${status} ${statusText}`.trim());
  if (status === 204) return { entries: [], issues: [] };
  const reading = await readResponse(input, onArrival);
  for (const issue of reading.issues) if (url) issue.message += ` (in the reply from ${url})`;
  return reading;
}
