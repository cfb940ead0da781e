import { toDatabase, type Pglite, type Pool } from './database.js';
import { serveOnce, type OnceHandler } from './once.js';
import { Problem } from './problem.js';
import { serveRuns } from './runs.js';
import { readLimits, type Limits, type Settings } from './settings.js';
import { makeTables, sweep, type Swept } from './tables.js';
import { serveUploads } from './uploads.js';

type UserId = string | number | bigint | null | undefined;
type Endpoint = (request: Request) => Promise<Response>;

export interface BackendOptions extends Partial<Limits> {
  /** A `Pool` of pg, or a `PGlite`. */
  db: Pool | Pglite;
  /** The id of the signed-in user, or nothing for a 401. */
  user(request: Request): UserId | Promise<UserId>;
  /** Gets the error behind each 500 and 503. By default `console.error`. */
  onError?(error: unknown): void;
}

export interface Backend {
  /** The HTTP store. The key is the last segment of the path. */
  runs: Endpoint;
  /** A POST of a form with `file` gives `{ id }`, and a GET of `…/<id>` gives the file to its owner. */
  uploads: Endpoint;
  /** Runs the handler once for each user and `Idempotency-Key`, and gives a repeat the first reply. */
  once(handler: OnceHandler): Endpoint;
  /** Removes what has expired. */
  sweep(): Promise<Swept>;
}

/** The handler's own time limit goes first, since it can say what happened. */
const IDLE_MARGIN_MS = 1_000;

function readUser(id: unknown): string {
  if (id == null || id === '' || id === false) throw new Problem('signed-out', 'Sign in, and try again.');
  if (typeof id === 'string' || typeof id === 'bigint' || Number.isFinite(id)) return String(id);
  // As text, every object would be the same user.
  throw new TypeError(`"user" must give a text, a number or nothing, and gave a value of type ${typeof id}.`);
}

/** Makes its tables, if they are not there. */
export async function createBackend(options: BackendOptions): Promise<Backend> {
  const { user, onError = console.error } = options;
  if (typeof user !== 'function') {
    throw new TypeError('createBackend needs "user": a function from a request to the id of its user.');
  }
  const limits = readLimits(options);
  const db = toDatabase(options.db, { idleMs: limits.timeoutMs + IDLE_MARGIN_MS, onError });
  await makeTables(db);

  function failure(thrown: unknown): Response {
    if (thrown instanceof Response) return thrown;
    const isProblem = thrown instanceof Problem;
    if (!isProblem || thrown.code === 'database-down') onError(thrown);
    return (
      isProblem ? thrown : new Problem('server-error', 'Something went wrong on the server.')
    ).toResponse();
  }

  const endpoint =
    (serve: (request: Request, user: string, settings: Settings) => Promise<Response>): Endpoint =>
    async (request) => {
      try {
        return await serve(request, readUser(await user(request)), { db, ...limits });
      } catch (thrown) {
        return failure(thrown);
      }
    };

  return {
    runs: endpoint(serveRuns),
    uploads: endpoint(serveUploads),
    once: (handler) => endpoint((...args) => serveOnce(handler, ...args)),
    sweep: () => sweep(db),
  };
}
