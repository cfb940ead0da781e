/** The status of each `code`, and as RFC 9457 asks of the type `about:blank`, that status's own phrase. */
const PROBLEMS = {
  'bad-key': [400, 'Bad Request'],
  'bad-body': [400, 'Bad Request'],
  'bad-snapshot': [400, 'Bad Request'],
  'signed-out': [401, 'Unauthorized'],
  'not-found': [404, 'Not Found'],
  'bad-method': [405, 'Method Not Allowed'],
  'still-running': [409, 'Conflict'],
  collided: [409, 'Conflict'],
  'run-changed': [412, 'Precondition Failed'],
  'too-large': [413, 'Content Too Large'],
  'key-reused': [422, 'Unprocessable Content'],
  'no-condition': [428, 'Precondition Required'],
  'server-error': [500, 'Internal Server Error'],
  'database-down': [503, 'Service Unavailable'],
} as const;

/** Thrown to end a request with a problem reply. Its message is for the client, and its cause for the host. */
export class Problem extends Error {
  override readonly name = 'Problem';
  readonly #headers: Record<string, string> | undefined;

  constructor(
    readonly code: keyof typeof PROBLEMS,
    detail: string,
    { headers, ...options }: { headers?: Record<string, string>; cause?: unknown } = {},
  ) {
    super(detail, options);
    this.#headers = headers;
  }

  toResponse(): Response {
    const [status, title] = PROBLEMS[this.code];
    const body = { type: 'about:blank', title, status, detail: this.message, code: this.code };
    return new Response(JSON.stringify(body), {
      status,
      headers: {
        'content-type': 'application/problem+json',
        'cache-control': 'no-store',
        ...this.#headers,
      },
    });
  }
}

export function allowMethods({ method }: Request, ...allowed: string[]): void {
  if (allowed.includes(method)) return;
  const allow = allowed.join(', ');
  throw new Problem('bad-method', `${method} is not served here. Use one of ${allow}.`, {
    headers: { allow },
  });
}
