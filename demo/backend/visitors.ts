import type { MiddlewareHandler } from 'hono';
import { setCookie } from 'hono/cookie';
import type { Sql } from 'usecases-elements/server';
import { openingBook, type Book } from './book.js';

export const COOKIE = { path: '/api', httpOnly: true, sameSite: 'Strict', maxAge: 90 * 86_400 } as const;

/** A visitor's book is one JSON text, where a real backend would have tables. The rest are their switches. */
export const VISITORS_TABLE = `create table if not exists demo_visitors (
  id text primary key,
  book text not null default '{}',
  flaky_tries int,
  lose_reply boolean not null default false
)`;

/** The demo has no sign-in: each browser is a user, found by a cookie. */
export const visitorOf = ({ headers }: Request): string | undefined =>
  /(?:^|;\s*)visitor=([\w-]{36})(?:;|$)/.exec(headers.get('cookie') ?? '')?.[1];

/** Gives a newcomer the cookie, which holds from their first request on. */
export const welcome: MiddlewareHandler = async (c, next) => {
  if (visitorOf(c.req.raw)) return next();
  const id = crypto.randomUUID();
  c.req.raw.headers.set('cookie', `visitor=${id}`);
  await next();
  setCookie(c, 'visitor', id, COOKIE);
};

const bookIn = ([row]: { book: string }[]): Book => ({ ...openingBook(), ...JSON.parse(row?.book ?? '{}') });

export const readBook = async (sql: Sql, visitor: string | undefined): Promise<Book> =>
  bookIn(await sql('select book from demo_visitors where id = $1', [visitor]));

/** The book is locked until the transaction ends, and saved unless `change` throws. */
export async function changeBook<T>(
  sql: Sql,
  visitor: string,
  change: (book: Book) => T,
): Promise<Awaited<T>> {
  const book = bookIn(
    await sql(
      'insert into demo_visitors (id) values ($1) on conflict (id) do update set id = $1 returning book',
      [visitor],
    ),
  );
  const result = await change(book);
  await sql('update demo_visitors set book = $2 where id = $1', [visitor, JSON.stringify(book)]);
  return result;
}

export async function forgetVisitor(sql: Sql, visitor: string | undefined): Promise<void> {
  await sql('delete from demo_visitors where id = $1', [visitor]);
  for (const table of ['usecases_runs', 'usecases_uploads', 'usecases_replies']) {
    await sql(`delete from ${table} where user_id = $1`, [visitor]);
  }
}
