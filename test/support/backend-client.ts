import assert from 'node:assert/strict';
import { createBackend, type BackendOptions } from '../../src/server.js';

export type Db = BackendOptions['db'] & { query(text: string, params?: unknown[]): Promise<{ rows: any[] }> };

export const SNAPSHOT = { format: 1, usecaseId: 'join', trail: [] };

/** A backend, and a user whom no other test has. `effects` gives the notes that handlers have committed. */
export async function setUpBackend(db: Db, options: Partial<BackendOptions> = {}) {
  const errors: any[] = [];
  const user = crypto.randomUUID();
  const backend = await createBackend({
    db,
    user: ({ headers }) => headers.get('x-user'),
    onError: (error) => errors.push(error),
    ...options,
  });
  await db.query('create table if not exists effects (owner text, note text, unique (owner, note))');

  return {
    backend,
    errors,
    user,
    request: (method: string, path: string, body?: BodyInit, headers: Record<string, string> = {}) =>
      new Request(`http://localhost${path}`, {
        method,
        body,
        headers: { 'x-user': user, 'idempotency-key': 'key', ...headers },
        duplex: 'half',
      } as RequestInit),
    write: (sql, note: string = crypto.randomUUID()) =>
      sql('insert into effects values ($1, $2)', [user, note]),
    effects: async () =>
      (await db.query('select note from effects where owner = $1', [user])).rows.map(({ note }) => note),
  };
}

export type SetUp = Awaited<ReturnType<typeof setUpBackend>>;

export function formOf(...parts: [string, string | File][]) {
  const form = new FormData();
  for (const [name, value] of parts) form.append(name, value);
  return form;
}

export async function assertProblem(reply: Promise<Response> | Response, status: number, detail: RegExp) {
  const response = await reply;
  const body = await response.json();
  assert.deepEqual(
    [response.status, body.status, response.headers.get('content-type')],
    [status, status, 'application/problem+json'],
    body.detail,
  );
  assert.match(body.detail, detail);
}

export const isReplay = ({ headers }: Response) => headers.get('idempotent-replayed') === 'true';
