import type { HttpBindings } from '@hono/node-server';
import type { Context, Hono } from 'hono';
import type { Backend, Sql } from 'usecases-elements/server';
import type { Book } from './book.js';
import { HttpError } from './http-error.js';
import { readBody } from './read-body.js';
import { changeBook, readBook, visitorOf } from './visitors.js';

export type App = Hono<{ Bindings: HttpBindings }>;

export interface ApiRequest {
  book: Book;
  /** The values of the pattern's `:names`. */
  params: Record<string, string>;
  query: URLSearchParams;
  body: Record<string, unknown>;
  visitor: string;
  /** For what is not in the book, such as the visitor's uploads. */
  sql: Sql;
}

/** Gives the reply's JSON, or throws an `HttpError`. */
export type Handler = (request: ApiRequest) => unknown;

/** Handlers by method and pattern, such as `POST /loans/:id/payments`. */
export type Endpoints = Record<string, Handler>;

export const bodyOf = ({ headers, body }: Request): Promise<ApiRequest['body']> =>
  readBody(headers.get('content-type') ?? '', (body ?? []) as AsyncIterable<Uint8Array>);

/** @throws what is no `HttpError`. */
export function refusal(thrown: unknown): Response {
  if (!(thrown instanceof HttpError)) throw thrown;
  const { status, message, errors } = thrown;
  return Response.json({ message, errors }, { status });
}

const addressOf = ({ req }: Context): Pick<ApiRequest, 'params' | 'query'> => ({
  params: req.param(),
  query: new URL(req.url).searchParams,
});

const reply = (json: unknown): Response => Response.json(json ?? {});

/** A GET reads the visitor's book. Any other request changes it, once for each idempotency key. */
export function mountEndpoints(app: App, endpoints: Endpoints, backend: Backend, sql: Sql): void {
  for (const [route, handler] of Object.entries(endpoints)) {
    const [method, path] = route.split(' ') as [string, string];

    const read = async (c: Context): Promise<Response> => {
      const visitor = visitorOf(c.req.raw)!;
      return reply(
        await handler({ ...addressOf(c), book: await readBook(sql, visitor), body: {}, visitor, sql }),
      );
    };

    const change = (c: Context): Promise<Response> =>
      backend.once(async (request, { sql, user: visitor }) => {
        try {
          const body = await bodyOf(request);
          return reply(
            await changeBook(sql, visitor, (book) => handler({ ...addressOf(c), book, body, visitor, sql })),
          );
        } catch (thrown) {
          // Returned, so that a repeat is told that the first request was refused.
          return refusal(thrown);
        }
      })(c.req.raw);

    app.on(method, path, method === 'GET' ? read : change);
  }
}
